import { call, div, mul, select, sub } from "../formula/algebra.ts";
import { differentiate } from "../formula/derivative.ts";
import { type Axis, COORDINATES, type Expr } from "../formula/expression.ts";
import { widthOf } from "../formula/interval.ts";
import type { Grid } from "./grid.ts";

/** Of a cell: a point this far outside the box is still on its side. */
const SLACK = 1e-9;

/** δ(g) for a g that is linear in one coordinate, shared between the two nearest nodes. `cell` is the node's own width. */
export function hat({ problem, spacing }: Grid, g: Expr, axis: Axis, cell: Expr): Expr {
  const [x, h, range] = [COORDINATES[axis], spacing[axis], problem.domain[axis]];
  const slope = differentiate(g, x);
  const offset = div(g, slope);
  const density = (distance: Expr, width: Expr | number): Expr =>
    div(call("max", 0, sub(1, div(distance, h))), mul(width, call("abs", slope)));
  const length = widthOf(range);
  if (problem.periodic[axis]) {
    const turns = call("floor", sub(div(offset, length), -0.5));
    return density(call("abs", sub(offset, mul(length, turns))), h);
  }
  const beyond = sub(call("abs", sub(sub(x, offset), range[0] + length / 2)), length / 2 + SLACK * h);
  return select(beyond, 0, density(call("abs", offset), cell));
}
