// Work as rounds of scripts, one for each thread. A thread keeps to its own layers throughout, so that they stay in its cache.
import { type Box, nodeCount, restrict } from "../lattice/box.ts";
import { between, LINES_AT_ONCE, lastAxisOf, type Pass, UNBOUNDED } from "./passes.ts";
import { Script, type Window } from "./script.ts";
import { LEAST_NODES, type Round } from "./team.ts";
import type { Workspace } from "./workspace.ts";

/** Fewer nodes are not worth a round of the team. */
const SHARED_FROM = 8192;
/** More waves leave threads idle for less time, but in shorter pieces of rows. */
const WAVES_A_THREAD = 2;

function scriptOf(workspace: Workspace, work: (script: Script) => void): Script {
  const script = new Script();
  workspace.script = script;
  try {
    work(script);
  } finally {
    workspace.script = undefined;
  }
  return script;
}

/** Cuts across an axis fall between the groups of lines that a sweep takes together. */
export const cutUnit = (axis: number): number => (axis === 2 ? 1 : LINES_AT_ONCE);

function parts({ lattice }: Workspace, axis: number, count: number): Window[] {
  const [start, end, unit] = [lattice.active.from[axis], lattice.active.to[axis], cutUnit(axis)];
  const cutAt = (k: number): number => start + unit * Math.round((k * (end - start)) / count / unit);
  return Array.from({ length: count }, (_, k) => ({
    axis,
    from: k ? cutAt(k) : 0,
    to: k + 1 < count ? cutAt(k + 1) : UNBOUNDED,
  }));
}

const layersOf = (workspace: Workspace): Window[] => parts(workspace, lastAxisOf(workspace), workspace.team?.size ?? 1);

/** The layer at which two threads part, on any grid that is large enough for them. */
export function middleOf(workspace: Workspace): number | undefined {
  const [{ active, nodes }, last] = [workspace.lattice, lastAxisOf(workspace)];
  const middle = parts(workspace, last, 2)[0].to;
  const isInside = middle > active.from[last] + 1 && middle < active.to[last] - 2;
  return isInside && nodeCount(nodes) >= LEAST_NODES ? middle : undefined;
}

/** `box` in two, if the grid has a middle and the box lies across that. */
export function halvesOf(workspace: Workspace, box: Box): Box[] {
  const [middle = 0, last] = [middleOf(workspace), lastAxisOf(workspace)];
  const [from, to] = [box.from[last], box.to[last]];
  return from < middle && middle < to ? [restrict(box, last, from, middle), restrict(box, last, middle, to)] : [box];
}

/** For a pass whose layers are independent. */
export const sideBySide = (workspace: Workspace, pass: Pass): Round =>
  layersOf(workspace).map(({ from, to }) => scriptOf(workspace, () => pass(from, to)));

/** Work on layers that wait for one another, in the order of the last axis or against it. */
export interface Chains {
  rising?: Pass;
  falling?: Pass;
}

/** Each thread starts on a part of its layers once its neighbour has finished that part. Unless `inParts`, they take turns. */
export function inWaves(workspace: Workspace, { rising, falling }: Chains, inParts = true): Round[] {
  const layers = layersOf(workspace);
  const waves = parts(workspace, lastAxisOf(workspace) - 1, inParts ? WAVES_A_THREAD * layers.length : 1);
  return Array.from({ length: waves.length + layers.length - 1 }, (_, round) =>
    layers.map(({ from, to }, share) =>
      scriptOf(workspace, (script) => {
        for (const [pass, delay] of [
          [rising, share],
          [falling, layers.length - 1 - share],
        ] as const) {
          script.window = waves[round - delay];
          if (script.window) pass?.(from, to);
        }
      }),
    ),
  );
}

/** For a sweep from both ends to the middle, or else `outwards`. */
export function fromBothEnds(workspace: Workspace, pass: Pass, outwards = false): Round[] {
  const middle = middleOf(workspace) ?? UNBOUNDED;
  const [first, second] = [between(0, middle, pass), between(middle, UNBOUNDED, pass)];
  if (workspace.team?.size === 2) return [sideBySide(workspace, pass)];
  return inWaves(workspace, outwards ? { rising: second, falling: first } : { rising: first, falling: second });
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
