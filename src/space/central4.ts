import { add, mul, select, sub, sum } from "../formula/algebra.ts";
import { type Axis, type Expr, ZERO } from "../formula/expression.ts";
import { outward } from "../scenario/condition.ts";
import type { Grid } from "./grid.ts";
import type { Sampler } from "./stencil.ts";

/** Sees every second node along `axes`. */
function everySecond(grid: Grid, sampler: Sampler, axes: readonly Axis[]): Sampler {
  const scaled = (offset: number, axis: number): number => (axes.includes(axis as Axis) ? 2 * offset : offset);
  return {
    ...sampler,
    species: (index, offset, isFrozen) => sampler.species(index, offset.map(scaled), isFrozen),
    onSide: (side, offset) => sampler.onSide(side, scaled(offset, side >> 1)),
    coordinate(axis, offset) {
      const at = (cells: number): Expr => sampler.coordinate(axis, scaled(offset + cells, axis));
      return Number.isInteger(offset) || grid.isEven(axis) ? at(0) : mul(0.5, add(at(-0.5), at(0.5)));
    },
  };
}

/**
 * Richardson's extrapolation of the central stencil S for terms along `axes`: (4S(h) − S(2h))/3 inside, S(h) next to
 * a side, and 2S(h) − S(2h) on a side, where S has order 1. A mixed term keeps S(h) there too.
 */
export function extrapolated(
  grid: Grid,
  sampler: Sampler,
  axes: readonly Axis[],
  S: (grid: Grid, sampler: Sampler) => Expr,
): Expr {
  const fine = S(grid, sampler);
  if (fine === ZERO) return fine;
  const coarse = S(grid.everySecond(axes), everySecond(grid, sampler, axes));
  const sides = axes.flatMap((axis) => (grid.problem.periodic[axis] ? [] : [2 * axis, 2 * axis + 1]));
  const [on, beside] = [0, 1].map((depth) => sum(sides.map((side) => sampler.onSide(side, depth * outward(side)))));
  const onSide = axes.length === 1 ? sub(mul(2, fine), coarse) : fine;
  return select(on, onSide, select(beside, fine, add(fine, mul(1 / 3, sub(fine, coarse)))));
}
