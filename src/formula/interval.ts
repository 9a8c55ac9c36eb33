import { type Expr, fold } from "./expression.ts";
import { FUNCTIONS } from "./functions.ts";

export type Interval = readonly [low: number, high: number];

export const EVERYTHING: Interval = [-Infinity, Infinity];
const MONOTONE = ["asin", "acos", "atan", "sinh", "tanh", "exp", "log", "sqrt", "H", "min", "max"];

export const within = ([low, high]: Interval, fraction: number): number => low + fraction * (high - low);

function hull(...values: number[]): Interval {
  return values.some(Number.isNaN) ? EVERYTHING : [Math.min(...values), Math.max(...values)];
}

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

function callBounds(name: string, a: Interval, b: Interval = a): Interval {
  if (name === "sin") return wave(a, Math.sin, Math.PI / 2);
  if (name === "cos") return wave(a, Math.cos, 0);
  const ends = corners(a, b, name === "min" || name === "max" ? FUNCTIONS[name] : (x) => FUNCTIONS[name](x, 0));
  if (name === "tan") return holdsPhase(a, Math.PI / 2, Math.PI) ? EVERYTHING : ends;
  if (name === "abs" || name === "cosh") return holdsZero(a) ? hull(...ends, FUNCTIONS[name](0, 0)) : ends;
  return MONOTONE.includes(name) ? ends : EVERYTHING;
}

function powerBounds(a: Interval, b: Interval): Interval {
  if (a[0] < 0 && b[0] !== b[1]) return EVERYTHING;
  const ends = corners(a, b, (x, y) => x ** y);
  if (!holdsZero(a)) return ends;
  return b[0] > 0 ? hull(...ends, 0) : EVERYTHING;
}

/** An interval that holds every value of `root` while each leaf stays in its own, up to round-off. */
export function bounds(root: Expr, rangeOf: (leaf: Expr) => Interval): Interval {
  return fold<Interval>(root, (expr, [a, b, c]) => {
    switch (expr.op) {
      case "number":
        return hull(expr.value);
      case "add":
        return corners(a, b, (x, y) => x + y);
      case "sub":
        return corners(a, b, (x, y) => x - y);
      case "mul":
        return corners(a, b, (x, y) => x * y);
      case "div":
        return holdsZero(b) ? EVERYTHING : corners(a, b, (x, y) => x / y);
      case "neg":
        return [-a[1], -a[0]];
      case "pow":
        return powerBounds(a, b);
      case "select":
        return hull(...b, ...c);
      case "call":
        return callBounds(expr.name, a, b);
      default:
        return a ? EVERYTHING : rangeOf(expr);
    }
  });
}

export const clampFraction = (fraction: number): number => Math.max(0, Math.min(1, fraction));
