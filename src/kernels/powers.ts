import { add, call, div, mul, sub } from "../formula/algebra.ts";
import type { Expr } from "../formula/expression.ts";
import type { Interval } from "../formula/interval.ts";
import { both, type Form, less, orZero } from "./masks.ts";
import { abs, headOf, LN2, logarithm, longLogarithm, nearGrowth, twoTo, withSignOf } from "./series.ts";

// With a = 2ⁿm, aᵇ = 2^(bn) exp(b ln m). The product bn is kept exact by splitting b in halves, but b magnifies the
// round-off of ln m.

/** Up to this exponent, |b ln m| stays below 1.5, and a plain logarithm is good enough. */
const MODEST = 4.3;
/** The most that |b ln m| may be with a long logarithm. */
const LARGEST_PRODUCT = 32;
const LARGEST_OCTAVE = 950;

/** 2^whole·eʳ, where the base is up to `octaves` from 1. */
const scaled = (whole: Expr, r: Expr, octaves: Expr, b: Expr): Required<Form> => ({
  value: mul(add(1, nearGrowth(r)), twoTo(whole)),
  isRegular: less(mul(octaves, call("pmax", abs(b), 1)), LARGEST_OCTAVE),
});

function modestPower(a: Expr, b: Expr): Required<Form> {
  const { n, rest } = logarithm(a);
  const [coarse, fine] = [mul(headOf(b), n), mul(sub(b, headOf(b)), n)];
  const whole = call("nearest", add(coarse, mul(mul(Math.LOG2E, b), rest)));
  return scaled(whole, add(mul(Math.LN2, add(sub(coarse, whole), fine)), mul(b, rest)), abs(n), b);
}

function anyPower(a: Expr, b: Expr): Required<Form> {
  const { n, part, head, tail } = longLogarithm(a);
  const [exact, rest] = [mul(headOf(b), head), add(mul(sub(b, headOf(b)), head), mul(b, tail))];
  const whole = call("nearest", mul(Math.LOG2E, add(exact, rest)));
  const r = add(sub(exact, mul(LN2[0], whole)), sub(rest, mul(LN2[1], whole)));
  // One test holds both limits.
  return scaled(whole, r, add(abs(n), mul(LARGEST_OCTAVE / LARGEST_PRODUCT, abs(part))), b);
}

const isWholeNumber = ([low, high]: Interval): boolean => low === high && Number.isInteger(low);
const isZeroPower = (a: Expr, b: Expr): Expr => both(call("sameBits", a, 0), less(0, b));
const ofPositive = (a: Expr, b: Expr, [low, high]: Interval): Required<Form> =>
  Math.max(-low, high) <= MODEST ? modestPower(a, b) : anyPower(a, b);

/** aᵇ, where b is known to stay in `range`. */
export function power(a: Expr, b: Expr, range: Interval): Form {
  // A parameter that is a whole number allows a negative base.
  const isWhole = isWholeNumber(range);
  const base = isWhole ? abs(a) : a;
  const { value, isRegular } = orZero(isZeroPower(base, b), ofPositive(base, b, range));
  return { value: isWhole && range[0] % 2 ? withSignOf(a, value) : value, isRegular };
}

/** aᵇ from the power that is one higher, as a slope is from its function. `range` is that of `higher`. */
export function powerBelow(a: Expr, b: Expr, higher: Expr, range: Interval): Form | undefined {
  if (isWholeNumber(range)) return undefined;
  const { value, isRegular } = ofPositive(a, higher, range);
  return orZero(isZeroPower(a, b), { value: div(value, a), isRegular });
}
