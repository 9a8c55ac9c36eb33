import { evaluator } from "./evaluate.ts";
import { type Expr, VARIABLES } from "./expression.ts";
import { boundsOf, EVERYTHING, hull, type Interval, type RangeOf, widthOf, within } from "./interval.ts";

/** A range for each of x, y, z and t, and a value for each. */
export type Ranges = readonly Interval[];
export type Point = readonly number[];

const BISECTIONS_PER_VARIABLE = 70;
const FINEST = 2 ** -44;
/** The search ends once nothing can beat the best value by this share of the spread of values. */
const CLOSE_ENOUGH = 0.02;
/** Off the middle, where a formula of round numbers is often singular or zero. */
const CUT = 0.4985;

export const rangesIn =
  (ranges: Ranges): RangeOf =>
  (leaf) =>
    ranges[VARIABLES.indexOf(leaf)] ?? EVERYTHING;

export function pointValues(formula: Expr): (point: Point) => number {
  const value = evaluator(formula);
  return (point) => value((leaf) => point[VARIABLES.indexOf(leaf)]);
}

export interface Peak {
  point: Point;
  value: number;
}

/** The largest value of a formula of x, y, z and t, by branch and bound: intervals find a peak however narrow it is. */
export function peakOf(formula: Expr, ranges: Ranges): Peak {
  const [bound, valueAt] = [boundsOf(formula), pointValues(formula)];
  const free = ranges.flatMap((range, k) => (formula.uses & (1 << k) && widthOf(range) > 0 ? [k] : []));
  let best: Peak = { point: ranges.map((range) => within(range, CUT)), value: -Infinity };
  let least = Infinity;
  const open: { box: Ranges; ceiling: number; depth: number }[] = [];
  const visit = (box: Ranges, depth: number): void => {
    const point = box.map((range) => within(range, CUT));
    const value = valueAt(point);
    if (Number.isFinite(value)) [best, least] = [value > best.value ? { point, value } : best, Math.min(least, value)];
    if (free.length && 2 ** (-depth / free.length) > FINEST)
      open.push({ box, ceiling: bound(rangesIn(box))[1], depth });
  };
  visit(ranges, 0);
  for (let spent = 0; open.length && spent < BISECTIONS_PER_VARIABLE * free.length; spent++) {
    // Among equals the newest comes first, which leads straight down to a narrow peak.
    const top = open.reduce((chosen, { ceiling }, k) => (ceiling >= open[chosen].ceiling ? k : chosen), 0);
    const [{ box, ceiling, depth }] = open.splice(top, 1);
    if (ceiling <= best.value + CLOSE_ENOUGH * (best.value - least)) break;
    const axis = free[depth % free.length];
    const cut = within(box[axis], 0.5);
    visit(box.with(axis, hull(cut, box[axis][1])), depth + 1);
    visit(box.with(axis, hull(box[axis][0], cut)), depth + 1);
  }
  return best;
}

/** How far from `point`, on each side along `axis`, the value first drops to `level`; infinite where it never does. */
export function reachOf(
  valueAt: (point: Point) => number,
  point: Point,
  axis: number,
  [low, high]: Interval,
  level: number,
): number[] {
  return [low, high].map((end) => {
    for (let fraction = FINEST; fraction <= 1; fraction *= 1.25) {
      const offset = fraction * (end - point[axis]);
      if (valueAt(point.with(axis, point[axis] + offset)) <= level) return Math.abs(offset);
    }
    return Infinity;
  });
}
