import { add, call, div, mul, neg, select, sub } from "../formula/algebra.ts";
import { COARSE, ERF_SERIES, ERFC_END, ERFC_SERIES, ERFC_START } from "../formula/errorFunction.ts";
import { type Expr, num } from "../formula/expression.ts";

/** ln 2 and log₁₀ 2 in two parts, of which the first stays exact in a product with any exponent. */
const LN2 = [0.6931471803691238, 1.9082149292705877e-10];
const LOG10_2 = [0.30102999566361177, 3.694239077158931e-13];
/** Above this, 1 + x² is x². */
const LARGE = 2 ** 28;

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
/** (eʳ − 1 − r)/r² in r, and (2 atanh(s)/s − 2)/s² in s². */
const EXP_SERIES = Array.from({ length: 12 }, (_, k) => 1 / factorial(k + 2));
const LOG_SERIES = Array.from({ length: 10 }, (_, k) => 2 / (2 * k + 3));
/** (atan(r)/r − 1)/r² in r², interpolated at Chebyshev points for |r| ≤ ½. */
const ATAN_SERIES = [
  -0.3333333333333333, 0.19999999999999488, -0.14285714285599188, 0.11111111100917376, -0.09090908620322523,
  0.07692294712540285, -0.06666435677235948, 0.05879578429582425, -0.05240099507994713, 0.04628024868570153,
  -0.03806653672057366, 0.025006503566489507, -0.009215792047089858,
];

const abs = (x: Expr): Expr => call("abs", x);
const square = (x: Expr): Expr => mul(x, x);
const withSignOf = (x: Expr, size: Expr): Expr => select(neg(x), neg(size), size);

/** The even and the odd powers are two chains, which a processor works on at once. */
function polynomial([first, ...others]: readonly number[], x: Expr): Expr {
  const chain = (parity: number): Expr =>
    others
      .filter((_, k) => k % 2 === parity)
      .map(num)
      .reduceRight((value, coefficient) => add(mul(value, square(x)), coefficient));
  return add(first, mul(x, add(chain(0), mul(x, chain(1)))));
}

/** eˣ for x ≤ 0. */
function decay(signed: Expr): Expr {
  const isZero = sub(-746, signed);
  // Arithmetic that underflows is slow, so far tails do none.
  const x = select(isZero, 0, signed);
  const n = call("floor", add(mul(Math.LOG2E, x), 0.5));
  const r = sub(sub(x, mul(LN2[0], n)), mul(LN2[1], n));
  const reduced = add(1, add(r, mul(square(r), polynomial(EXP_SERIES, r))));
  const half = call("floor", mul(0.5, n));
  return select(isZero, 0, mul(mul(reduced, call("twoTo", half)), call("twoTo", sub(n, half))));
}

/** The logarithm in which 2 has the value `ofTwo`, and e the value `ofE`. */
function logarithm(x: Expr, ofTwo: readonly number[], ofE: number): Expr {
  const isTiny = sub(1e-300, x);
  const normal = mul(x, select(isTiny, 2 ** 100, 1));
  const mantissa = call("mantissa", normal);
  const isHigh = sub(mantissa, Math.SQRT2);
  const n = add(call("exponent", normal), add(select(isHigh, 1, 0), select(isTiny, -100, 0)));
  const f = sub(select(isHigh, mul(0.5, mantissa), mantissa), 1);
  const s = div(f, add(2, f));
  const ofMantissa = sub(f, mul(s, sub(f, mul(square(s), polynomial(LOG_SERIES, square(s))))));
  const regular = add(mul(ofTwo[0], n), add(mul(ofTwo[1], n), mul(ofE, ofMantissa)));
  return select(x, select(sub(x, Number.MAX_VALUE), x, regular), select(neg(x), Number.NaN, sub(x, Infinity)));
}

/** log(1 + y), with what the sum has lost put back. */
function logOfOnePlus(y: Expr): Expr {
  const rounded = add(1, y);
  return add(logarithm(rounded, LN2, 1), select(sub(y, 2 ** 60), 0, div(sub(y, sub(rounded, 1)), rounded)));
}

/** log(1 + y), or log 2x where x is so large that y may overflow. */
function areaFunction(x: Expr, y: Expr): Expr {
  const isLarge = sub(x, LARGE);
  return add(logOfOnePlus(select(isLarge, sub(x, 1), y)), select(isLarge, Math.LN2, 0));
}

function atan2(y: Expr, x: Expr): Expr {
  const [low, high] = ["min", "max"].map((name) => call(name, abs(y), abs(x)));
  const ratio = select(sub(high, low), div(low, high), select(high, 1, high));
  const isSteep = sub(ratio, 0.5);
  const r = select(isSteep, div(sub(ratio, 1), add(ratio, 1)), ratio);
  const small = add(r, mul(mul(r, square(r)), polynomial(ATAN_SERIES, square(r))));
  const inOctant = add(select(isSteep, Math.PI / 4, 0), small);
  const inQuadrant = select(sub(abs(y), abs(x)), sub(Math.PI / 2, inOctant), inOctant);
  return withSignOf(y, select(neg(x), sub(Math.PI, inQuadrant), inQuadrant));
}

const nearErf = (x: Expr): Expr => mul(x, polynomial(ERF_SERIES, square(x)));

/** erfc |x|, as errorFunction.ts has it. */
function tail(signed: Expr): Expr {
  const x = call("min", abs(signed), ERFC_END);
  const head = mul(1 / COARSE, call("floor", mul(COARSE, x)));
  const scaled = div(polynomial(ERFC_SERIES, div(sub(x, 4), add(x, 4))), add(1, mul(2, x)));
  const small = mul(sub(head, x), add(head, x));
  return mul(mul(scaled, polynomial([1, 1, 1 / 2, 1 / 6], small)), decay(neg(square(head))));
}

const erf = (x: Expr): Expr => select(sub(1, abs(x)), nearErf(x), withSignOf(x, sub(1, tail(x))));

function mod(a: Expr, b: Expr): Expr {
  const size = call("remainder", abs(a), abs(b));
  const rest = withSignOf(a, size);
  return select(size, select(withSignOf(b, rest), rest, add(rest, b)), size);
}

/** Functions in terms of what WebAssembly has. For exp, log and atan, the engine's own are as quick. */
export const ELEMENTARY: Record<string, (a: Expr, b: Expr) => Expr> = {
  log10: (x) => logarithm(x, LOG10_2, Math.LOG10E),
  sech: (x) => {
    const small = decay(neg(abs(x)));
    return div(mul(2, small), add(1, square(small)));
  },
  asinh: (x) =>
    withSignOf(x, areaFunction(abs(x), add(abs(x), div(square(x), add(1, call("sqrt", add(1, square(x)))))))),
  acosh: (x) => areaFunction(x, add(sub(x, 1), mul(call("sqrt", sub(x, 1)), call("sqrt", add(x, 1))))),
  atanh: (x) => withSignOf(x, mul(0.5, logOfOnePlus(div(mul(2, abs(x)), sub(1, abs(x)))))),
  atan2,
  erf,
  erfc: (x) => select(sub(x, ERFC_START), tail(x), sub(1, erf(x))),
  mod,
};
