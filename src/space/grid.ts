import type { Axis } from "../formula/expression.ts";
import { axisOfSide } from "../scenario/condition.ts";
import type { Problem, Species } from "../scenario/problem.ts";

/** Node indices from `from` up to but not including `to`, along all three axes. */
export interface Box {
  readonly from: readonly number[];
  readonly to: readonly number[];
}

export const ALL_AXES: readonly Axis[] = [0, 1, 2];

export const nodeCount = ({ from, to }: Box): number =>
  ALL_AXES.reduce<number>((count, axis) => count * Math.max(0, to[axis] - from[axis]), 1);

/** `box` with a new range along one axis: by default the single layer `from`. */
export function restrict(box: Box, axis: Axis, from: number, to = from + 1): Box {
  return { from: box.from.with(axis, from), to: box.to.with(axis, to) };
}

/** Nodes x_i = a + ih. An axis that the problem lacks has one node. */
export class Grid {
  readonly problem: Problem;
  readonly cells: readonly number[];
  readonly spacing: readonly number[];
  /** Every distinct node: on a periodic axis the last node is the first. */
  readonly nodes: Box;
  /** The nodes that lie on no side. */
  readonly interior: Box;
  /** The nodes where at least one species is unknown. */
  readonly active: Box;

  constructor(problem: Problem, cells: readonly number[]) {
    this.problem = problem;
    this.cells = cells;
    this.spacing = problem.domain.map(([low, high], axis) => (high - low) / cells[axis]);
    this.nodes = this.boxWithout(() => false);
    this.interior = this.boxWithout(() => true);
    this.active = this.boxWithout((side) => problem.species.every(({ sides }) => sides[side].kind === "dirichlet"));
  }

  /** A Dirichlet side owns its corners. */
  unknowns({ sides }: Species): Box {
    return this.boxWithout((side) => sides[side].kind === "dirichlet");
  }

  holds({ from, to }: Box, node: readonly number[]): boolean {
    return node.every((index, axis) => index >= from[axis] && index < to[axis]);
  }

  /** The layer of `box` that lies on a side. */
  face(box: Box, side: number): Box {
    const axis = axisOfSide(side);
    return restrict(box, axis, side & 1 ? this.cells[axis] : 0);
  }

  /** The part of `box` within `depth` nodes of a side. */
  rim(box: Box, side: number, depth: number): Box {
    const axis = axisOfSide(side);
    const [from, to] = [box.from[axis], box.to[axis]];
    return side & 1
      ? restrict(box, axis, Math.max(from, this.cells[axis] - depth), to)
      : restrict(box, axis, from, Math.min(to, depth + 1));
  }

  /** Disjoint boxes that cover the active nodes outside the interior. */
  shell(): Box[] {
    const faces: Box[] = [];
    let rest = this.active;
    for (const axis of this.problem.axes.toReversed()) {
      if (rest.from[axis] < this.interior.from[axis]) faces.push(this.face(rest, 2 * axis));
      if (rest.to[axis] > this.interior.to[axis]) faces.push(this.face(rest, 2 * axis + 1));
      rest = restrict(rest, axis, this.interior.from[axis], this.interior.to[axis]);
    }
    return faces;
  }

  /** The coordinate at a whole or half index. Past an end it wraps or stops, so it is never outside the box. */
  coordinate(axis: Axis, index: number): number {
    const [low, high] = this.problem.domain[axis];
    const n = this.cells[axis];
    const inside = this.problem.periodic[axis] ? (index + n) % n : Math.max(0, index);
    return inside >= n ? high : low + ((high - low) * inside) / n;
  }

  private boxWithout(leavesOut: (side: number) => boolean): Box {
    const { axes, periodic } = this.problem;
    const hasSides = (axis: Axis): boolean => axis < axes.length && !periodic[axis];
    return {
      from: ALL_AXES.map((axis) => (hasSides(axis) && leavesOut(2 * axis) ? 1 : 0)),
      to: ALL_AXES.map((axis) => (this.cells[axis] ?? 1) + (hasSides(axis) && !leavesOut(2 * axis + 1) ? 1 : 0)),
    };
  }
}
