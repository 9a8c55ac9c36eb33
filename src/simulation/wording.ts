import { type Expr, TIME_AXIS } from "../formula/expression.ts";
import { toText } from "../formula/print.ts";
import { type Clock, onProblemClock, roundedTimeAt } from "../scenario/clock.ts";
import type { Problem } from "../scenario/problem.ts";

const MAX_TERM = 60;

/** A number in a sentence. */
export function about(value: number, digits = 2): string {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6);
  return isPlain ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

/** As in "u, v and w". */
export const listed = (items: readonly string[]): string => new Intl.ListFormat("en-GB").format(items);

/** The problem's time, for an own time. */
export function timeText(clock: Clock, own: number, digits = 6): string {
  const time = roundedTimeAt(clock, own, digits);
  return clock.start === 0 ? about(time, digits) : String(time);
}

/** As in "x = 0.5, y = 0.25", for the axes whose bits are in `axes`. */
export function placeText(
  problem: Problem,
  point: readonly number[],
  axes = (1 << point.length) - 1,
  digits = 6,
): string {
  const along = (x: number, axis: number): string =>
    axis === TIME_AXIS ? `t = ${timeText(problem, x, digits)}` : `${problem.names[axis]} = ${about(x, digits)}`;
  return point.flatMap((x, axis) => (axes & (1 << axis) ? [along(x, axis)] : [])).join(", ");
}

export const termText = (problem: Problem, term: Expr): string =>
  toText(onProblemClock(problem, term), problem.names, MAX_TERM).replace(/\d*\.\d{7,}/g, (digits) =>
    String(Number(Number(digits).toPrecision(6))),
  );
