import { add, dot, mul, sub } from "../formula/algebra.ts";
import type { Axis, Expr } from "../formula/expression.ts";

/** One derivative to difference, on the line of nodes through the place where it is wanted. */
export interface Line {
  axis: Axis;
  h: number;
  /** Whether that place is a node, as opposed to halfway between two. */
  isOnNode: boolean;
  /** An expression some cells further along the line. */
  at(expr: Expr, cells: number): Expr;
}

export interface DifferenceScheme {
  /** How many nodes to each side a derivative of this order reads. */
  reach(order: number): number;
  /** A species halfway between two nodes, from its values some cells to each side. */
  between(at: (cells: number) => Expr): Expr;
  /** ∂F, away from the sides. */
  derivative(F: Expr, line: Line): Expr;
  /** ∂F at a node on the side whose outward normal has this sign, given F there. It reads nothing outside the box. */
  derivativeOnSide(F: Expr, line: Line, sign: number, onSide: Expr): Expr;
  /** The same from the nodes alone, to the order of the scheme. */
  slopeOnSide(F: Expr, line: Line, sign: number): Expr;
}

/** Every derivative by the one rule ∂F = (F(i+½) − F(i−½))/h, which is conservative and of order 2. */
export const central2: DifferenceScheme = {
  reach: (order) => Math.max(1, Math.ceil(order / 2)),
  between: (at) => mul(0.5, add(at(-0.5), at(0.5))),
  derivative(F, { axis, h, isOnNode, at }) {
    // The first two cases are the same rule with its cancellations done in advance.
    if (isOnNode && F.op === "derivative" && F.value === axis) {
      const [operand] = F.args;
      return mul((1 / h) ** 2, sub(add(at(operand, -1), at(operand, 1)), mul(2, at(operand, 0))));
    }
    if (isOnNode && F.op === "species") return mul(1 / h / 2, sub(at(F, 1), at(F, -1)));
    return mul(1 / h, sub(at(F, 0.5), at(F, -0.5)));
  },
  derivativeOnSide: (F, { h, at }, sign, onSide) => mul((2 * sign) / h, sub(onSide, at(F, -sign / 2))),
  slopeOnSide: (F, { h, at }, sign) =>
    mul(
      sign / h,
      dot(
        [1.5, -2, 0.5],
        [0, 1, 2].map((nodes) => at(F, -sign * nodes)),
      ),
    ),
};
