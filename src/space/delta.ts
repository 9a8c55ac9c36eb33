import { call, div, mul, select, sub } from "../formula/algebra.ts";
import { differentiate } from "../formula/derivative.ts";
import { type Axis, COORDINATES, type Expr } from "../formula/expression.ts";
import { widthOf } from "../formula/interval.ts";
import type { Grid } from "./grid.ts";

/** Of the axis: a point this far outside the box is still on its side. */
const SLACK = 1e-12;

/** δ(g) for a g that is linear in one coordinate, shared between the two nearest nodes. `cell` holds the ends of the node's own. */
export function hat(grid: Grid, g: Expr, axis: Axis, cell: readonly Expr[]): Expr {
  const { problem } = grid;
  const [x, range] = [COORDINATES[axis], problem.domain[axis]];
  const slope = differentiate(g, x);
  const offset = div(g, slope);
  const [below, above] = [sub(x, cell[0]), sub(cell[1], x)];
  const towardPoint = select(offset, select(below, below, above), select(above, above, below));
  const h = grid.isEven(axis) ? grid.spacingAt(2 * axis) : mul(2, towardPoint);
  const density = (distance: Expr, width: Expr | number): Expr =>
    div(call("max", 0, sub(1, div(distance, h))), mul(width, call("abs", slope)));
  const length = widthOf(range);
  if (problem.periodic[axis]) {
    const turns = call("floor", sub(div(offset, length), -0.5));
    return density(call("abs", sub(offset, mul(length, turns))), h);
  }
  const beyond = sub(call("abs", sub(sub(x, offset), range[0] + length / 2)), length * (0.5 + SLACK));
  return select(beyond, 0, density(call("abs", offset), sub(cell[1], cell[0])));
}
