import { FormulaError } from "./error.ts";
import { NAME_PATTERN, spellings, subscripted } from "./greek.ts";
import { derivativeAt, type Spelt } from "./leibniz.ts";
import { closingOf, depthChange, matchAt } from "./scanning.ts";
import { sourceOf } from "./source.ts";
import { variablesOf } from "./variables.ts";

/** The species that an equation declares, and the order of its time derivative. */
export interface Head {
  species: string;
  order: number;
}

/** `declared` holds the parameters, definitions and tables, and `known` the names that are likely to be species. */
interface Names {
  declared: readonly string[];
  known: readonly string[];
  axes: readonly string[];
}

/** In a row. More are refused in any case. */
const MOST_OPERATORS = 6;
const PLAIN = new RegExp(`^\\s*(${NAME_PATTERN})_t\\s*=`);
/** Numbers and commands are matched too, so that the e of 2e6T_t starts no name. */
const WORD = new RegExp(`[\\d.]+(?:[eE][-+−–]?\\d+)?|\\\\\\w+|_[\\p{L}\\d_]*|${NAME_PATTERN}`, "uy");

/** For an equation that starts with `u_t =`: the species, and where its right-hand side starts. */
export function plainHead(text: string): { species: string; from: number } | undefined {
  const match = PLAIN.exec(text);
  return match ? { species: match[1], from: match[0].length } : undefined;
}

const named = (names: readonly string[], word: string, as = (name: string): string => name): string | undefined =>
  names.find((name) => name === word) ??
  names.find((name) => spellings(name).some((one) => spellings(word).includes(as(one))));

/** The name that a word spells, also as a book would set it. */
const among = (names: readonly string[], word: string): string | undefined =>
  named(names, word) ?? named(names, word, subscripted);

const timesIn = (variables: readonly string[] = []): number => variables.filter((name) => name === "t").length;

/** A name that may be a species, and how often it is differentiated in time. */
interface Mention extends Head {
  start: number;
  end: number;
  isKnown: boolean;
}

/** The species in a word such as T, T_e_xt or CT_t. */
function mentionIn(word: string, { declared, known, axes }: Names): Omit<Mention, "start" | "end"> | undefined {
  if (named(declared, word)) return undefined;
  const [, stem, subscript] = (!named(known, word) && /^(.+)_([^_]+)$/.exec(word)) || [];
  const variables = stem ? variablesOf(subscript, axes) : undefined;
  const [name, order] = variables && !variables.includes("n") ? [stem, timesIn(variables)] : [word, 0];
  const letters = order ? declared : [...declared, ...known, ...axes];
  const isFactor = (factor: string): boolean =>
    !!among(declared, factor) || [...factor].every((letter) => among(letters, letter));
  const species = among(known, name) ?? known.find((one) => name.endsWith(one) && isFactor(name.slice(0, -one.length)));
  if (!species && !order && among([...declared, ...axes, "t", "pi"], word)) return undefined;
  return { species: species ?? name, order, isKnown: !!species };
}

/** Where the operand of ∂ₜ ends: after further operators, one name or bracket. */
function endOfOperand(text: string, from: number, axes: readonly string[], opening?: number): number {
  let position = from + matchAt(/\s*/y, text, from).length;
  for (let count = 0; count < MOST_OPERATORS; count++) {
    const inner = derivativeAt(text, position, axes);
    if (!inner) break;
    if (inner.operand) return inner.end;
    position = inner.end + matchAt(/\s*/y, text, inner.end).length;
  }
  // In (∂ₜ - D∂ₓ²)u the operand follows the bracket.
  if (opening !== undefined && /[-+−–)\]]/.test(text[position] ?? ""))
    position = closingOf(text, opening) + 1 || position;
  position += matchAt(/\s*/y, text, position).length;
  const end = position + matchAt(WORD, text, position).length;
  if (depthChange(text[end] ?? " ") <= 0) return end;
  return closingOf(text, end) + 1 || text.length;
}

/** Every time derivative in a plain text, the highest first. */
function timeDerivativesIn(text: string, names: Names): Head[] {
  const { declared, axes } = names;
  const mentions: Mention[] = [];
  const reaches: [start: number, end: number, order: number][] = [];
  const openings: number[] = [];
  const isQuotient = ({ sign, start, below }: Spelt): boolean =>
    sign === "d" &&
    declared.includes(text.slice(below?.start, below?.end)) &&
    ["d", matchAt(WORD, text, text.indexOf("d", start))].some((name) => declared.includes(name));
  const resumes = new Map<number, number>();
  for (let k = 0; k < text.length; ) {
    const word = matchAt(WORD, text, k);
    const factor = declared.find((name) => word.startsWith(`${name}d`) && derivativeAt(text, k + name.length, axes));
    const spelt = resumes.has(k)
      ? undefined
      : (derivativeAt(text, k, axes) ?? (factor && derivativeAt(text, k + factor.length, axes)));
    if (resumes.has(k)) k = resumes.get(k) ?? text.length;
    else if (spelt && !isQuotient(spelt)) {
      const { start, end } = spelt.operand ?? {
        start: spelt.end,
        end: endOfOperand(text, spelt.end, axes, openings.at(-1)),
      };
      reaches.push([start, end, timesIn(spelt.variables)]);
      if (spelt.operand) resumes.set(end, spelt.end);
      k = start;
    } else if (word) {
      const mention = /^\p{L}/u.test(word) ? mentionIn(word, names) : undefined;
      if (mention) mentions.push({ ...mention, start: k, end: k + word.length });
      k += word.length;
    } else {
      if (depthChange(text[k]) > 0) openings.push(k);
      const opening = depthChange(text[k]) < 0 ? (openings.pop() ?? 0) : undefined;
      const suffix = matchAt(/_[\p{L}\d]+/uy, text, k + 1);
      if (opening !== undefined && suffix) reaches.push([opening, k, timesIn(variablesOf(suffix.slice(1), axes))]);
      k++;
    }
  }
  const orders = new Map(mentions.map((mention) => [mention, mention.order]));
  for (const [start, end, order] of reaches) {
    // In (rho c T)_t nothing marks the species, so they are the known names, or else the last that is not declared.
    const inside = mentions.filter((mention) => mention.start >= start && mention.end <= end);
    const known = inside.filter(({ isKnown }) => isKnown);
    for (const mention of known.length ? known : inside.slice(-1))
      orders.set(mention, (orders.get(mention) ?? 0) + order);
  }
  const reachOf = (mention: Mention): number =>
    reaches.find(([start, end, order]) => order && mention.start >= start && mention.end <= end)?.[0] ?? mention.start;
  return mentions
    .toSorted((a, b) => reachOf(a) - reachOf(b) || b.start - a.start)
    .map((mention) => ({ species: mention.species, order: orders.get(mention) ?? 0 }))
    .filter(({ order }) => order > 0)
    .sort((a, b) => b.order - a.order);
}

function headsIn(typed: string, names: Names): Head[] {
  const plain = plainHead(typed);
  const own = plain ? [{ species: among(names.known, plain.species) ?? plain.species, order: 1 }] : [];
  const isDeclared = (name: string): boolean =>
    [names.declared, names.known, names.axes].some((some) => some.includes(name));
  try {
    const isFactored = plain && !names.declared.includes(`${plain.species}_t`);
    const { text } = sourceOf(typed, isDeclared, isFactored ? 0 : plain?.from);
    const found = timeDerivativesIn(text, names);
    return isFactored && found.length ? found : [...own, ...found].sort((a, b) => b.order - a.order);
  } catch (error) {
    // The parser will say what is wrong with the text.
    if (error instanceof FormulaError) return [{ species: own[0]?.species ?? names.known[0] ?? "u", order: 1 }];
    throw error;
  }
}

/** The page asks about the same equations many times for each move of a slider. */
let latest: { question: string; found: Head[][] } | undefined;

/**
 * What each equation declares; nothing for one without a time derivative. An equation that holds those of several
 * species takes the first that no other equation must have.
 */
export function headsOf(
  equations: readonly string[],
  declared: readonly string[] = [],
  known: readonly string[] = [],
  axes: readonly string[] = [],
): (Head | undefined)[] {
  const question = JSON.stringify([equations, declared, known, axes]);
  if (latest?.question !== question)
    latest = { question, found: equations.map((text) => headsIn(text, { declared, known, axes })) };
  const { found } = latest;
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
  const isMaterial = /D\s*\\?\p{L}+\s*(\}\s*\{|\/)\s*D\s*t/u.test(text);
  return new FormulaError(
    isMaterial
      ? "Write the material derivative out, as in u_t + [a, b]·grad(u)."
      : 'This equation has no time derivative, such as "u_t" or "du/dt". Steady and algebraic equations cannot be solved: add u_t and run until it settles, or make it a definition.',
    span,
  );
}
