import { FormulaError, type Span } from "./error.ts";
import { AXIS_NAMES } from "./expression.ts";
import { GREEK_NAMES, spellings } from "./greek.ts";
import { FRACTIONS, SIGNS } from "./latexCommands.ts";
import type { Scope } from "./names.ts";
import { variablesOf } from "./variables.ts";
import { ALL_FUNCTIONS, BOOK_FUNCTIONS } from "./vocabulary.ts";

export const NO_INTEGRALS =
  "An integral term is not supported: an equation may hold values and derivatives at one place only.";

const NO_COMPLEX_NUMBERS =
  'Unknown name "i". There are no complex numbers: give the real and the imaginary part an equation each. If i is a real number, declare it as a parameter.';

/** The fewest insertions, deletions, changes and swaps of neighbours that turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++)
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        isSwap ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  return rows[a.length][b.length];
}

/** The first of the names that are nearest to a word. Short names differ by design, so they get no slack. */
function nearest(word: string, names: Iterable<string>): string | undefined {
  const bare = (name: string): string => spellings(name)[0].toLowerCase().replaceAll("_", "");
  const typed = bare(word);
  let best: { name: string; distance: number } | undefined;
  for (const name of names) {
    const known = bare(name);
    const size = Math.max(typed.length, known.length);
    const slack = size < 3 ? 0 : size < 7 ? 1 : 2;
    if (Math.abs(typed.length - known.length) > slack) continue;
    const distance = editDistance(typed, known);
    if (distance <= slack && distance < (best?.distance ?? Infinity)) best = { name, distance };
  }
  return best?.name;
}

function suggestion(word: string, beforeBracket: boolean, scope: Scope): string | undefined {
  const fields = [...scope.species, ...(scope.definitions ?? [])];
  const tables = (scope.tables ?? []).map(({ name }) => name);
  const values = [...scope.parameters, ...fields, ...scope.axes, ...(scope.role === "constant" ? [] : ["t"]), "pi"];
  const functions = [...tables, ...ALL_FUNCTIONS];
  const [, stem, subscript] = /^(.+)_([^_]+)$/.exec(word) ?? [];
  if (stem) {
    const field = nearest(stem, fields);
    const axes = scope.axes.flatMap((axis) => [axis, axis + axis]);
    const along = variablesOf(subscript, scope.axes) ? subscript : nearest(subscript, axes);
    if (field && along && `${field}_${along}` !== word) return `${field}_${along}`;
  }
  // As in dudx and d2udx2.
  const [, order, above, below] = /^d([1-4]?)(.+)d(.+?)\1$/.exec(word) ?? [];
  if (fields.includes(above) && [...scope.axes, "t"].includes(below))
    return `${above}_${below.repeat(Number(order || 1))}`;
  const name = nearest(word, beforeBracket ? [...functions, ...values] : [...values, ...tables]);
  if (name) return values.includes(name) ? name : `${name}(…)`;
  // As in sinx. The later functions have names that suit a parameter too.
  const call = [word.toLowerCase(), word.toLowerCase().replace(/[xyztu]$/, "")].find(
    (one) => one.length > 1 && ALL_FUNCTIONS.has(one) && one !== "delta",
  );
  return call && `${call}(…)`;
}

export function unknownWord(
  { word, ...span }: Span & { word: string },
  text: string,
  beforeBracket: boolean,
  scope: Scope,
): FormulaError {
  if ([...AXIS_NAMES, "t"].includes(word)) {
    const cause =
      scope.role === "constant"
        ? "this formula must be a constant"
        : `the domain has no such axis, only ${scope.axes.join(", ")}`;
    const isMeantAsAxis = new RegExp(`(_[xyzt]*|[∂d]\\s*)${word}`).test(text) && scope.role !== "constant";
    return new FormulaError(`"${word}" cannot be used here: ${cause}.`, span, isMeantAsAxis ? word : undefined);
  }
  if (/^(int|integral|integrate|quad)$/i.test(word)) return new FormulaError(NO_INTEGRALS, span);
  if (beforeBracket && BOOK_FUNCTIONS.test(word)) return new FormulaError(`There is no function ${word}.`, span);
  if (word === "i") return new FormulaError(NO_COMPLEX_NUMBERS, span, word);
  const meant = suggestion(word, beforeBracket, scope);
  if (meant) return new FormulaError(`Unknown name "${word}". Did you mean ${meant}?`, span, word);
  const [, stem, subscript] = /^(.+)_([^_]+)$/.exec(word) ?? [];
  const hint = !stem
    ? ""
    : scope.species.includes(stem)
      ? ` A derivative of ${stem} goes along ${[...scope.axes, "t"].join(", ")}.`
      : variablesOf(subscript, scope.axes)
        ? ` If it is a derivative, ${stem} needs an equation of its own.`
        : "";
  const message = `Unknown name "${word}". Declare it as ${beforeBracket ? "a table or " : ""}a parameter, or mend its spelling.${hint}`;
  return new FormulaError(message, span, word);
}

export function unknownCommand(name: string, span: Span): FormulaError {
  if (name === "right" || name === "end") return new FormulaError(`This \\${name} closes nothing.`, span);
  if (name === "matrix") return new FormulaError("A matrix is not supported. Write it out in components.", span);
  const meant = nearest(name, [...GREEK_NAMES, ...SIGNS.keys(), ...FRACTIONS, ...ALL_FUNCTIONS]);
  const hint = meant && name !== "inf" ? ` Did you mean \\${meant}?` : "";
  return new FormulaError(`This LaTeX command has no meaning in a formula.${hint}`, span);
}
