import { ALL_AXES, type Box, nodeCount } from "../space/grid.ts";
import type { Routine } from "./assemble.ts";
import { boxLoop } from "./boxLoop.ts";
import { lineScan } from "./lineScan.ts";
import { toPrimitives, withStoredNumbers } from "./primitives.ts";
import { Tables } from "./tables.ts";
import { type Assignment, shapeOf } from "./view.ts";
import type { Workspace } from "./workspace.ts";

/** Lines that a sweep along x takes together. */
export const LINES_AT_ONCE = 8;

/**
 * Work on a box. With arguments, it is done only for those layers of the last axis: that is how several
 * passes share one trip through memory.
 */
export type Pass = (from?: number, to?: number) => void;

const UNBOUNDED = 2 ** 30;

export function sequence(passes: readonly Pass[]): Pass {
  if (passes.length === 1) return passes[0];
  return (from, to) => {
    for (let k = 0; k < passes.length; k++) passes[k](from, to);
  };
}

/** Turns assignments into passes. Machine code is made when a pass first runs. */
export class Compiler {
  private readonly workspace: Workspace;
  private readonly tables: Tables;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
    this.tables = new Tables(workspace, (assignment) => this.loop([assignment], workspace.grid.nodes, false));
  }

  /** Makes the assignments at each node of `box`. Set `often` if that is the whole grid, many times a step. */
  map(assignments: readonly Assignment[], box: Box, often = false): Pass {
    return this.loop(
      assignments.map(([target, value]) => [target, this.tables.hoist(toPrimitives(value), often)]),
      box,
      false,
    );
  }

  /** Like `map`, for assignments that read their own targets one node earlier along `axis`. */
  recur(assignments: readonly Assignment[], box: Box, axis: number, descending: boolean): Pass {
    if (axis > 0) return this.loop(assignments, box, descending);
    const stored = this.stored(assignments);
    const routines: Routine[] = [];
    return this.clipped(assignments, box, (i0, i1, j0, j1, k0, k1) => {
      for (let k = k0; k < k1; k++) {
        for (let j = j0; j < j1; j += LINES_AT_ONCE) {
          const lines = Math.min(LINES_AT_ONCE, j1 - j);
          routines[lines] ??= lineScan(this.workspace.memory, stored, lines, descending);
          routines[lines](i0, i1, j, k);
        }
      }
    });
  }

  private stored(assignments: readonly Assignment[]): Assignment[] {
    return assignments.map(([target, value]) => [target, withStoredNumbers(value, this.workspace)]);
  }

  private loop(assignments: readonly Assignment[], box: Box, descending: boolean): Pass {
    const refresh = this.tables.refresher(assignments.map(([, value]) => value));
    const stored = this.stored(assignments);
    let routine: Routine | undefined;
    return this.clipped(assignments, box, (i0, i1, j0, j1, k0, k1) => {
      refresh();
      routine ??= boxLoop(this.workspace.memory, stored, { descending, narrow: i1 - i0 === 1 });
      routine(i0, i1, j0, j1, k0, k1);
    });
  }

  private clipped(assignments: readonly Assignment[], box: Box, routine: Routine): Pass {
    if (assignments.length === 0 || nodeCount(box) === 0) return () => {};
    // One layer is enough along an axis on which nothing depends.
    const shape = assignments.reduce((bits, [target, value]) => bits | shapeOf(target) | shapeOf(value), 0);
    const [i0, j0, k0] = box.from;
    const [i1, j1, k1] = ALL_AXES.map((axis) => (shape & (1 << axis) ? box.to[axis] : box.from[axis] + 1));
    const isFlat = this.workspace.grid.cells.length < 3;
    const [first, last] = isFlat ? [j0, j1] : [k0, k1];
    return (from = 0, to = UNBOUNDED) => {
      const low = Math.max(from, first);
      const high = Math.min(to, last);
      if (low >= high) return;
      if (isFlat) routine(i0, i1, low, high, k0, k1);
      else routine(i0, i1, j0, j1, low, high);
    };
  }
}
