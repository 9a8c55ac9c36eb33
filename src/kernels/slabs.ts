import type { Axis } from "../formula/expression.ts";
import { type Box, nodeCount, restrict } from "../lattice/box.ts";
import type { Sweeps } from "./bandedLines.ts";
import { between, lastAxisOf, type Pass, sequence, UNBOUNDED } from "./passes.ts";
import { cutUnit, fromBothEnds, inWaves, middleOf, planned, sideBySide } from "./rounds.ts";
import type { Round } from "./team.ts";
import type { Workspace } from "./workspace.ts";

/** A slab has about this many nodes: enough to pay for the calls, and few enough to stay in the cache. */
const SLAB_NODES = 2048;

/** A pass that keeps to its own nodes, or the sweeps of a solve along an axis. */
export type Work = Pass | (Sweeps & { axis: number });

function slabCuts(active: Box, axis: Axis): number[] {
  const unit = cutUnit(axis);
  const thickness = unit * Math.ceil(SLAB_NODES / (unit * nodeCount(restrict(active, axis, 0))));
  const count = Math.ceil((active.to[axis] - active.from[axis]) / thickness);
  return Array.from({ length: count + 1 }, (_, k) => active.from[axis] + k * thickness);
}

/**
 * Does `work` and then `after`, slab by slab while the data are in the cache: one trip along the last axis, or from both its
 * ends, and one back. Sweeps along that axis must come last, and be independent of each other.
 */
export function fused(workspace: Workspace, work: readonly Work[], after: Pass = sequence([])): () => void {
  const last = lastAxisOf(workspace);
  const crossing = work.flatMap((item) => (typeof item !== "function" && item.axis === last ? [item] : []));
  const cycles = crossing.flatMap(({ cyclic }) => cyclic ?? []);
  const inLayers = work.flatMap((item) => {
    if (typeof item === "function") return [item];
    const { forward, backward, cyclic } = item;
    return item.axis === last ? [] : [forward, backward, ...(cyclic ? [cyclic.solveBorder, cyclic.spread] : [])];
  });
  const forward = sequence(crossing.map((sweeps) => sweeps.forward));
  const backward = sequence(crossing.map((sweeps) => sweeps.backward));
  const middles = crossing.flatMap((sweeps) => sweeps.middle ?? []);
  const borders = sequence(cycles.map(({ solveBorder }) => solveBorder));
  const spreads = cycles.map(({ spread }) => spread);
  const isHalved = middles.length > 0;
  const cuts = slabCuts(workspace.lattice.active, last);
  const inSlabs = (passes: Pass[], descending = false): Pass => {
    const slabs = cuts.slice(1).map((end, k) => between(cuts[k], end, sequence(passes)));
    return sequence(descending ? slabs.reverse() : slabs);
  };
  const trip = (passes: Pass[], isBack: boolean): Pass => {
    const turn = (isHalved && middleOf(workspace)) || UNBOUNDED;
    return sequence([between(0, turn, inSlabs(passes, isBack)), between(turn, UNBOUNDED, inSlabs(passes, !isBack))]);
  };
  const round = (pass: Pass): Round => sideBySide(workspace, pass);

  /** No sweep passes from one thread to another. */
  const inTwoTrips = (): Round[] => {
    // What the borders of cyclic lines do not reach is finished on the way back.
    const low = Math.max(0, ...cycles.map(({ felt }) => felt.unfelt[0]));
    const high = Math.max(low, Math.min(UNBOUNDED, ...cycles.map(({ felt }) => felt.unfelt[1])));
    return [
      trip([...inLayers, forward], false),
      sequence(middles),
      trip([backward, between(low, high, after)], true),
      borders,
      inSlabs([...spreads, between(0, low, after), between(high, UNBOUNDED, after)]),
    ].map(round);
  };
  const withWaves = (): Round[] => [
    round(inSlabs(inLayers)),
    ...(isHalved
      ? [...fromBothEnds(workspace, forward), round(sequence(middles)), ...fromBothEnds(workspace, backward, true)]
      : [...inWaves(workspace, { rising: forward }), ...inWaves(workspace, { falling: backward })]),
    round(borders),
    round(inSlabs([...spreads, after])),
  ];
  return planned(workspace, (workspace.team?.size ?? 1) <= (isHalved ? 2 : 1) ? inTwoTrips : withWaves);
}
