import type { Axis } from "../formula/expression.ts";

/** Node indices from `from` up to but not including `to`, along all three axes. */
export interface Box {
  readonly from: readonly number[];
  readonly to: readonly number[];
}

/** From one node to another, in cells along all three axes. Halves lie between nodes. */
export type Offset = readonly number[];

export const ALL_AXES: readonly Axis[] = [0, 1, 2];
export const HERE: Offset = [0, 0, 0];

export const moved = (offset: Offset, axis: Axis, by: number): Offset => offset.with(axis, offset[axis] + by);

/** The whole offsets from −`reach` to `reach`. */
export const offsetsWithin = (reach: number): number[] => Array.from({ length: 2 * reach + 1 }, (_, k) => k - reach);

export const nodeCount = ({ from, to }: Box): number =>
  ALL_AXES.reduce<number>((count, axis) => count * Math.max(0, to[axis] - from[axis]), 1);

export const holds = ({ from, to }: Box, node: readonly number[]): boolean =>
  node.every((index, axis) => index >= from[axis] && index < to[axis]);

/** `box` with a new range along one axis: by default the single layer `from`. */
export function restrict(box: Box, axis: Axis, from: number, to = from + 1): Box {
  return { from: box.from.with(axis, from), to: box.to.with(axis, to) };
}

/** Disjoint slices that cover what `outer` has beyond `inner`, along `axes`. */
export function shell(outer: Box, inner: Box, axes: readonly Axis[]): Box[] {
  const slices: Box[] = [];
  let rest = outer;
  for (const axis of axes.toReversed()) {
    slices.push(
      restrict(rest, axis, rest.from[axis], inner.from[axis]),
      restrict(rest, axis, inner.to[axis], rest.to[axis]),
    );
    rest = restrict(rest, axis, inner.from[axis], inner.to[axis]);
  }
  return slices.filter((slice) => nodeCount(slice) > 0);
}

/** What arrays over a grid need to know of it. */
export interface Lattice {
  readonly cells: readonly number[];
  /** For each axis, how many nodes a stencil reads to each side. */
  readonly reach: readonly number[];
  /** Every distinct node. */
  readonly nodes: Box;
  /** The nodes whose stencils meet no side, where most of the work is done. */
  readonly interior: Box;
  /** The nodes that are solved for. */
  readonly active: Box;
}

export const overlap = (a: Box, b: Box): Box => ({
  from: a.from.map((index, axis) => Math.max(index, b.from[axis])),
  to: a.to.map((index, axis) => Math.min(index, b.to[axis])),
});
