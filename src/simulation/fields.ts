import { AXIS_NAMES } from "../formula/expression.ts";
import type { Interval } from "../formula/interval.ts";
import { stridesOf, type View } from "../kernels/view.ts";
import type { Workspace } from "../kernels/workspace.ts";

/** Where the values of a field lie: cells + 1 nodes on each axis, x fastest. A periodic axis repeats its first node. */
export interface Mesh {
  cells: readonly number[];
  domain: readonly Interval[];
  /** Those of the coordinates, for a mesh that is shown. */
  names?: readonly string[];
}

export const axisName = ({ names = AXIS_NAMES }: Mesh, axis: number): string => names[axis];

export const meshSize = ({ cells }: Pick<Mesh, "cells">): number => cells.reduce((size, n) => size * (n + 1), 1);

export function nodeCoordinate({ cells, domain }: Mesh, axis: number, index: number): number {
  const [low, high] = domain[axis];
  return low + ((high - low) * index) / cells[axis];
}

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
export function interpolate({ cells, domain }: Mesh, values: Float64Array, point: readonly number[]): number {
  const along = (axis: number, base: number): number => {
    if (axis < 0) return values[base];
    const [low, high] = domain[axis];
    const position = ((point[axis] - low) / (high - low)) * cells[axis];
    const cell = Math.max(0, Math.min(cells[axis] - 1, Math.floor(position)));
    const [left, right] = [cell, cell + 1].map((index) => along(axis - 1, base * (cells[axis] + 1) + index));
    const value = (1 - (position - cell)) * left + (position - cell) * right;
    // On a node, a neighbour that has no value does not count.
    const isOnNode = Number.isNaN(value) && Math.abs(position - Math.round(position)) < 1e-9;
    return isOnNode ? (position - cell < 0.5 ? left : right) : value;
  };
  return along(cells.length - 1, 0);
}
