import { add, call, div, gate, mul, neg, pow, rebuild, select, sub, sum } from "./algebra.ts";
import { isJump, isKink } from "./breaks.ts";
import {
  type Axis,
  COORDINATES,
  contains,
  type Expr,
  fold,
  ONE,
  rateName,
  speciesLeaf,
  TIME,
  ZERO,
} from "./expression.ts";
import { slopeOfLookup } from "./tableSlopes.ts";

const bell = (a: Expr): Expr => mul(2 / Math.sqrt(Math.PI), call("exp", neg(pow(a, 2))));

/** f′(a), given a and f(a). */
const SLOPES: Record<string, (a: Expr, f: Expr) => Expr> = {
  sin: (a) => call("cos", a),
  cos: (a) => neg(call("sin", a)),
  tan: (_, f) => add(1, pow(f, 2)),
  asin: (a) => div(1, call("sqrt", sub(1, pow(a, 2)))),
  acos: (a) => div(-1, call("sqrt", sub(1, pow(a, 2)))),
  atan: (a) => div(1, add(1, pow(a, 2))),
  sinh: (a) => call("cosh", a),
  cosh: (a) => call("sinh", a),
  tanh: (_, f) => sub(1, pow(f, 2)),
  sech: (a, f) => neg(mul(f, call("tanh", a))),
  asinh: (a) => div(1, call("sqrt", add(1, pow(a, 2)))),
  acosh: (a) => div(1, call("sqrt", mul(sub(a, 1), add(a, 1)))),
  atanh: (a) => div(1, mul(sub(1, a), add(1, a))),
  erf: bell,
  erfc: (a) => neg(bell(a)),
  exp: (_, f) => f,
  log: (a) => div(1, a),
  log10: (a) => div(Math.LOG10E, a),
  sqrt: (_, f) => div(0.5, f),
  // One-sided at 0, so that |x|² has the curvature of x².
  abs: (a) => select(neg(a), -1, 1),
  H: () => ZERO,
  sign: () => ZERO,
  floor: () => ZERO,
  delta: () => ZERO,
};

/** Far out in a front such as 1/(1 + eˣ) the slope is zero, but its formula is 0·∞ once the denominator overflows. */
function zeroInTail(denominator: Expr, slope: Expr): Expr {
  const mayOverflow = contains(denominator, ({ op, name }) => op === "call" && ["exp", "cosh", "sinh"].includes(name));
  return mayOverflow ? select(sub(call("abs", denominator), 1e100), 0, slope) : slope;
}

/** Where the base of a root is zero and flat, as in √max(0, x), the slope is zero, but its formula is ∞·0. */
function zeroWhereFlat(base: Expr, baseSlope: Expr, slope: Expr): Expr {
  const isRegular = add(call("abs", base), call("abs", baseSlope));
  return baseSlope.op === "number" ? slope : select(sub(Number.MIN_VALUE, isRegular), 0, slope);
}

function powerRule(base: Expr, exponent: Expr, baseSlope: Expr): Expr {
  const slope = mul(mul(exponent, pow(base, sub(exponent, 1))), baseSlope);
  if (exponent.op !== "number") return slope;
  const guarded =
    Number.isInteger(exponent.value) || exponent.value > 1 ? slope : zeroWhereFlat(base, baseSlope, slope);
  return exponent.value < 0 ? zeroInTail(base, guarded) : guarded;
}

function chainRule(expr: Expr, [da, db, dc]: Expr[]): Expr {
  const [a, b] = expr.args;
  switch (expr.op) {
    case "mul":
      return add(mul(da, b), mul(a, db));
    case "div":
      return da === ZERO ? zeroInTail(b, div(neg(mul(expr, db)), b)) : div(sub(da, mul(expr, db)), b);
    case "pow":
      return add(
        powerRule(a, b, da),
        db === ZERO ? ZERO : select(call("abs", expr), mul(mul(expr, call("log", a)), db), 0),
      );
    case "select":
      return select(a, db, dc);
    case "gate":
      return gate(a, db);
    case "lookup":
      return sum(
        [db, dc ?? ZERO].map((slope, axis) => (slope === ZERO ? ZERO : mul(slopeOfLookup(expr, axis), slope))),
      );
    case "call":
      if (expr.name === "mod") return sub(da, mul(db, div(sub(a, expr), b)));
      if (expr.name === "atan2") return div(sub(mul(b, da), mul(a, db)), add(pow(a, 2), pow(b, 2)));
      if (expr.name === "min") return select(sub(a, b), db, da);
      if (expr.name === "max") return select(sub(a, b), da, db);
      if (expr.name === "sqrt") return zeroWhereFlat(a, da, mul(SLOPES.sqrt(a, expr), da));
      return mul(SLOPES[expr.name](a, expr), da);
    default:
      return rebuild(expr, [da, db].slice(0, expr.args.length));
  }
}

/** The directional derivative in which each leaf changes at the rate that `seed` gives it. */
export function differentiateAlong(root: Expr, seed: (leaf: Expr) => Expr | undefined): Expr {
  return fold<Expr>(root, (expr, slopes) => {
    if (expr.args.length === 0) return seed(expr) ?? ZERO;
    return slopes.every((slope) => slope === ZERO) ? ZERO : chainRule(expr, slopes);
  });
}

export function differentiate(root: Expr, variable: Expr): Expr {
  return differentiateAlong(root, (leaf) => (leaf === variable ? ONE : undefined));
}

/** ∂F along an axis by the chain rule, given the slope of each species. */
export const bySlopes = (F: Expr, axis: Axis, slopeOf: (species: Expr) => Expr | undefined): Expr =>
  differentiateAlong(F, (leaf) =>
    leaf.op === "species" ? slopeOf(leaf) : leaf === COORDINATES[axis] ? ONE : undefined,
  );

/** Carries out every ∂ in an expression that holds no species. */
export function applyDerivatives(root: Expr): Expr {
  return fold<Expr>(root, (expr, args) =>
    expr.op === "derivative" ? differentiate(args[0], COORDINATES[expr.value]) : rebuild(expr, args),
  );
}

/** The most derivatives that are nested anywhere in `root`: along `axis` or any, and around the leaves that `counts` accepts or any. */
export function orderOf(root: Expr, axis?: Axis, counts: (leaf: Expr) => boolean = () => true): number {
  const order = fold<number>(root, (expr, orders) => {
    if (orders.length === 0) return counts(expr) ? 0 : -Infinity;
    return Math.max(...orders) + Number(expr.op === "derivative" && (axis ?? expr.value) === expr.value);
  });
  return Math.max(0, order);
}

/** The same for one species. */
export const orderIn = (root: Expr, species: string, axis?: Axis): number =>
  orderOf(root, axis, ({ op, name }) => op === "species" && name === species);

/** A stand-in that can be evaluated at a point: each ∂F becomes F times `perLength` of its axis. */
export function withoutDerivatives(root: Expr, perLength: (axis: number) => number = () => 1): Expr {
  return fold<Expr>(root, (expr, args) =>
    expr.op === "normal"
      ? args[0]
      : expr.op === "derivative"
        ? mul(perLength(expr.value), args[0])
        : rebuild(expr, args),
  );
}

/**
 * A jump has no derivative as a formula, and a kink no second one. Their difference quotients are the right spikes.
 * An angle's cut is no such jump: the slope that is meant goes smoothly across it.
 */
export function hasSpike(operand: Expr, axes: number, order: number): boolean {
  const isSpiky = (part: Expr): boolean =>
    isJump(part) ? part.name !== "atan2" : (part.op === "call" && part.name === "delta") || (order > 1 && isKink(part));
  return contains(operand, (part) => (part.uses & axes) !== 0 && isSpiky(part));
}

/** ∂/∂t by the chain rule, with a species named u_t for the rate of u. */
export const inTime = (root: Expr): Expr =>
  differentiateAlong(root, (leaf) =>
    leaf.op === "species" ? speciesLeaf(rateName(leaf.name)) : leaf === TIME ? ONE : undefined,
  );
