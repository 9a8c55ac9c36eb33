import { add, div, dot, mul, sub } from "../formula/algebra.ts";
import { type Axis, COORDINATES, type Expr } from "../formula/expression.ts";

// Every derivative by the one rule ∂F = (F(i+½) − F(i−½))/h, which is conservative and of order 2.

/** One derivative to difference, on the line of nodes through the place where it is wanted. */
export interface Line {
  axis: Axis;
  /** The spacing, where that is even. */
  h?: number;
  /** Whether that place is a node, as opposed to halfway between two. */
  isOnNode: boolean;
  /** An expression some cells further along the line. */
  at(expr: Expr, cells: number): Expr;
}

/** How many nodes to each side a derivative of this order reads. */
export const centralReach = (order: number): number => Math.max(1, Math.ceil(order / 2));

/** A species halfway between two nodes, from its values some cells to each side. */
export const between = (at: (cells: number) => Expr): Expr => mul(0.5, add(at(-0.5), at(0.5)));

/** 1 over the distance between the half steps to either side. */
export const perCell = ({ axis, h, at }: Line): Expr =>
  div(1, h ?? sub(at(COORDINATES[axis], 0.5), at(COORDINATES[axis], -0.5)));

/** The same on a side, where the box cuts the cell in half. */
export const perHalfCell = (line: Line): Expr => mul(line.h ? 2 : 1, perCell(line));

/** ∂F, away from the sides. */
export function derivative(F: Expr, line: Line): Expr {
  const { axis, h, isOnNode, at } = line;
  // The first two cases are the same rule with its cancellations done in advance.
  if (h && isOnNode && F.op === "derivative" && F.value === axis) {
    const [operand] = F.args;
    return mul((1 / h) ** 2, sub(add(at(operand, -1), at(operand, 1)), mul(2, at(operand, 0))));
  }
  if (isOnNode && F.op === "species") return mul(mul(0.5, perCell(line)), sub(at(F, 1), at(F, -1)));
  return mul(perCell(line), sub(at(F, 0.5), at(F, -0.5)));
}

/** ∂F at a node on the side whose outward normal has this sign, given F there. It reads nothing outside the box. */
export const derivativeOnSide = (F: Expr, line: Line, sign: number, onSide: Expr): Expr =>
  mul(mul(sign, perHalfCell(line)), sub(onSide, line.at(F, -sign / 2)));

/** How far into the box `slopeOnSide` reads. */
export const SLOPE_REACH = 2;

/** ∂F on a side, from three nodes alone. */
export function slopeOnSide(F: Expr, { axis, h, at }: Line, sign: number): Expr {
  const rise = (of: Expr): Expr =>
    dot(
      [1.5, -2, 0.5],
      [0, 1, 2].map((nodes) => at(of, -sign * nodes)),
    );
  return h ? mul(sign / h, rise(F)) : div(rise(F), rise(COORDINATES[axis]));
}
