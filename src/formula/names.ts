import { FormulaError, type Span } from "./error.ts";
import { AXIS_NAMES, COORDINATES, type Expr, leaf, parameterLeaf, speciesLeaf, TIME } from "./expression.ts";
import { CONSTANTS, FUNCTIONS } from "./functions.ts";
import { spellings } from "./greek.ts";
import type { Doubt } from "./misreadings.ts";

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
  | { kind: "function"; name: string }
  | { kind: "derivative"; expr: Expr; suffix: string };

export type Piece = Meaning & Span;

const CALLABLE = new Set([...Object.keys(FUNCTIONS), "ln", "lap", "div", "grad"]);

export const NO_INTEGRALS =
  "An integral term is not supported: an equation may hold values and derivatives at one place only.";

function declaredNames(scope: Scope): Map<string, Expr> {
  const leaves = [
    ...scope.parameters.map(parameterLeaf),
    ...scope.species.map(speciesLeaf),
    ...(scope.definitions ?? []).map((name) => leaf("definition", name, 0)),
  ];
  const spelt = leaves.flatMap((expr) => spellings(expr.name).map((name): [string, Expr] => [name, expr]));
  return new Map([...spelt, ...leaves.map((expr): [string, Expr] => [expr.name, expr])]);
}

function builtIn(name: string, scope: Scope): Expr | undefined {
  if (Object.hasOwn(CONSTANTS, name)) return leaf("constant", name, 0);
  if (scope.role === "constant") return undefined;
  return name === "t" ? TIME : COORDINATES[scope.axes.findIndex((axis) => spellings(axis).includes(name))];
}

function unknownWord(word: string, span: Span, scope: Scope): FormulaError {
  if ([...AXIS_NAMES, "t"].includes(word)) {
    const cause = scope.role === "constant" ? "this formula must be a constant" : "the domain has no such axis";
    return new FormulaError(`"${word}" cannot be used here: ${cause}.`, span);
  }
  if (/^(int|integral|integrate|quad)$/i.test(word)) return new FormulaError(NO_INTEGRALS, span);
  const lowerCase = word.toLowerCase();
  const call = [...CALLABLE].find((name) => name.length > 2 && lowerCase.replace(/[xyztu]?$/, "") === name);
  if (call || CALLABLE.has(lowerCase)) {
    return new FormulaError(`Unknown name "${word}". The function is written ${call ?? lowerCase}(…).`, span);
  }
  const derivative = /^(.+)_[xyzn]+$/.exec(word);
  const hint = derivative ? ` If it is a derivative, ${derivative[1]} needs an equation of its own.` : "";
  return new FormulaError(
    `Unknown name "${word}". Declare it as a parameter, or mend its spelling.${hint}`,
    span,
    word,
  );
}

/** Returns a function that reads a word as one known name, or else as the fewest of them in a row. */
export function wordReader(scope: Scope): (word: string, start: number, beforeBracket: boolean) => Piece[] {
  const declared = declaredNames(scope);
  const longest = Math.max(8, ...[...declared.keys()].map((name) => name.length));
  const findDeclared = (name: string): Expr | undefined =>
    [name, ...spellings(name)].map((spelling) => declared.get(spelling)).find(Boolean);

  function meaningOf(name: string, endsWord: boolean, mayCall: boolean): Meaning | undefined {
    const expr = findDeclared(name) ?? builtIn(spellings(name)[0], scope);
    if (expr) return { kind: "value", expr };
    if (mayCall && CALLABLE.has(name)) return { kind: "function", name };
    const [, stem, suffix] = (endsWord && new RegExp(`^(.+)_([xyztn${scope.axes.join("")}]+)$`).exec(name)) || [];
    const species = stem ? findDeclared(stem) : undefined;
    return species && species.op !== "parameter" && suffix ? { kind: "derivative", expr: species, suffix } : undefined;
  }

  return (word, start, beforeBracket) => {
    const span = { start, end: start + word.length };
    const whole = meaningOf(word, true, true);
    if (whole) return [{ ...whole, ...span }];
    // best[k] holds the shortest reading of the word from position k on.
    const best: ({ first?: Piece; count: number; rival?: Piece } | undefined)[] = [];
    best[word.length] = { count: 0 };
    for (let from = word.length - 1; from >= 0; from--) {
      for (let to = Math.min(word.length, from + longest + 4); to > from; to--) {
        const [rest, known, atEnd] = [best[to], best[from], to === word.length];
        const meaning = rest && meaningOf(word.slice(from, to), atEnd, atEnd && beforeBracket);
        if (!rest || !meaning) continue;
        const first = { ...meaning, start: start + from, end: start + to };
        if (!known || rest.count + 1 < known.count) best[from] = { first, count: rest.count + 1 };
        else if (rest.count + 1 === known.count) known.rival = first;
      }
    }
    if (!best[0]) throw unknownWord(word, span, scope);
    const pieces: Piece[] = [];
    for (let step = best[0]; step?.first; step = best[step.first.end - start] ?? { count: 0 }) {
      if (step.rival) {
        throw new FormulaError(`"${word}" splits into known names in two ways. Put a space between them.`, span);
      }
      pieces.push(step.first);
    }
    return pieces;
  };
}
