import { add, call, div, mul, neg, pow, rebuild, select, sub, sum } from "./algebra.ts";
import { type Axis, COORDINATES, contains, type Expr, fold, node, ONE, Uses, ZERO } from "./expression.ts";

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
  exp: (_, f) => f,
  log: (a) => div(1, a),
  sqrt: (_, f) => div(0.5, f),
  abs: (a) => sub(call("H", a), call("H", neg(a))),
  H: () => ZERO,
};

function chainRule(expr: Expr, [da, db, dc]: Expr[]): Expr {
  const [a, b] = expr.args;
  switch (expr.op) {
    case "mul":
      return add(mul(da, b), mul(a, db));
    case "div":
      return div(sub(da, mul(expr, db)), b);
    case "pow":
      return add(mul(mul(b, pow(a, sub(b, 1))), da), mul(mul(expr, call("log", a)), db));
    case "select":
      return select(a, db, dc);
    case "call":
      if (expr.name === "min") return select(sub(a, b), db, da);
      if (expr.name === "max") return select(sub(a, b), da, db);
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

/** Carries out every ∂ in an expression that holds no species. */
export function applyDerivatives(root: Expr): Expr {
  return fold<Expr>(root, (expr, args) =>
    expr.op === "derivative" ? differentiate(args[0], COORDINATES[expr.value]) : rebuild(expr, args),
  );
}

function partial(operand: Expr, axis: Axis): Expr {
  // A step has no derivative as a formula, but its difference quotient is the right spike.
  const needsStencil = (expr: Expr): boolean =>
    expr.op === "derivative" || (expr.name === "H" && (expr.uses & (1 << axis)) !== 0);
  return operand.uses & Uses.state || contains(operand, needsStencil)
    ? node("derivative", [operand], "", axis)
    : differentiate(operand, COORDINATES[axis]);
}

function component(vector: Expr, axis: Axis): Expr {
  return fold<Expr>(vector, (expr, args) => (expr.op === "grad" ? partial(args[0], axis) : rebuild(expr, args)));
}

/** Simplifies a formula as it was read, and writes lap, div and grad as derivatives along `axes`. */
export function lower(root: Expr, axes: readonly Axis[]): Expr {
  return fold<Expr>(root, (expr, args) => {
    if (expr.op === "derivative") return partial(args[0], expr.value as Axis);
    if (expr.op === "lap") return sum(axes.map((axis) => partial(partial(args[0], axis), axis)));
    if (expr.op === "divergence") return sum(axes.map((axis) => partial(component(args[0], axis), axis)));
    return rebuild(expr, args);
  });
}
