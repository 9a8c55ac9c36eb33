import { useSyncExternalStore } from "react";
import { create } from "zustand";
import { shallow } from "zustand/shallow";
import type { Warning } from "../../../analysis/trust/warning.ts";
import type { Mistake } from "../../../scenario/error.ts";
import type { Problem } from "../../../scenario/problem.ts";
import type { Scenario } from "../../../scenario/types.ts";
import type { Frame } from "../../../simulation/frames.ts";
import type { StreamFailure } from "../../../workers/solver.worker.ts";
import type { ShownMesh } from "../../plots/region.ts";
import type { Estimated } from "./estimated.ts";
import { type History, indexAt, NO_HISTORY } from "./history.ts";

/** A scenario that could be solved, and what is known of its solution. */
export interface ShownRun extends History {
  scenario: Scenario;
  problem: Problem;
  mesh: ShownMesh;
  until: number;
  /** Set once the brush or a slider has changed the run on its way. It then solves no scenario from its start. */
  alteredAt?: number;
  /** The parameters that held before sliders moved on the way, each up to an own time. */
  eras?: { until: number; scenario: Scenario; problem: Problem }[];
  painted?: boolean;
  failure?: StreamFailure;
  /** Joined to the run where it is shown, once it has arrived. */
  estimated?: Estimated;
}

export interface RunState {
  /** The last good run. It stays while the editor holds a mistake. */
  run?: ShownRun;
  /** The time to show. It may be ahead of what has been computed. */
  cursor: number;
  playing: boolean;
  runsOn: boolean;
  status: "running" | "done" | "cancelled";
  /** A new run is on its way, and `run` only holds its place. */
  stale: boolean;
  /** Set once the run has turned out to be long. */
  slowness?: Warning;
  /** A mistake that only the solver could find, such as an initial value that is not finite. */
  mistake?: Mistake;
}

export const useRun = create<RunState>(() => ({
  cursor: 0,
  playing: false,
  runsOn: false,
  status: "running",
  stale: false,
}));

export const shownFrame = ({ run, cursor }: RunState): Frame | undefined => run?.frames[indexAt(run.frames, cursor)];

/** Whether all that has changed is that frames have arrived for a playback that will come to them by itself. */
function onlyGrew(state: RunState, before: RunState): boolean {
  const [{ run, ...rest }, { run: earlier, ...restBefore }] = [state, before];
  return (
    state.playing &&
    shallow(rest, restBefore) &&
    shallow({ ...run, ...NO_HISTORY }, { ...earlier, ...NO_HISTORY }) &&
    shownFrame(state) === shownFrame(before) &&
    shownFrame(state) !== run?.frames.at(-1)
  );
}

const subscribeToShown = (notify: () => void): (() => void) =>
  useRun.subscribe((state, before) => onlyGrew(state, before) || notify());

/** As `useRun()`, but playback draws once for each frame that it shows, and not again for each that arrives. */
export const useShownState = (): RunState => useSyncExternalStore(subscribeToShown, useRun.getState);
