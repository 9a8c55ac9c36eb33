import { div, mul, rebuild, sum } from "./algebra.ts";
import { differentiate, hasSpike, inTime } from "./derivative.ts";
import { type Axis, COORDINATES, contains, type Expr, fold, node, TIME_AXIS, Uses } from "./expression.ts";
import { FLAT, type Metric } from "./metric.ts";

function partial(operand: Expr, axis: Axis, spiky = hasSpike(operand, 1 << axis, 1)): Expr {
  return spiky || operand.uses & Uses.state || contains(operand, ({ op }) => op === "derivative")
    ? node("derivative", [operand], "", axis)
    : differentiate(operand, COORDINATES[axis]);
}

function component(vector: Expr, axis: Axis, scale: Expr): Expr {
  return fold<Expr>(vector, (expr, args) =>
    expr.op === "grad" ? div(partial(args[0], axis), scale) : rebuild(expr, args),
  );
}

/** Simplifies a formula as it was read, and writes lap, div and grad as derivatives along `axes`. */
export function lower(root: Expr, axes: readonly Axis[], metric: Metric = FLAT): Expr {
  return fold<Expr>(root, (expr, [operand, ...others]) => {
    const isSecond = (): boolean => expr.op !== "derivative" || contains(expr.args[0], ({ op }) => op === "derivative");
    const outer = (inner: Expr, axis: Axis): Expr =>
      partial(inner, axis, hasSpike(expr, 1 << axis, isSecond() ? 2 : 1));
    const divergence = (vector: Expr): Expr =>
      sum(
        axes.map((axis) => {
          const { weight, scale } = metric[axis];
          return div(outer(mul(weight, component(vector, axis, scale)), axis), mul(scale, weight));
        }),
      );
    if (expr.op === "derivative" && expr.value === TIME_AXIS) return inTime(operand);
    if (expr.op === "derivative") return outer(operand, expr.value as Axis);
    if (expr.op === "lap") return divergence(node("grad", [operand]));
    if (expr.op === "divergence") return divergence(operand);
    return rebuild(expr, operand ? [operand, ...others] : []);
  });
}
