import type { Preset } from "../../scenario/presets/preset.ts";

/** What a keyboard gives easily: no capitals or accents, and one kind of dash and of apostrophe. */
const plain = (text: string): string =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/’/g, "'")
    .toLowerCase();

/** The presets, in order, that have every word of `query` in their title, description, subject, equations or definitions. */
export function searchGallery(gallery: Record<string, Preset[]>, query: string): Preset[] {
  const words = plain(query).split(/\s+/);
  return Object.entries(gallery).flatMap(([subject, presets]) =>
    presets.filter(({ scenario: { title, problem }, lookFor }) => {
      // Spaces in an equation are a matter of taste, so "u_t=d" finds "u_t = d".
      const definitions = Object.entries(problem.definitions ?? {}).map(([name, text]) => `${name}=${text}`);
      const equations = [...problem.equations, ...definitions].map((equation) => equation.replace(/\s/g, ""));
      const text = plain([title, lookFor, subject, ...equations].join("\n"));
      return words.every((word) => text.includes(word));
    }),
  );
}
