import { COORDINATES, type Expr, nodesOf, TIME } from "../../formula/expression.ts";
import { shareAt } from "../../lattice/nodes.ts";
import { timeAt } from "../../scenario/clock.ts";
import { EDGE_NORMAL } from "../../scenario/condition.ts";
import type { Problem } from "../../scenario/problem.ts";
import { extended } from "../../simulation/extension.ts";
import { type Mesh, nodesAlong, strideOf } from "../../simulation/fields.ts";
import { arrayEvaluator } from "./arrays.ts";
import { type Moment, partialFields } from "./field.ts";
import { inPartials, isPartial } from "./partials.ts";
import type { Patch } from "./patches.ts";

/** Multilinear interpolation at the same patches of many fields, which need values in the region only. */
export function patchValues(
  mesh: Mesh,
  patches: readonly Pick<Patch, "point">[],
): (field: Float64Array) => Float64Array {
  const axes = mesh.cells.map((n, axis) => {
    const nodes = nodesAlong(mesh, axis);
    const cells = patches.map(({ point }) =>
      Math.min(n - 1, Math.floor(n * Math.max(0, shareAt(mesh, axis, point[axis])))),
    );
    const shares = cells.map((cell, k) => (patches[k].point[axis] - nodes[cell]) / (nodes[cell + 1] - nodes[cell]));
    return { cells, shares, stride: strideOf(mesh, axis) };
  });
  return (field) => {
    const values = extended(mesh, field);
    const along = (k: number, axis: number, base: number): number => {
      if (axis < 0) return values[base];
      const { cells, shares, stride } = axes[axis];
      const low = along(k, axis - 1, base + cells[k] * stride);
      return low + shares[k] * (along(k, axis - 1, base + (cells[k] + 1) * stride) - low);
    };
    return new Float64Array(patches.length).map((_, k) => along(k, axes.length - 1, 0));
  };
}

/** The integral of a formula that may hold `EDGE_NORMAL`. Only the species are interpolated, so a step in it stays sharp. */
export function surfaceIntegral(
  formula: Expr,
  problem: Problem,
  mesh: Mesh,
  patches: readonly Patch[],
): (moment: Moment) => number {
  if (patches.length === 0) return () => 0;
  const root = inPartials(formula);
  const partialOf = partialFields(nodesOf([root]).filter(isPartial), problem, mesh);
  const [evaluate, atPatches] = [arrayEvaluator(root, patches.length), patchValues(mesh, patches)];
  const geometry = new Map(
    problem.axes.flatMap((axis) => [
      [COORDINATES[axis], Float64Array.from(patches, ({ point }) => point[axis])],
      [EDGE_NORMAL[axis], Float64Array.from(patches, ({ normal }) => normal[axis])],
    ]),
  );
  return ({ time, values }) => {
    const density = evaluate((leaf) =>
      leaf === TIME
        ? Float64Array.of(timeAt(problem, time))
        : (geometry.get(leaf) ?? atPatches(partialOf(leaf, values))),
    );
    const total = density.reduce((sum, value, k) => sum + value * patches[k].area, 0);
    return Number.isFinite(total) ? total : Number.NaN;
  };
}
