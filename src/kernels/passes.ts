import type { Axis } from "../formula/expression.ts";
import type { Box } from "../lattice/box.ts";
import type { Kernel } from "./routines.ts";
import type { Workspace } from "./workspace.ts";

/**
 * Work on a box. With arguments, it is done only for those layers of the last axis: that is how several
 * passes share one trip through memory.
 */
export type Pass = (from?: number, to?: number) => void;

/** Lines that a sweep along x takes together. */
export const LINES_AT_ONCE = 8;
/** Past every node. */
export const UNBOUNDED = 2 ** 29;

export function sequence(passes: readonly Pass[]): Pass {
  if (passes.length === 1) return passes[0];
  return (from, to) => {
    for (let k = 0; k < passes.length; k++) passes[k](from, to);
  };
}

/** The part of a pass in some layers. */
export const between =
  (first: number, end: number, pass: Pass): Pass =>
  (from = 0, to = UNBOUNDED) => {
    if (from < end && to > first && first < end) pass(Math.max(from, first), Math.min(to, end));
  };

/** How a pass does one box. */
export interface Visit {
  /** The kernel for so many rows. */
  kernelFor(rows: number): Kernel;
  /** Given if a kernel takes only so many rows of one layer at a time. */
  rows?: number;
  /** Brings what the kernel reads up to date. */
  prepare?(): void;
  descending: boolean;
}

export const lastAxisOf = ({ lattice }: Workspace): Axis => (lattice.cells.length === 3 ? 2 : 1);

function onBox(workspace: Workspace, box: Box, { kernelFor, rows, prepare }: Visit): Pass {
  const last = lastAxisOf(workspace);
  const [from, to] = [[...box.from], [...box.to]];
  const call = (): void => {
    const kernel = kernelFor(to[1] - from[1]);
    if (workspace.script) workspace.script.add(kernel, from, to, prepare);
    else kernel.run(from[0], to[0], from[1], to[1], from[2], to[2]);
  };
  return (low = 0, high = UNBOUNDED) => {
    const window = workspace.script?.window;
    for (let axis = 0; axis <= last; axis++) {
      from[axis] = Math.max(box.from[axis], axis === last ? low : axis === window?.axis ? window.from : 0);
      to[axis] = Math.min(box.to[axis], axis === last ? high : axis === window?.axis ? window.to : UNBOUNDED);
    }
    if (from[0] >= to[0] || from[1] >= to[1] || from[2] >= to[2]) return;
    if (!workspace.script) prepare?.();
    if (!rows) return call();
    const [j0, j1] = [from[1], to[1]];
    for (; from[2] < to[2]; from[2]++) {
      for (from[1] = j0; from[1] < j1; from[1] += rows) {
        to[1] = Math.min(j1, from[1] + rows);
        call();
      }
    }
    from[2] = box.from[2];
  };
}

/** A pass over boxes in the order of their layers. It finds those of some layers without a search. */
export function onBoxes(workspace: Workspace, boxes: readonly Box[], visit: Visit): Pass {
  const passes = boxes.map((box) => onBox(workspace, box, visit));
  if (passes.length === 1) return passes[0];
  const last = lastAxisOf(workspace);
  const [firstPast, firstFrom]: number[][] = [[], []];
  for (const [k, { from, to }] of boxes.entries()) {
    while (firstPast.length < to[last]) firstPast.push(k);
    while (firstFrom.length <= from[last]) firstFrom.push(k);
  }
  return (from = 0, to = UNBOUNDED) => {
    const first = from < firstPast.length ? firstPast[from] : boxes.length;
    const end = to < firstFrom.length ? firstFrom[to] : boxes.length;
    for (let k = first; k < end; k++) passes[visit.descending ? first + end - 1 - k : k](from, to);
  };
}
