import { schedule } from "./evaluate.ts";
import type { Expr } from "./expression.ts";
import { FUNCTIONS, GATE_LIMIT, mod } from "./functions.ts";
import { tableOf } from "./table.ts";
import { tableRange } from "./tableBounds.ts";

export type Interval = readonly [low: number, high: number];
export type RangeOf = (leaf: Expr) => Interval;

export const EVERYTHING: Interval = [-Infinity, Infinity];
const MONOTONE = new Set(
  "asin acos atan sinh tanh asinh acosh atanh erf erfc exp log log10 sqrt H sign floor".split(" "),
);

export const within = ([low, high]: Interval, fraction: number): number => low + fraction * (high - low);

export function hull(a: number, b = a, c = a, d = a): Interval {
  const low = Math.min(a, b, c, d);
  return Number.isNaN(low) ? EVERYTHING : [low, Math.max(a, b, c, d)];
}

export const join = (a: Interval, b: Interval): Interval => hull(a[0], a[1], b[0], b[1]);
export const widthOf = ([low, high]: Interval): number => high - low;
export const sizeOf = ([low, high]: Interval): number => Math.max(-low, high);

/** How far `inner` sticks out of `outer`; not above zero if it lies inside. */
export const excess = (inner: Interval, outer: Interval): number => Math.max(outer[0] - inner[0], inner[1] - outer[1]);

const holdsZero = ([low, high]: Interval): boolean => low <= 0 && high >= 0;
const holdsPhase = ([low, high]: Interval, phase: number, period: number): boolean =>
  Math.ceil((low - phase) / period) <= (high - phase) / period;

function corners(a: Interval, b: Interval, f: (x: number, y: number) => number): Interval {
  return hull(f(a[0], b[0]), f(a[0], b[1]), f(a[1], b[0]), f(a[1], b[1]));
}

function wave(a: Interval, f: (x: number) => number, crest: number): Interval {
  const [low, high] = hull(f(a[0]), f(a[1]));
  return [holdsPhase(a, crest + Math.PI, 2 * Math.PI) ? -1 : low, holdsPhase(a, crest, 2 * Math.PI) ? 1 : high];
}

function remainderBounds(a: Interval, b: Interval): Interval {
  if (holdsZero(b)) return EVERYTHING;
  const isOnePiece = widthOf(corners(a, b, (x, y) => Math.round((x - mod(x, y)) / y))) === 0;
  return isOnePiece ? corners(a, b, mod) : hull(...b, 0);
}

function callBounds(name: string, a: Interval, b: Interval = a): Interval {
  if (name === "sin") return wave(a, Math.sin, Math.PI / 2);
  if (name === "cos") return wave(a, Math.cos, 0);
  if (name === "delta") return [0, Infinity];
  if (name === "mod") return remainderBounds(a, b);
  if (name === "atan2" && b[0] < 0 && a[0] < 0 && a[1] >= 0) return [-Math.PI, Math.PI];
  if (name === "min" || name === "max" || name === "atan2") return corners(a, b, FUNCTIONS[name]);
  const ends = hull(FUNCTIONS[name](a[0], 0), FUNCTIONS[name](a[1], 0));
  if (name === "tan") return holdsPhase(a, Math.PI / 2, Math.PI) ? EVERYTHING : ends;
  if (name === "abs" || name === "cosh" || name === "sech")
    return holdsZero(a) ? hull(...ends, FUNCTIONS[name](0, 0)) : ends;
  return MONOTONE.has(name) ? ends : EVERYTHING;
}

function powerBounds(a: Interval, b: Interval): Interval {
  if (a[0] < 0 && b[0] !== b[1]) return EVERYTHING;
  const ends = corners(a, b, (x, y) => x ** y);
  if (!holdsZero(a)) return ends;
  return b[0] > 0 ? hull(...ends, 0) : EVERYTHING;
}

function operationBounds(expr: Expr, a: Interval, b: Interval, c: Interval): Interval {
  switch (expr.op) {
    case "add":
      return hull(a[0] + b[0], a[1] + b[1]);
    case "sub":
      return hull(a[0] - b[1], a[1] - b[0]);
    case "mul":
      return corners(a, b, (x, y) => (x === 0 || y === 0 ? 0 : x * y));
    case "div":
      return holdsZero(b) ? EVERYTHING : corners(a, b, (x, y) => x / y);
    case "neg":
      return [-a[1], -a[0]];
    case "pow":
      return powerBounds(a, b);
    case "select":
      return a[0] > 0 ? b : a[1] <= 0 ? c : join(b, c);
    case "gate":
      return a[0] > 0 || sizeOf(b) < GATE_LIMIT ? b : hull(...b, 0);
    case "call":
      return callBounds(expr.name, a, expr.args.length > 1 ? b : a);
    case "lookup":
      return hull(...tableRange(tableOf(expr.args[0]), b, expr.args.length > 2 ? c : b));
    default:
      return EVERYTHING;
  }
}

/** Interval arithmetic on some formulas, prepared for many evaluations. */
export interface Bounder {
  order: Expr[];
  /**
   * For each node of `order`, an interval that holds its values while each leaf stays in its own.
   * Round-off is left out, unless each sum is given the relative error `slack` of its terms.
   */
  bound(rangeOf: RangeOf, slack?: number): Interval[];
}

export function bounder(roots: readonly Expr[]): Bounder {
  const { order, operands } = schedule(roots);
  const bound = (rangeOf: RangeOf, slack = 0): Interval[] => {
    const results: Interval[] = [];
    for (let index = 0; index < order.length; index++) {
      const expr = order[index];
      if (expr.args.length === 0) {
        results.push(expr.op === "number" || expr.op === "table" ? hull(expr.value) : rangeOf(expr));
        continue;
      }
      const from = operands[index];
      const [a, b] = [results[from[0]], results[from[1]]];
      const range = operationBounds(expr, a, b, results[from[2]]);
      const error = slack && (expr.op === "add" || expr.op === "sub") ? slack * (sizeOf(a) + sizeOf(b)) : 0;
      results.push(error ? hull(range[0] - error, range[1] + error) : range);
    }
    return results;
  };
  return { order, bound };
}

/** A function that bounds `root` alone. */
export function boundsOf(root: Expr): (rangeOf: RangeOf) => Interval {
  const { order, bound } = bounder([root]);
  return (rangeOf) => bound(rangeOf)[order.length - 1];
}

export const bounds = (root: Expr, rangeOf: RangeOf): Interval => boundsOf(root)(rangeOf);

export const clampFraction = (fraction: number): number => Math.max(0, Math.min(1, fraction));
