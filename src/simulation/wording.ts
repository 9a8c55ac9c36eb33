import { AXIS_NAMES, type Expr } from "../formula/expression.ts";
import { toText } from "../formula/print.ts";

const MAX_TERM = 60;

/** A number in a sentence. */
export function about(value: number, digits = 2): string {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6);
  return isPlain ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

/** As in "x = 0.5, y = 0.25", for the axes whose bits are in `axes`. */
export function placeText(point: readonly number[], axes = (1 << point.length) - 1, digits = 6): string {
  const names = [...AXIS_NAMES, "t"];
  return point.flatMap((x, axis) => (axes & (1 << axis) ? [`${names[axis]} = ${about(x, digits)}`] : [])).join(", ");
}

export const termText = (term: Expr): string =>
  toText(term, MAX_TERM).replace(/\d*\.\d{7,}/g, (digits) => String(Number(Number(digits).toPrecision(6))));
