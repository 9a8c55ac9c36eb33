import type { Axis } from "../formula/expression.ts";
import { type Box, nodeCount, restrict } from "../lattice/box.ts";
import type { Sweeps } from "./bandedLines.ts";
import { LINES_AT_ONCE, lastAxisOf, type Pass, sequence, UNBOUNDED } from "./passes.ts";
import { inWaves, planned, sideBySide } from "./rounds.ts";
import type { Round } from "./team.ts";
import type { Workspace } from "./workspace.ts";

/** A slab has about this many nodes: enough to pay for the calls, and few enough to stay in the cache. */
const SLAB_NODES = 2048;

/** A pass that keeps to its own nodes, or the sweeps of a solve along an axis. */
export type Work = Pass | (Sweeps & { axis: number });

function slabCuts(active: Box, axis: Axis): number[] {
  const unit = axis === 1 ? LINES_AT_ONCE : 1;
  const thickness = unit * Math.ceil(SLAB_NODES / (unit * nodeCount(restrict(active, axis, 0))));
  const count = Math.ceil((active.to[axis] - active.from[axis]) / thickness);
  return Array.from({ length: count + 1 }, (_, k) => active.from[axis] + k * thickness);
}

/**
 * Does `work` and then `after`, slab by slab while the data are in the cache: one trip along the last axis and one back.
 * Sweeps along that axis must come last, and be independent of each other. Threads make trips of their own for those,
 * since they must wait for one another there.
 */
export function fused(workspace: Workspace, active: Box, work: readonly Work[], after?: Pass): () => void {
  const last = lastAxisOf(workspace);
  const crosses = (item: Work): item is Exclude<Work, Pass> => typeof item !== "function" && item.axis === last;
  const crossing = work.filter(crosses);
  const cycles = crossing.flatMap(({ cyclic }) => cyclic ?? []);
  const inLayers = work.flatMap((item) => {
    if (typeof item === "function") return [item];
    const { forward, backward, cyclic } = item;
    return item.axis === last ? [] : [forward, backward, ...(cyclic ? [cyclic.solveBorder, cyclic.spread] : [])];
  });
  const forwards = crossing.map(({ forward }) => forward);
  const finish = after ? [after] : [];
  const cuts = slabCuts(active, last);
  const trip = (passes: Pass[], isBack = false): Pass => {
    const pass = sequence(passes);
    return (from = 0, to = cuts[cuts.length - 1]) => {
      for (let k = 1; k < cuts.length; k++) {
        const slab = isBack ? cuts.length - k : k;
        const low = Math.max(from, cuts[slab - 1]);
        const high = Math.min(to, cuts[slab]);
        if (low < high) pass(low, high);
      }
    };
  };
  const backwards = crossing.map(({ backward }) => backward);
  const spreads = cycles.map(({ spread }) => spread);
  const borders = sequence(cycles.map(({ solveBorder }) => solveBorder));
  const round = (pass: Pass): Round => sideBySide(workspace, pass);
  const alone = (): Round[] => {
    // What the borders of cyclic lines do not reach is finished on the way back.
    const low = Math.max(0, ...cycles.map(({ felt }) => felt.unfelt[0]));
    const high = Math.max(low, Math.min(UNBOUNDED, ...cycles.map(({ felt }) => felt.unfelt[1])));
    const finishBetween = (first: number, end: number): Pass[] =>
      finish.map(
        (pass) =>
          (from = 0, to = UNBOUNDED) =>
            pass(Math.max(from, first), Math.min(to, end)),
      );
    return [
      trip([...inLayers, ...forwards]),
      trip([...backwards, ...finishBetween(low, high)], true),
      borders,
      trip([...spreads, ...finishBetween(0, low), ...finishBetween(high, UNBOUNDED)]),
    ].map(round);
  };
  const together = (): Round[] => [
    round(trip(inLayers)),
    ...inWaves(workspace, sequence(forwards), false, last - 1),
    ...inWaves(workspace, sequence(backwards), true, last - 1),
    round(borders),
    round(trip([...spreads, ...finish])),
  ];
  return planned(workspace, workspace.team ? together : alone);
}
