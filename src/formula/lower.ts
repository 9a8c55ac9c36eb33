import { call, div, mul, pow, rebuild, sum } from "./algebra.ts";
import { withSteps } from "./cases.ts";
import { differentiate, hasSpike, inTime } from "./derivative.ts";
import { type Axis, COORDINATES, type Expr, fold, node, ONE, TIME_AXIS, Uses, ZERO } from "./expression.ts";
import { holdsDerivative } from "./kinds.ts";
import { FLAT, type Metric } from "./metric.ts";

function partial(operand: Expr, axis: Axis, spiky = hasSpike(operand, 1 << axis, 1)): Expr {
  return spiky || operand.uses & Uses.state || holdsDerivative(operand)
    ? node("derivative", [operand], "", axis)
    : differentiate(operand, COORDINATES[axis]);
}

/** Along the unit vector of an axis. */
function component(vector: Expr, axis: Axis, metric: Metric): Expr {
  return fold<Expr>(vector, (expr, args) => {
    if (expr.op === "grad") return div(partial(args[0], axis), metric[axis].scale);
    return expr.op === "vector" ? args[axis] : rebuild(expr, args);
  });
}

/** A vector formula as it was read, as one scalar formula for each axis. They are still to be lowered. */
export function componentsOf(vector: Expr, axes: readonly Axis[]): Expr[] {
  const unit = (axis: Axis): Expr[] => axes.map((other) => (other === axis ? ONE : ZERO));
  return axes.map((axis) => node("dot", [node("vector", unit(axis)), vector]));
}

/** Simplifies a formula as it was read. Writes conditions as steps, and vectors, lap, div and grad along `axes`. */
export function lower(root: Expr, axes: readonly Axis[], metric: Metric = FLAT): Expr {
  const dot = (a: Expr, b: Expr): Expr =>
    sum(
      axes.map((axis) => {
        const [left, right] = [a, b].map((vector) => component(vector, axis, metric));
        return left === right ? pow(left, 2) : mul(left, right);
      }),
    );
  const squares = new Map<Expr, Expr>();
  return fold<Expr>(withSteps(root), (expr, args) => {
    const [operand, other] = args;
    const isSecond = (): boolean => expr.op !== "derivative" || holdsDerivative(expr.args[0]);
    const outer = (inner: Expr, axis: Axis): Expr =>
      partial(inner, axis, hasSpike(expr, 1 << axis, isSecond() ? 2 : 1));
    const divergence = (vector: Expr): Expr =>
      sum(
        axes.map((axis) => {
          const { weight, scale } = metric[axis];
          return div(outer(mul(weight, component(vector, axis, metric)), axis), mul(scale, weight));
        }),
      );
    if (expr.op === "derivative" && expr.value === TIME_AXIS) return inTime(operand);
    if (expr.op === "derivative") return outer(operand, expr.value as Axis);
    if (expr.op === "lap") return divergence(node("grad", [operand]));
    if (expr.op === "divergence") return divergence(operand);
    if (expr.op === "grad" && axes.length === 1) return component(node("grad", args), axes[0], metric);
    if (expr.op === "dot") return dot(operand, other);
    if (expr.op === "norm") {
      squares.set(expr, dot(operand, operand));
      return call("sqrt", dot(operand, operand));
    }
    // |v|² is smooth where v is zero, and the square of a root is not.
    const square = expr.op === "pow" && squares.get(expr.args[0]);
    return square ? pow(square, div(other, 2)) : rebuild(expr, args);
  });
}
