import { countOf } from "./counts.ts";
import type { Span } from "./error.ts";
import { NAME_PATTERN } from "./greek.ts";
import { closingOf, matchAt } from "./scanning.ts";
import { variableAt, variablesOf } from "./variables.ts";

/** A derivative as a quotient, or with ∂ before its operand. Only its spelling has been looked at. */
export interface Spelt extends Span {
  sign: string;
  variables: string[];
  /** What stands above the line after the sign. An operator, such as d/dx or ∂ₓ, has none. */
  operand?: Span;
  /** The first sign and variable under the line. */
  below?: Span;
  /** Why it cannot be taken. */
  flaw?: string;
  /** A name that stands where a variable must. */
  stranger?: string;
}

const ORDER = /\s*\^\s*\d(?![\d.])|[¹²³⁴⁵⁶]|\d(?![\d.])|/y;
const WORD = new RegExp(`${NAME_PATTERN}|`, "y");
const BLANKS = /\s*/y;

const orderOf = (mark: string): number => Number(mark.normalize("NFKC").at(-1) ?? 1);
const skip = (pattern: RegExp, text: string, position: number): number =>
  position + matchAt(pattern, text, position).length;
const times = (count: number, name: string): string[] => Array.from({ length: count }, () => name);

function strange(word: string, axes: readonly string[]): Pick<Spelt, "variables" | "flaw" | "stranger"> {
  const flaw = `"${word}" is no variable here. A derivative goes along ${[...axes, "t"].join(", ")}.`;
  return { variables: [], flaw, stranger: /^(.+?)\1*$/.exec(word)?.[1] };
}

/** Where the slash of du/dx, d(k u)/dx or ∂ρu/∂t must be. Nothing but one name or bracket follows a d. */
function endOfNumerator(text: string, from: number, sign: string): number {
  let position = skip(BLANKS, text, from);
  for (let before = -1; position > before; ) {
    before = position;
    position = skip(WORD, text, position);
    if (/[([]/.test(text[position] ?? "")) position = Math.max(position, closingOf(text, position) + 1);
    position = skip(/(_[A-Za-z]+)?(\^\d+|[²³⁴])?\s*/y, text, position);
    if (sign === "d") break;
  }
  return position;
}

/** ∂x∂y or dx², up to the `order` that stands above the line. */
function denominator(
  text: string,
  from: number,
  sign: string,
  order: number,
  axes: readonly string[],
): Pick<Spelt, "variables" | "below" | "flaw" | "stranger" | "end"> | undefined {
  const variables: string[] = [];
  let [end, below]: [number, Span?] = [from];
  do {
    const start = skip(BLANKS, text, end);
    if (text[start] !== sign) break;
    const at = skip(BLANKS, text, start + 1);
    const found = variableAt(text, at, axes);
    const after = found ? skip(ORDER, text, found.end) : at;
    const goesOn = found && text[after] === sign && variables.length + 1 < order;
    if (!found || (/[\p{L}\d_]/u.test(text[after] ?? "") && !goesOn && after === found.end)) {
      const word = matchAt(WORD, text, at);
      const span = { start, end: at + word.length };
      return word ? { ...strange(word, axes), below: span, end: skip(ORDER, text, span.end) } : undefined;
    }
    below ??= { start, end: found.end };
    variables.push(...times(orderOf(text.slice(found.end, after)), found.name));
    end = after;
  } while (variables.length < order);
  const flaw = `The order of this derivative is ${order} above the line and ${variables.length} below it.`;
  return below && { variables, below, end, flaw: variables.length === order && order > 0 ? undefined : flaw };
}

/** du/dx, ∂²u/(∂x∂y) and d/dx, and the same as the fraction {{…}/{…}} that \frac becomes. */
function quotientAt(text: string, start: number, axes: readonly string[]): Spelt | undefined {
  const isFraction = text.startsWith("{{", start);
  const signAt = isFraction ? skip(BLANKS, text, start + 2) : start;
  const sign = text[signAt];
  if (sign !== "d" && sign !== "∂") return undefined;
  const from = skip(ORDER, text, signAt + 1);
  const to = isFraction ? closingOf(text, start + 1) : endOfNumerator(text, from, sign);
  const line = to < 0 ? "" : matchAt(isFraction ? /\}\/\{/y : /\/\s*\(?/y, text, to);
  const order = orderOf(text.slice(signAt + 1, from));
  const lower = line && denominator(text, to + line.length, sign, order, axes);
  if (!lower) return undefined;
  const closer = isFraction ? /\s*\}\}/y : line.endsWith("(") ? /\s*\)/y : undefined;
  const end = closer ? skip(closer, text, lower.end) : lower.end;
  const operand = text.slice(from, to).trim() ? { start: skip(BLANKS, text, from), end: to } : undefined;
  if (!closer || end > lower.end) return { ...lower, start, end, sign, operand };
  const flaw = lower.flaw ?? "Under the line of a derivative stand only its variables, as many as its order.";
  return sign === "∂" ? { ...lower, start, sign, flaw } : undefined;
}

/** ∂_x, ∂_x^2, ∂²_xy, and ∂x as a PDF file gives it. */
function operatorAt(text: string, start: number, axes: readonly string[]): Spelt | undefined {
  if (text[start] !== "∂") return undefined;
  const marked = skip(ORDER, text, start + 1);
  const from = skip(/\s*_/y, text, marked);
  const word = matchAt(WORD, text, from);
  const all = variablesOf(word, axes);
  const first = variableAt(text, from, axes);
  if (!first)
    return word && from > marked ? { start, end: from + word.length, sign: "∂", ...strange(word, axes) } : undefined;
  const [names, to] = all && !all.includes("n") ? [all, from + word.length] : [[first.name], first.end];
  const end = marked > start + 1 ? to : skip(/\s*\^\s*\d(?![\d.])|[²³⁴⁵⁶]/y, text, to);
  const mark = text.slice(start + 1, marked) + text.slice(to, end);
  const order = mark ? orderOf(mark) : names.length;
  const variables = names.length === 1 ? times(order, names[0]) : names;
  const flaw = `This derivative is of order ${order}, and has ${countOf(names.length, "variable")}.`;
  return { start, end, sign: "∂", variables, flaw: order > 0 && variables.length === order ? undefined : flaw };
}

export const derivativeAt = (text: string, start: number, axes: readonly string[]): Spelt | undefined =>
  quotientAt(text, start, axes) ?? operatorAt(text, start, axes);
