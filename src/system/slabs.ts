import type { Sweeps } from "../kernels/bandedLines.ts";
import { LINES_AT_ONCE, type Pass, sequence } from "../kernels/compiler.ts";
import { nodeCount, restrict } from "../lattice/box.ts";
import type { Grid } from "../space/grid.ts";

/** A slab has about this many nodes: enough to pay for the calls, and few enough to stay in the cache. */
const SLAB_NODES = 2048;

/** A pass that keeps to its own nodes, or the sweeps of a solve along an axis. */
export type Work = Pass | (Sweeps & { axis: number });

function slabCuts({ active, cells }: Grid): number[] {
  const axis = cells.length === 3 ? 2 : 1;
  const unit = axis === 1 ? LINES_AT_ONCE : 1;
  const thickness = unit * Math.ceil(SLAB_NODES / (unit * nodeCount(restrict(active, axis, 0))));
  const count = Math.ceil((active.to[axis] - active.from[axis]) / thickness);
  return Array.from({ length: count + 1 }, (_, k) => active.from[axis] + k * thickness);
}

/**
 * Does `work` and then `after`, slab by slab while the data are in the cache: one trip along the last axis and one back.
 * Sweeps along that axis must come last, and be independent of each other.
 */
export function fused(grid: Grid, work: readonly Work[], after?: Pass): () => void {
  const last = grid.cells.length - 1;
  const crosses = (item: Work): item is Exclude<Work, Pass> =>
    typeof item !== "function" && last > 0 && item.axis === last;
  const crossing = work.filter(crosses);
  const cycles = crossing.flatMap(({ cyclic }) => cyclic ?? []);
  const down = sequence(
    work.flatMap((item) => {
      if (typeof item === "function") return [item];
      const { forward, backward, cyclic } = item;
      return crosses(item) ? [forward] : [forward, backward, ...(cyclic ? [cyclic.solveBorder, cyclic.spread] : [])];
    }),
  );
  const finish = after ? [after] : [];
  const up = sequence([...crossing.map(({ backward }) => backward), ...(cycles.length ? [] : finish)]);
  const spread = sequence([...cycles.map((cycle) => cycle.spread), ...finish]);
  const cuts = slabCuts(grid);
  return () => {
    for (let k = 1; k < cuts.length; k++) down(cuts[k - 1], cuts[k]);
    for (let k = cuts.length - 1; k > 0; k--) up(cuts[k - 1], cuts[k]);
    if (cycles.length === 0) return;
    for (const cycle of cycles) cycle.solveBorder();
    for (let k = 1; k < cuts.length; k++) spread(cuts[k - 1], cuts[k]);
  };
}
