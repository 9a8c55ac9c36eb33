import { add, mul, replace, sub, substitute } from "../formula/algebra.ts";
import { type Expr, TIME } from "../formula/expression.ts";

/**
 * The solver's own time runs from 0 up to `end`, whatever the problem's does. That keeps short steps exact after a late
 * start, and makes a backward run an ordinary one. Formulas, steps and frames are in own time; people see theirs.
 */
export interface Clock {
  /** The problem's time at the own times 0 and `end`. */
  start: number;
  stop: number;
  end: number;
}

export const directionOf = ({ start, stop }: Clock): number => Math.sign(stop - start);

export function clockFor(start: number, stop: number): Clock {
  const direction = Math.sign(stop - start);
  let end = Math.abs(stop - start);
  // A formula may have no value past the last time, not even by round-off.
  while (direction * (start + direction * end - stop) > 0) end *= 1 - Number.EPSILON;
  return { start, stop, end };
}

/** The problem's time at an own time. */
export const timeAt = (clock: Clock, own: number): number =>
  own === clock.end ? clock.stop : clock.start + directionOf(clock) * own;

export const ownTimeAt = (clock: Clock, time: number): number =>
  time === clock.stop ? clock.end : directionOf(clock) * (time - clock.start);

/** The same, rounded to `digits` of the own time: after a late start, that takes more digits. */
export function roundedTimeAt(clock: Clock, own: number, digits: number): number {
  const [time, size] = [timeAt(clock, own), own || clock.end];
  if (clock.start === 0) return Number(time.toPrecision(digits));
  if (Math.abs(time) < 1e-12 * size) return 0;
  const more = Math.max(0, Math.floor(Math.log10(Math.abs(time))) - Math.floor(Math.log10(size)));
  return Number(time.toPrecision(Math.min(15, digits + more)));
}

const timeFormula = (clock: Clock): Expr => add(clock.start, mul(directionOf(clock), TIME));

/** A formula of the problem's time, as one of the own time. */
export const onOwnClock = (clock: Clock, formula: Expr): Expr =>
  timeFormula(clock) === TIME ? formula : replace(formula, TIME, timeFormula(clock));

/** The reverse, for showing a formula. */
export function onProblemClock(clock: Clock, formula: Expr): Expr {
  const time = timeFormula(clock);
  const own = mul(directionOf(clock), sub(TIME, clock.start));
  return time === TIME
    ? formula
    : substitute(formula, (part) => (part === time ? TIME : part === TIME ? own : undefined));
}
