import { add, call, div, mul, neg, sub } from "../formula/algebra.ts";
import { type Expr, fold, node, nodesOf, ONE, Uses } from "../formula/expression.ts";
import { bounds, EVERYTHING, type Interval, type RangeOf } from "../formula/interval.ts";
import { ELEMENTARY } from "./elementary.ts";
import { type Form, less, marked, orZero } from "./masks.ts";
import { power, powerBelow } from "./powers.ts";
import {
  abs,
  angle,
  exp,
  growth,
  isWithin,
  joined,
  LARGEST_EXPONENT,
  logarithm,
  sine,
  UNDERFLOW,
  upperAngle,
  withSignOf,
} from "./series.ts";

const LARGEST_ANGLE = 2 ** 20;
/** Beyond this, tanh is 1. */
const FLAT = 20;

/** √(1 − x²). */
const otherLeg = (x: Expr): Expr => call("sqrt", mul(sub(1, x), add(1, x)));

const FORMS: Record<string, (a: Expr, b: Expr) => Form> = {
  ...ELEMENTARY,
  exp: (x) => orZero(less(x, UNDERFLOW), { value: exp(x), isRegular: isWithin(x, LARGEST_EXPONENT) }),
  log: (x) => ({ value: joined(logarithm(x)), isRegular: isWithin(logarithm(x).n, LARGEST_EXPONENT) }),
  sin: (x) => ({ value: sine(x, 0), isRegular: isWithin(x, LARGEST_ANGLE) }),
  cos: (x) => ({ value: sine(x, 0.5), isRegular: isWithin(x, LARGEST_ANGLE) }),
  tan: (x) => ({ value: div(sine(x, 0), sine(x, 0.5)), isRegular: isWithin(x, LARGEST_ANGLE) }),
  atan: (x) => ({ value: withSignOf(x, angle(abs(x), ONE)) }),
  asin: (x) => ({ value: withSignOf(x, angle(abs(x), otherLeg(x))) }),
  acos: (x) => ({ value: upperAngle(otherLeg(x), x) }),
  sinh(x) {
    const t = growth(abs(x));
    return { value: withSignOf(x, mul(0.5, add(t, div(t, add(t, 1))))), isRegular: isWithin(x, LARGEST_EXPONENT) };
  },
  cosh: (x) => ({ value: add(mul(0.5, exp(abs(x))), div(0.5, exp(abs(x)))), isRegular: isWithin(x, LARGEST_EXPONENT) }),
  tanh(x) {
    const t = growth(mul(-2, call("pmin", abs(x), FLAT)));
    return { value: withSignOf(x, div(neg(t), add(2, t))) };
  },
};

const isHot = ({ uses }: Expr): boolean => !!(uses & Uses.x && uses & (Uses.state | Uses.time));

/**
 * Writes out the functions that are computed anew at each node and step. A call costs more than such a formula, and
 * formulas share their common parts. The longer kernel pays only on a grid of some size.
 */
export function inlined(roots: readonly Expr[], rangeOf: RangeOf): Expr[] {
  const boundsOf = (expr: Expr): Interval => (expr.uses & Uses.state ? EVERYTHING : bounds(expr, rangeOf));
  const isOneBelow = (b: Expr, higher: Expr): boolean => {
    const [[low, high], [nextLow, nextHigh]] = [boundsOf(b), boundsOf(higher)];
    if (low !== high || nextLow !== nextHigh) return b === sub(higher, 1);
    return low + 1 === nextLow && nextLow - 1 === low;
  };
  const powers = nodesOf(roots).filter((expr) => expr.op === "pow" && isHot(expr));
  const powerForm = ({ args: [base, exponent] }: Expr, [a, b]: Expr[]): Form => {
    const higher = powers.find(({ args }) => args[0] === base && isOneBelow(exponent, args[1]))?.args[1];
    return (higher && powerBelow(a, b, inline(higher), boundsOf(higher))) ?? power(a, b, boundsOf(exponent));
  };
  const inline = (root: Expr): Expr =>
    fold<Expr>(root, (expr, args) => {
      const { op, name } = expr;
      if (isHot(expr) && op === "pow") return marked(op, args, powerForm(expr, args));
      if (isHot(expr) && op === "call" && Object.hasOwn(FORMS, name))
        return marked(name, args, FORMS[name](args[0], args[1]));
      return args.length ? node(op, args, name, expr.value) : expr;
    });
  return roots.map(inline);
}
