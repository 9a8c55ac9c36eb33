const MAX_NAME = 60;

/** Saves `content` under a name made of the letters and digits in `name`. */
export function download(name: string, extension: string, content: Blob | BlobPart[]): void {
  const stem = name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/['’]/g, "")
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, MAX_NAME)
    .replace(/^-|-$/g, "");
  const href = URL.createObjectURL(content instanceof Blob ? content : new Blob(content));
  Object.assign(document.createElement("a"), { href, download: `${stem || "amf-explorer"}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
