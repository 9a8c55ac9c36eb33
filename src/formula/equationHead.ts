import { FormulaError } from "./error.ts";
import { NAME_PATTERN } from "./greek.ts";

/** The species that an equation declares, and the order of its time derivative. */
export interface Head {
  species: string;
  order: number;
}

const PLAIN = new RegExp(`^\\s*(${NAME_PATTERN})_t\\s*=`);
/** Numbers are matched too, so that the e of 2e6T_t starts no name. */
const WORD = new RegExp(`[\\d.]+(?:[eE][-+−–]?\\d+)?|${NAME_PATTERN}`, "g");

/** For an equation that starts with `u_t =`: the species, and where its right-hand side starts. */
export function plainHead(text: string): { species: string; from: number } | undefined {
  const match = PLAIN.exec(text);
  return match ? { species: match[1], from: match[0].length } : undefined;
}

/** Every time derivative in a text, the highest first. `known` holds the names that are likely to be species. */
function timeDerivativesIn(text: string, declared: readonly string[], known: readonly string[]): Head[] {
  const plain = plainHead(text)?.species;
  const bare = [...text.matchAll(WORD)].flatMap(([word], k) => {
    const [, stem, suffix] = /^(.+)_([xyz]*t[xyzt]*)$/.exec(word) ?? [];
    if (!stem || (declared.includes(word) && !(k === 0 && plain))) return [];
    const afterFactor = known.find((name) => stem.endsWith(name) && declared.includes(stem.slice(0, -name.length)));
    return [{ species: known.includes(stem) ? stem : (afterFactor ?? stem), order: suffix.split("t").length - 1 }];
  });
  // In (rho c T)_t nothing marks the species, so it is the last known name before the bracket closes.
  const bracketed = [...text.matchAll(/\)_(t+)(?![A-Za-z])/g)].flatMap(({ index, 1: suffix }) => {
    const species = text
      .slice(0, index)
      .match(WORD)
      ?.findLast((word) => known.includes(word));
    return species ? [{ species, order: suffix.length }] : [];
  });
  return [...bare, ...bracketed].sort((a, b) => b.order - a.order);
}

/**
 * What each equation declares; nothing for one without a time derivative. An equation that holds those of several
 * species takes the first that no other equation must have. `declared` holds the parameters and definitions.
 */
export function headsOf(
  equations: readonly string[],
  declared: readonly string[] = [],
  known: readonly string[] = [],
  _axes: readonly string[] = [],
): (Head | undefined)[] {
  const found = equations.map((text) => timeDerivativesIn(text, declared, known));
  const choices = (k: number): number => new Set(found[k].map(({ species }) => species)).size;
  const heads: (Head | undefined)[] = equations.map(() => undefined);
  const urgency = (k: number): number => choices(k) - 10 * (found[k][0]?.order ?? 0);
  for (const k of [...equations.keys()].sort((a, b) => urgency(a) - urgency(b))) {
    heads[k] = found[k].find(({ species }) => !heads.some((head) => head?.species === species)) ?? found[k][0];
  }
  return heads;
}

export function missingHead(text: string): FormulaError {
  const span = { start: 0, end: text.includes("=") ? text.indexOf("=") : text.length };
  return new FormulaError(
    'This equation has no time derivative, such as "u_t". Steady and algebraic equations cannot be solved: add u_t and run until it settles, or make it a definition.',
    span,
  );
}
