import { FormulaError, type Span } from "./error.ts";
import { COORDINATES, type Expr, leaf, parameterLeaf, speciesLeaf, TIME } from "./expression.ts";
import { CONSTANTS } from "./functions.ts";
import { spellings, subscripted } from "./greek.ts";
import type { Doubt } from "./misreadings.ts";
import { variablesOf } from "./variables.ts";
import { ALL_FUNCTIONS, BOOK_FUNCTIONS, FIRST_FUNCTIONS } from "./vocabulary.ts";

/** What a formula may mention. */
export interface Scope {
  /** The names of the coordinates, by axis. */
  axes: readonly string[];
  parameters: readonly string[];
  species: readonly string[];
  /** `constant`: no x or t. `data`: no species. `initial`: the same, with rand(). */
  role: "constant" | "data" | "initial" | "equation" | "boundary" | "definition";
  /** The names of the definitions, and of those among them that are vectors. */
  definitions?: readonly string[];
  vectors?: readonly string[];
  /** The leaf of each table. */
  tables?: readonly Expr[];
  /** Told of each spelling that was read as a product but may not be one. */
  onDoubt?(doubt: Doubt): void;
}

export type Meaning =
  | { kind: "value"; expr: Expr }
  /** As a LaTeX command, such as \sin, it needs no brackets. */
  | { kind: "function"; name: string; table?: Expr; isCommand?: boolean }
  | { kind: "derivative"; expr: Expr; variables: string[]; subscript?: string };

export interface Marks {
  /** On the last piece of a word that is both a product and a call: the reading that lost. */
  rival?: Piece[];
  /** On a derivative such as du/dx: the place of the name in it. */
  stem?: Span;
}

export type Piece = Meaning & Span & Marks;

/** What follows a word: a bracket, one with several arguments, or a power and a bracket as in sin²(x). */
export type Sequel = "bracket" | "arguments" | "power" | undefined;

export interface Lexicon {
  /** The leaf of a declared name, a coordinate or the time. */
  declared(name: string): Expr | undefined;
  /** A word as one known name, or else as the fewest of them in a row. */
  read(word: string, start: number, sequel?: Sequel): Piece[] | undefined;
}

type Finder = (name: string) => Expr | undefined;

function finder(leaves: readonly Expr[], spell: (name: string) => string[]): Finder {
  const spelt = leaves.flatMap((expr) => spell(expr.name).map((name): [string, Expr] => [name, expr]));
  const known = new Map([...spelt, ...leaves.map((expr): [string, Expr] => [expr.name, expr])]);
  return (name) =>
    known.get(name) ?? spellings(name).reduce<Expr | undefined>((hit, one) => hit ?? known.get(one), undefined);
}

interface Vocabulary {
  declared: Finder;
  functions: ReadonlySet<string>;
}

function meaningOf(
  name: string,
  endsWord: boolean,
  mayCall: boolean,
  known: Vocabulary,
  scope: Scope,
): Meaning | undefined {
  const expr =
    known.declared(name) ??
    (Object.hasOwn(CONSTANTS, spellings(name)[0]) ? leaf("constant", spellings(name)[0], 0) : undefined);
  if (expr?.op === "table") return mayCall ? { kind: "function", name: expr.name, table: expr } : undefined;
  if (expr) return { kind: "value", expr };
  if (mayCall && known.functions.has(name)) return { kind: "function", name };
  for (let cut = endsWord ? name.lastIndexOf("_") : 0; cut > 0; cut = name.lastIndexOf("_", cut - 1)) {
    const field = known.declared(name.slice(0, cut));
    const variables =
      field && ["species", "definition"].includes(field.op) && variablesOf(name.slice(cut + 1), scope.axes);
    if (variables) return { kind: "derivative", expr: field, variables, subscript: name.slice(cut) };
  }
  return undefined;
}

/** The fewest pieces that spell a word, none of them longer than `longest`. */
function split(
  word: string,
  start: number,
  longest: number,
  meaning: (name: string, endsWord: boolean) => Meaning | undefined,
): Piece[] | "ambiguous" | undefined {
  // best[k] holds the shortest reading of the word from position k on.
  const best: ({ first?: Piece; count: number; isTied?: boolean } | undefined)[] = [];
  best[word.length] = { count: 0 };
  for (let from = word.length - 1; from >= 0; from--) {
    for (let to = Math.min(word.length, from + longest); to > from; to--) {
      const [rest, known] = [best[to], best[from]];
      const found = rest && meaning(word.slice(from, to), to === word.length);
      if (!rest || !found) continue;
      const first = { ...found, start: start + from, end: start + to };
      if (!known || rest.count + 1 < known.count) best[from] = { first, count: rest.count + 1 };
      else if (rest.count + 1 === known.count) known.isTied = true;
    }
  }
  if (!best[0]) return undefined;
  const pieces: Piece[] = [];
  for (let step = best[0]; step?.first; step = best[step.first.end - start] ?? { count: 0 }) {
    if (step.isTied) return "ambiguous";
    pieces.push(step.first);
  }
  return pieces;
}

/** Of a word that was a product in the first release and is a call too, such as atanh beside a parameter a. */
function productOrCall(word: string, product: Piece[], call: Piece[], sequel: Sequel): Piece[] {
  const [factor, callee] = [product[product.length - 1], call[call.length - 1]];
  if (callee.kind !== "function" || (factor.kind === "function" && factor.start === callee.start)) return product;
  if (factor.kind !== "function" && sequel === "arguments") return call;
  const isCall = factor.kind !== "function" && sequel === "bracket" && BOOK_FUNCTIONS.test(word);
  return isCall ? call.with(-1, { ...callee, rival: product }) : product.with(-1, { ...factor, rival: call });
}

export function lexiconOf(scope: Scope): Lexicon {
  const leaves = [
    ...scope.parameters.map(parameterLeaf),
    ...scope.species.map(speciesLeaf),
    ...(scope.definitions ?? []).map((name) => leaf("definition", name, 0)),
    ...(scope.tables ?? []),
  ];
  const withVariables =
    (declared: Finder): Finder =>
    (name) => {
      const found = declared(name);
      if (found || scope.role === "constant") return found;
      const spelt = spellings(name);
      return name === "t"
        ? TIME
        : COORDINATES[scope.axes.findIndex((axis) => spellings(axis).some((one) => spelt.includes(one)))];
    };
  const declared = withVariables(finder(leaves, spellings));
  const typeset = finder(leaves, (name) => spellings(name).map(subscripted));
  const first: Vocabulary = { declared, functions: FIRST_FUNCTIONS };
  const all: Vocabulary = {
    declared: (name) => declared(name) ?? typeset(name) ?? axisAsTypeset(name),
    functions: ALL_FUNCTIONS,
  };
  const axisAsTypeset: Finder = (name) => COORDINATES[scope.axes.findIndex((axis) => subscripted(axis) === name)];
  const lengthOf = (names: readonly string[]): number =>
    Math.max(1, ...names.flatMap(spellings).map(({ length }) => length));
  const longest = Math.max(9, lengthOf(leaves.map(({ name }) => name))) + 6 * lengthOf(scope.axes) + 2;

  function readIn(known: Vocabulary, word: string, start: number, mayCall: boolean): ReturnType<typeof split> {
    const whole = meaningOf(word, true, mayCall || known === first, known, scope);
    if (whole) return [{ ...whole, start, end: start + word.length }];
    return split(word, start, longest, (name, endsWord) =>
      meaningOf(name, endsWord, endsWord && mayCall, known, scope),
    );
  }

  function read(word: string, start: number, sequel?: Sequel): Piece[] | undefined {
    const old = readIn(first, word, start, sequel === "bracket" || sequel === "arguments");
    if (Array.isArray(old) && (old.length === 1 || !sequel)) return old;
    const fresh = readIn(all, word, start, !!sequel);
    if (Array.isArray(old)) return Array.isArray(fresh) ? productOrCall(word, old, fresh, sequel) : old;
    if (fresh !== "ambiguous") return fresh;
    const message = `"${word}" splits into known names in two ways. Put a space between them.`;
    throw new FormulaError(message, { start, end: start + word.length });
  }

  return { declared, read };
}
