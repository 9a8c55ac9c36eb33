// Work as rounds of scripts, one for each thread. A thread keeps to its own layers throughout, so that they stay in its cache.
import { type Box, nodeCount } from "../lattice/box.ts";
import { LINES_AT_ONCE, lastAxisOf, type Pass, UNBOUNDED } from "./passes.ts";
import { Script, type Window } from "./script.ts";
import type { Round } from "./team.ts";
import type { Workspace } from "./workspace.ts";

/** Fewer nodes are not worth a round of the team. */
const SHARED_FROM = 8192;
/** More waves leave threads idle for less time, but in shorter pieces of rows. */
const WAVES_A_THREAD = 2;

export function scriptOf(workspace: Workspace, work: () => void, window?: Window): Script {
  const script = new Script(window);
  workspace.script = script;
  try {
    work();
  } finally {
    workspace.script = undefined;
  }
  return script;
}

/** Cuts fall between the groups of lines that a sweep takes together. */
function parts({ lattice }: Workspace, axis: number, count: number): Window[] {
  const [start, end, unit] = [lattice.interior.from[axis], lattice.nodes.to[axis], axis === 2 ? 1 : LINES_AT_ONCE];
  const cutAt = (k: number): number => start + unit * Math.round((k * (end - start)) / count / unit);
  return Array.from({ length: count }, (_, k) => ({
    axis,
    from: k ? cutAt(k) : 0,
    to: k + 1 < count ? cutAt(k + 1) : UNBOUNDED,
  }));
}

const layersOf = (workspace: Workspace): Window[] => parts(workspace, lastAxisOf(workspace), workspace.team?.size ?? 1);

/** For a pass whose layers are independent. */
export const sideBySide = (workspace: Workspace, pass: Pass): Round =>
  layersOf(workspace).map(({ from, to }) => scriptOf(workspace, () => pass(from, to)));

/**
 * For a pass whose layers wait for one another, but whose parts along `axis` do not. Each thread starts on a part once
 * its neighbour has finished that. With no `axis`, the threads take turns.
 */
export function inWaves(workspace: Workspace, pass: Pass, descending: boolean, axis?: number): Round[] {
  const layers = layersOf(workspace);
  const waves = parts(workspace, axis ?? 0, axis === undefined ? 1 : WAVES_A_THREAD * layers.length);
  return Array.from({ length: waves.length + layers.length - 1 }, (_, round) =>
    layers.map(({ from, to }, share) => {
      const wave = waves[round - (descending ? layers.length - 1 - share : share)];
      return wave ? scriptOf(workspace, () => pass(from, to), wave) : new Script();
    }),
  );
}

/** Plans when it is first called, and again if that plan is outdated. */
export function planned(workspace: Workspace, plan: () => Round[]): () => void {
  let rounds: Round[] = [];
  let edition = -1;
  return () => {
    if (edition !== workspace.edition) rounds = plan();
    edition = workspace.edition;
    for (const round of rounds) {
      if (workspace.team) workspace.team.play(round);
      else round[0].play();
    }
  };
}

/** Lets the team do a pass over some boxes, whenever that is asked for all its layers at once. */
export function shared(workspace: Workspace, boxes: readonly Box[], pass: Pass, plan: () => Round[]): Pass {
  if (!workspace.team || boxes.reduce((count, box) => count + nodeCount(box), 0) < SHARED_FROM) return pass;
  const together = planned(workspace, plan);
  return (from, to) => (from === undefined ? together() : pass(from, to));
}
