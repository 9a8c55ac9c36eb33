import { evaluator } from "../../formula/evaluate.ts";
import { COORDINATES, type Expr, ONE } from "../../formula/expression.ts";
import { widthOf, within } from "../../formula/interval.ts";
import { axisOfSide } from "../../scenario/condition.ts";
import type { Problem } from "../../scenario/problem.ts";
import { type Mesh, nodesAlong } from "../../simulation/fields.ts";

/** For each axis, the weight of each node along it. A node's own weight is their product. */
export type Weights = number[][];

/** The angles that a geometry has and its domain lacks, in half turns: a sphere's 4π, or a circle's 2π. */
export function missingAngle({ metric, axes }: Problem): 0 | 2 | 4 {
  const isSphere = metric[1].weight !== ONE;
  if (isSphere) return ([4, 2, 0] as const)[axes.length - 1];
  return metric[0].weight === ONE || axes.some((axis) => metric[axis].scale !== ONE) ? 0 : 2;
}

/** `formula` along one axis, through the middle of the box. */
function profileOf(formula: Expr, { domain }: Mesh, axis: number): (x: number) => number {
  const evaluate = evaluator(formula);
  return (x) => evaluate((leaf) => (leaf === COORDINATES[axis] ? x : within(domain[COORDINATES.indexOf(leaf)], 0.5)));
}

/** The integral of `density` over each node's cell, which ends midway to its neighbours, by Simpson's rule. */
function cellIntegrals(mesh: Mesh, axis: number, density: (x: number) => number): number[] {
  const [n, nodes] = [mesh.cells[axis], nodesAlong(mesh, axis)];
  const even = mesh.clusters?.[axis] ? undefined : widthOf(mesh.domain[axis]) / n;
  const halfAfter = (index: number): number =>
    index < 0 || index === n ? 0 : (even ?? nodes[index + 1] - nodes[index]) / 2;
  return Array.from(nodes, (x, index) => {
    const [below, above] = [halfAfter(index - 1), halfAfter(index)];
    const [a, middle, b] = [x - below, x + (above - below) / 2, x + above].map(density);
    return (below + above) * ((a + 4 * middle + b) / 6);
  });
}

function allRound(problem: Problem, weights: Weights): Weights {
  const angle = missingAngle(problem) * Math.PI || 1;
  return weights.map((list, axis) => (axis ? list : list.map((weight) => angle * weight)));
}

/** The volumes of the cells whose sum the solver conserves. */
export function volumeWeights(problem: Problem, mesh: Mesh): Weights {
  const { axes, metric } = problem;
  return allRound(
    problem,
    axes.map((axis) => cellIntegrals(mesh, axis, profileOf(metric[axis].weight, mesh, axis))),
  );
}

/** The areas of those cells on a side: the volume's density over the scale across it, which is a product of profiles. */
export function areaWeights(problem: Problem, mesh: Mesh, side: number): Weights {
  const across = axisOfSide(side);
  const weights = problem.axes.map((axis) => {
    const [weight, scale] = [problem.metric[axis].weight, problem.metric[across].scale].map((formula) =>
      profileOf(formula, mesh, axis),
    );
    const [n, range] = [mesh.cells[axis], mesh.domain[axis]];
    const middle = within(range, 0.5);
    if (axis === across) {
      const size = weight(range[side & 1]);
      // sin π is not quite zero.
      const area = size > 1e-14 * weight(middle) ? size / scale(middle) : 0;
      return Array.from({ length: n + 1 }, (_, index) => (index === (side & 1 ? n : 0) ? area : 0));
    }
    const ratio = (x: number): number => (weight(x) * scale(middle)) / scale(x);
    return cellIntegrals(mesh, axis, (x) => ratio(scale(x) ? x : x + 1e-14 * (middle - x)));
  });
  return allRound(problem, weights);
}

/** Sums a line at a time, which keeps round-off from looking like drift. A node without weight needs no value. */
export function weightedSum(weights: Weights, field: Float64Array): number {
  const along = (axis: number, base: number): number => {
    const list = weights[axis];
    let total = 0;
    for (let k = 0, at = base * list.length; k < list.length; k++, at++)
      if (list[k]) total += list[k] * (axis ? along(axis - 1, at) : field[at]);
    return total;
  };
  return along(weights.length - 1, 0);
}

export const totalOf = (weights: Weights): number =>
  weights.reduce((product, list) => product * list.reduce((a, b) => a + b), 1);
