import { add, call, div, mul, sub } from "../formula/algebra.ts";
import { type Expr, num, ZERO } from "../formula/expression.ts";
import { less, unless, where } from "./masks.ts";

// Elementary functions on the arguments that need no special care, from arithmetic alone. Coefficients rise in degree,
// and are minimax fits that leave the function an error below 10⁻¹⁷.

/** ln 2 in two parts, of which the first stays exact in a product with any exponent. */
export const LN2 = [0.6931471803691238, 1.9082149292705877e-10];

/** (r coth(r/2) − 2)/r² as a quotient in r², for |r| ≤ 0.347. */
const EXP_QUOTIENT = [
  [2521.8677836027473, 28.013335958266794],
  [15131.20670161675, 420.26679408855034, 1],
];
/** (2 atanh(s)/s − 2)/s² in s², for |s| ≤ 0.1716. */
const LOG_SERIES = [
  0.6666666666666735, 0.39999999999413277, 0.2857142874272433, 0.22222198536032758, 0.18183566390643321,
  0.15313994376808462, 0.14796544551264193,
];
/** (sin(r)/r − 1)/r² in r², for |r| ≤ π/2. */
const SINE_SERIES = [
  -0.16666666666666666, 0.008333333333333212, -0.00019841269841215344, 2.7557319212142576e-6, -2.505210696120341e-8,
  1.6058943982952048e-10, -7.643098832731482e-13, 2.7222669253833337e-15,
];
/** (atan(r)/r − 1)/r² as a quotient in r², for |r| ≤ ½. */
const ATAN_QUOTIENT = [
  [-7.2675324374664845, -11.985667759254428, -5.814358137887429, -0.7843705011773172, -0.00348620979510282],
  [21.80259731239949, 49.038561665195886, 37.5222411364734, 11.117462181714968, 1],
];

export const abs = (x: Expr): Expr => call("abs", x);
export const square = (x: Expr): Expr => mul(x, x);
export const withSignOf = (x: Expr, size: Expr): Expr => call("xor", size, call("xor", x, abs(x)));
export const isWithin = (x: Expr, limit: Expr | number): Expr => less(abs(x), limit);

/** In a sum with this, an integer stands in the lowest bits. */
const SHIFTER = 2 ** 52;
const BIAS = 1023;

/** For an integer n that gives a normal number. */
export const twoTo = (n: Expr): Expr => call("toExponent", add(n, SHIFTER + BIAS));

/** The first 26 bits of x, whose product with as many others is exact. */
export const headOf = (x: Expr): Expr => call("head", x);

const horner = (coefficients: readonly number[], x: Expr): Expr =>
  coefficients.map(num).reduceRight((value, coefficient) => add(coefficient, mul(value, x)), ZERO);

/** Odd and even terms are summed apart, so that a processor can work on both at once. */
function polynomial([first, ...others]: readonly number[], x: Expr): Expr {
  const [even, odd] = [0, 1].map((parity) => others.filter((_, k) => k % 2 === parity));
  return add(first, mul(x, add(horner(even, square(x)), mul(x, horner(odd, square(x))))));
}

export const quotient = ([above, below]: readonly (readonly number[])[], x: Expr): Expr =>
  div(horner(above, x), horner(below, x));

/** eʳ − 1, for |r| ≤ ½ ln 2. */
export function nearGrowth(r: Expr): Expr {
  const [above, below] = EXP_QUOTIENT.map((coefficients) => horner(coefficients, square(r)));
  const rest = sub(below, mul(r, above));
  return add(r, div(mul(square(r), rest), sub(add(below, below), mul(r, rest))));
}

export const LARGEST_EXPONENT = 700;
/** Below this, even 2eˣ is 0. */
export const UNDERFLOW = -746;

/** exp(x + tail) as scale·(1 + rest), for |x| ≤ LARGEST_EXPONENT and |tail| ≤ 10⁻⁴. */
function exponential(x: Expr, tail: Expr): { scale: Expr; rest: Expr } {
  const n = call("nearest", mul(Math.LOG2E, x));
  return { scale: twoTo(n), rest: nearGrowth(sub(sub(x, mul(LN2[0], n)), sub(mul(LN2[1], n), tail))) };
}

export function exp(x: Expr, tail = ZERO): Expr {
  const { scale, rest } = exponential(x, tail);
  return mul(add(1, rest), scale);
}

/** eˣ − 1. */
export function growth(x: Expr): Expr {
  const { scale, rest } = exponential(x, ZERO);
  return add(mul(scale, rest), sub(scale, 1));
}

/** The power of two that is nearest to x in ratio, and its exponent. */
function octaveOf(x: Expr): { power: Expr; n: Expr } {
  const raised = mul(Math.SQRT2, x);
  // Infinity has the bits of the exponent and no others.
  const power = call("and", raised, Infinity);
  return { power, n: sub(call("or", call("fromExponent", raised), SHIFTER), SHIFTER + BIAS) };
}

/** 2 atanh(s) − 2s. */
const logTail = (s: Expr): Expr => mul(mul(s, square(s)), polynomial(LOG_SERIES, square(s)));

/**
 * ln(x + offset) as n ln 2 + rest, for an offset of 0 or 1, whose sum is never rounded. That holds if |n| ≤ 1000, which
 * it is not for a negative sum, zero, infinity or NaN.
 */
export function logarithm(x: Expr, offset = 0): { n: Expr; rest: Expr } {
  const { power, n } = octaveOf(add(x, offset));
  const s = div(sub(x, sub(power, offset)), add(x, add(power, offset)));
  return { n, rest: add(add(s, s), logTail(s)) };
}

export const joined = ({ n, rest }: { n: Expr; rest: Expr }): Expr => add(mul(LN2[0], n), add(mul(LN2[1], n), rest));

/** ln 2 in two parts, of which the first has 26 bits. */
const SHORT_LN2 = [0.6931471675634384, 1.2996506893889889e-8];

/** ln x as `head` + `tail`, with some six bits more than a double. The head has 26. `part` is near ln x − n ln 2. */
export function longLogarithm(x: Expr): { n: Expr; part: Expr; head: Expr; tail: Expr } {
  const { power, n } = octaveOf(x);
  const [above, below] = [sub(x, power), add(x, power)];
  const s = div(above, below);
  const head = headOf(add(mul(SHORT_LN2[0], n), add(s, s)));
  const part = sub(head, mul(SHORT_LN2[0], n));
  // What `part` lacks of 2s, times `below`. The larger product is exact.
  const lost = sub(sub(add(above, above), mul(part, headOf(below))), mul(part, sub(x, sub(headOf(below), power))));
  return { n, part, head, tail: add(add(div(lost, below), mul(SHORT_LN2[1], n)), logTail(s)) };
}

/** π in parts of 33 bits, whose products with a count below 2²⁰ are exact, and what is left of it. */
const PI = [3.1415926534682512, 1.2154201012607932e-10, 4.044532497422333e-21, 1.6956855320737799e-31];

/** sin(x + shift·π), for |x| below 2²⁰ and a shift of 0 or ½. */
export function sine(x: Expr, shift: number): Expr {
  const n = call("nearest", add(mul(1 / Math.PI, x), shift));
  const r = PI.reduce((left, part) => sub(left, mul(part, sub(n, shift))), x);
  return call(
    "xor",
    add(r, mul(mul(r, square(r)), polynomial(SINE_SERIES, square(r)))),
    call("toSign", add(n, 1.5 * SHIFTER)),
  );
}

/** atan(y/x), for y and x that are not negative, and whose sum is neither zero nor infinite. */
export function angle(y: Expr, x: Expr): Expr {
  const [isSteep, isRising] = [less(add(x, x), y), less(x, add(y, y))];
  const r = div(sub(unless(isSteep, y), where(isRising, x)), add(unless(isSteep, x), where(isRising, y)));
  const turn = add(where(isRising, Math.PI / 4), where(isSteep, Math.PI / 4));
  return add(turn, add(r, mul(mul(r, square(r)), quotient(ATAN_QUOTIENT, square(r)))));
}

/** The same from 0 to π, for an x of either sign. */
export const upperAngle = (y: Expr, x: Expr): Expr => abs(sub(where(less(x, 0), Math.PI), angle(y, abs(x))));
