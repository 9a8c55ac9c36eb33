import { AXIS_NAMES } from "../formula/expression.ts";
import { type Interval, within } from "../formula/interval.ts";
import { stridesOf, type View } from "../kernels/view.ts";
import type { Workspace } from "../kernels/workspace.ts";
import { nodeCoordinate, type Placement, shareAt } from "../lattice/nodes.ts";
import { clustersOf } from "../scenario/clusters.ts";
import type { Problem } from "../scenario/problem.ts";
import { cellsPerAxis } from "../scenario/settings.ts";
import type { SolverSpec } from "../scenario/types.ts";

/** Where the values of a field lie: cells + 1 nodes on each axis, x fastest. A periodic axis repeats its first node. */
export interface Mesh extends Placement {
  /** Those of the coordinates, for a mesh that is shown. */
  names?: readonly string[];
}

export const axisName = ({ names = AXIS_NAMES }: Mesh, axis: number): string => names[axis];

export const meshSize = ({ cells }: Pick<Mesh, "cells">): number => cells.reduce((size, n) => size * (n + 1), 1);

/** How far apart in a field two neighbours along an axis lie. */
export const strideOf = ({ cells }: Pick<Mesh, "cells">, axis: number): number =>
  meshSize({ cells: cells.slice(0, axis) });

export const meshOf = (problem: Problem, solver: Pick<SolverSpec, "cells" | "cluster">): Mesh => ({
  cells: cellsPerAxis(solver.cells, problem.axes.length),
  domain: problem.domain,
  names: problem.names,
  clusters: clustersOf(problem, solver),
});

/** The indices along each axis of the value at `position`. */
export function nodeAt({ cells }: Mesh, position: number): number[] {
  let rest = position;
  return cells.map((n) => {
    const index = rest % (n + 1);
    rest = (rest - index) / (n + 1);
    return index;
  });
}

export const pointOf = (mesh: Mesh, node: readonly number[]): number[] =>
  mesh.domain.map((_, axis) => nodeCoordinate(mesh, axis, node[axis]));

export const nodesAlong = (mesh: Mesh, axis: number): Float64Array =>
  new Float64Array(mesh.cells[axis] + 1).map((_, index) => nodeCoordinate(mesh, axis, index));

/** The place of a node as a fraction of its axis's length. The index need not be whole. */
export function fractionOf(mesh: Mesh, axis: number, index: number): number {
  const [low, high] = mesh.domain[axis];
  return mesh.clusters?.[axis] ? (nodeCoordinate(mesh, axis, index) - low) / (high - low) : index / mesh.cells[axis];
}

/** The reverse. */
export const indexAtFraction = (mesh: Mesh, axis: number, fraction: number): number =>
  mesh.cells[axis] * (mesh.clusters?.[axis] ? shareAt(mesh, axis, within(mesh.domain[axis], fraction)) : fraction);

export function copyOut(workspace: Workspace, field: View): Float64Array {
  const values = new Float64Array(meshSize(workspace.lattice));
  workspace.eachRow(field, (row, index) => values.set(row, index * row.length));
  return values;
}

export function valueAtNode(workspace: Workspace, field: View, node: readonly number[]): number {
  const strides = stridesOf(field);
  return workspace.doubles[node.reduce((address, index, axis) => address + index * strides[axis], field.value)];
}

export function copyIn(workspace: Workspace, field: View, values: Float64Array): void {
  workspace.eachRow(field, (row, index) => row.set(values.subarray(index * row.length, (index + 1) * row.length)));
}

/** The multilinear interpolant at a point of the box. */
export function interpolate(mesh: Mesh, values: Float64Array, point: readonly number[]): number {
  const { cells } = mesh;
  const along = (axis: number, base: number): number => {
    if (axis < 0) return values[base];
    const position = shareAt(mesh, axis, point[axis]) * cells[axis];
    const cell = Math.max(0, Math.min(cells[axis] - 1, Math.floor(position)));
    const [low, high] = [cell, cell + 1].map((index) => nodeCoordinate(mesh, axis, index));
    const share = mesh.clusters?.[axis] ? (point[axis] - low) / (high - low) : position - cell;
    const [left, right] = [cell, cell + 1].map((index) => along(axis - 1, base * (cells[axis] + 1) + index));
    const value = (1 - share) * left + share * right;
    // On a node, a neighbour that has no value does not count.
    const isOnNode = Number.isNaN(value) && Math.abs(position - Math.round(position)) < 1e-9;
    return isOnNode ? (position - cell < 0.5 ? left : right) : value;
  };
  return along(cells.length - 1, 0);
}

/** The range of the values that exist. */
export function rangeOf(values: Float64Array): Interval {
  let [low, high] = [Infinity, -Infinity];
  for (let k = 0; k < values.length; k++) {
    if (values[k] < low) low = values[k];
    if (values[k] > high) high = values[k];
  }
  return [low, high];
}
