import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Plugin, Rolldown } from "vite";

// Vite's own list misses the workers, the service worker, fonts, what a library has bundled itself, and every text
// that is not in a file of its own.

const read = (...path: string[]): string =>
  readFileSync(join(...path), "utf8")
    .replaceAll("\r\n", "\n")
    .trim();

const OWN = read("LICENSE");
const MIT_TERMS = OWN.slice(OWN.indexOf("Permission is hereby granted"));

const folderOf = (name: string): string => dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));

/** The package that a module comes from. The bundler adds some helpers of its own. */
function packageOf(id: string): string | undefined {
  if (id.startsWith("\0")) return folderOf(id.includes("rolldown") ? "rolldown" : "vite");
  return /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll("\\", "/"))?.[0];
}

/** A package's licence and notices, from their files or else from its README. */
function licenseOf(folder: string): string {
  const { name, license, author } = JSON.parse(read(folder, "package.json"));
  const texts = (pattern: RegExp): string[] =>
    readdirSync(folder)
      .filter((file) => pattern.test(file))
      .map((file) => read(folder, file));
  // Vite goes on to list its own tools, none of which is shipped.
  const filed = texts(/^(licen[cs]e|copying|notice)/i).map((text) => text.split("# Licenses of bundled")[0].trim());
  if (filed.length > 0) return filed.join("\n\n");
  const stated = /^#* *(?:licen[cs]e|credits)\s*\n(?:[=-]+\n)?([\s\S]*?)(?=^#|(?![\s\S]))/im
    .exec(texts(/^readme/i)[0] ?? "")?.[1]
    .trim();
  if (stated?.includes("Permission is hereby granted")) return stated;
  if (license !== "MIT" && !stated?.includes("MIT")) throw new Error(`${name} is bundled, and has no licence text.`);
  const by = author && `By ${author.name ?? author.replace(/\s*[<(].*/, "")}.`;
  return [stated, !/\(c\)|©|copyright/i.test(stated ?? "") && by, MIT_TERMS].filter(Boolean).join("\n\n");
}

const section = (title: string, text: string): string => `## ${title}\n\n~~~~text\n${text}\n~~~~`;

function packageSection(folder: string): string {
  const { name, version, license } = JSON.parse(read(folder, "package.json"));
  return section(`${name} ${version} (${license})`, licenseOf(folder));
}

/** The fonts' own records name this licence, where KaTeX's file names only that of its code. */
function katexFonts(): string {
  const ofl = read(folderOf("@fontsource-variable/source-sans-3"), "LICENSE");
  const holders = `Copyright (c) 2009-2010, Design Science, Inc. (www.mathjax.org)
Copyright (c) 2014-2018 Khan Academy (www.khanacademy.org),
with the name of each font, such as KaTeX_Main, as a Reserved Font Name.`;
  return section("KaTeX's fonts (OFL-1.1)", `${holders}\n\n${ofl.slice(ofl.indexOf("This Font Software"))}`);
}

/**
 * `emit` writes licenses.md, for the modules of its build and of those that `gather` was part of, and for the packages
 * in `unseen`, which another tool bundles.
 */
export function licenses(unseen: string[] = []): { gather: Plugin; emit: Plugin } {
  const modules = new Set<string>();
  const note = (bundle: Rolldown.OutputBundle): void => {
    for (const file of Object.values(bundle))
      if (file.type === "chunk") for (const id of file.moduleIds) modules.add(id);
  };
  const has = (path: RegExp): boolean => [...modules].some((id) => path.test(id));
  return {
    gather: { name: "gather-licenses", generateBundle: (_, bundle) => note(bundle) },
    emit: {
      name: "licenses",
      generateBundle(_, bundle) {
        note(bundle);
        const folders = new Set([...[...modules].flatMap((id) => packageOf(id) ?? []), ...unseen.map(folderOf)]);
        const sections = [
          "# Licences\n\nThe source of each package is on npm, under the name and the version given here.",
          section("AMF Explorer (MIT)", OWN),
          ...[...new Set([...folders].map(packageSection))].sort(),
          has(/katex.*\.css/) && katexFonts(),
          has(/stackgl_modules/) && section("Inside plotly.js: stackgl_modules", read("scripts/licenses/stackgl.txt")),
        ];
        this.emitFile({ type: "asset", fileName: "licenses.md", source: `${sections.filter(Boolean).join("\n\n")}\n` });
      },
    },
  };
}
