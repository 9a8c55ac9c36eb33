import { ScenarioError } from "./error.ts";
import { MAX_BYTES } from "./limits.ts";

/** Windows-1252 from 0x80 to 0x9f. Node 20's decoder reads these as Latin-1, which loses the dash. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

export function checkSize(bytes: number, what = "file"): void {
  if (bytes > MAX_BYTES)
    throw new ScenarioError("", `The ${what} is larger than the limit of ${MAX_BYTES / 2 ** 20} MB.`);
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Text starts with a Latin character, so a zero byte gives UTF-16 away even without a byte-order mark.
  const wide =
    second === 0 || (first === 0xff && second === 0xfe)
      ? "utf-16le"
      : first === 0 || (first === 0xfe && second === 0xff)
        ? "utf-16be"
        : undefined;
  try {
    return new TextDecoder(wide ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (wide || first === 0xef)
      throw new ScenarioError("", `The file is damaged: it is not valid ${wide ? "UTF-16" : "UTF-8"} text.`);
    return Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join("");
  }
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252. */
export function readText(content: Uint8Array | string): string {
  checkSize(typeof content === "string" ? new TextEncoder().encode(content).length : content.length);
  const text = (typeof content === "string" ? content : decode(content)).replace(/^\ufeff+/, "");
  if (!text.trim()) throw new ScenarioError("", "The file is empty.");
  return text;
}

/** A call takes only so many arguments. */
const PIECE = 2 ** 13;

export function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let from = 0; from < bytes.length; from += PIECE)
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(from, from + PIECE));
  return btoa(binary);
}

/** For HTML and XML. */
export const asAttribute = (text: string): string =>
  text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);
