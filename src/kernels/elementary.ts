import { add, call, div, mul, neg, select, sub } from "../formula/algebra.ts";
import { ERF_END, ERFC_END, ERFC_QUOTIENT, ROOT_PI } from "../formula/errorFunction.ts";
import type { Expr } from "../formula/expression.ts";
import { both, type Form, less, orZero, where } from "./masks.ts";
import {
  abs,
  exp,
  growth,
  headOf,
  isWithin,
  joined,
  LARGEST_EXPONENT,
  logarithm,
  quotient,
  square,
  UNDERFLOW,
  upperAngle,
  withSignOf,
} from "./series.ts";

/** log₁₀ 2 in two parts, as ln 2 is. */
const LOG10_2 = [0.30102999566361177, 3.694239077158931e-13];
/** Below this, a square does not overflow. */
const LARGE = 2 ** 500;
/** Up to here, erfc is a normal number. */
const ERFC_NORMAL = 26;

const logOfOnePlus = (y: Expr): Expr => joined(logarithm(y, 1));

function atan2(y: Expr, x: Expr): Form {
  const size = add(abs(x), abs(y));
  const inUpperHalf = upperAngle(abs(y), x);
  return {
    value: withSignOf(where(less(y, 0), y), inUpperHalf),
    isRegular: both(less(0, size), less(size, LARGE)),
  };
}

/** The v of errorFunction.ts. */
const excess = (x: Expr): Expr => mul(x, sub(ROOT_PI, quotient(ERFC_QUOTIENT, x)));

function erf(signed: Expr): Form {
  const x = call("pmin", abs(signed), ERF_END);
  return { value: withSignOf(signed, div(sub(excess(x), growth(neg(square(x)))), add(1, excess(x)))) };
}

function erfc(signed: Expr): Form {
  const x = call("pmin", abs(signed), ERFC_NORMAL);
  const head = headOf(x);
  const tail = div(exp(neg(square(head)), mul(sub(head, x), add(head, x))), add(1, excess(x)));
  const value = abs(sub(where(less(signed, 0), 2), tail));
  return orZero(less(ERFC_END, signed), { value, isRegular: less(signed, ERFC_NORMAL) });
}

function mod(a: Expr, b: Expr): Form {
  const size = call("remainder", abs(a), abs(b));
  const rest = withSignOf(a, size);
  return { value: select(size, select(withSignOf(b, rest), rest, add(rest, b)), size) };
}

/** The functions that the engine lacks or is slow to call, in terms of what WebAssembly has. */
export const ELEMENTARY: Record<string, (a: Expr, b: Expr) => Form> = {
  log10(x) {
    const { n, rest } = logarithm(x);
    const value = add(mul(LOG10_2[0], n), add(mul(LOG10_2[1], n), mul(Math.LOG10E, rest)));
    return { value, isRegular: isWithin(n, LARGEST_EXPONENT) };
  },
  sech(x) {
    const value = div(2, add(exp(abs(x)), div(1, exp(abs(x)))));
    return orZero(less(-UNDERFLOW, abs(x)), { value, isRegular: isWithin(x, LARGEST_EXPONENT) });
  },
  asinh: (x) => ({
    value: withSignOf(x, logOfOnePlus(add(abs(x), div(square(x), add(1, call("sqrt", add(1, square(x)))))))),
    isRegular: isWithin(x, LARGE),
  }),
  acosh: (x) => ({
    value: logOfOnePlus(add(sub(x, 1), call("sqrt", mul(sub(x, 1), add(x, 1))))),
    isRegular: both(less(0, x), less(x, LARGE)),
  }),
  atanh: (x) => ({
    value: withSignOf(x, mul(0.5, logOfOnePlus(div(mul(2, abs(x)), sub(1, abs(x)))))),
    isRegular: isWithin(x, 1),
  }),
  atan2,
  erf,
  erfc,
  mod,
};
