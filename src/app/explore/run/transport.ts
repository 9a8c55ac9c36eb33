import { undo } from "../../state/edits.ts";
import { changeSection } from "../../state/work.ts";
import { indexAt } from "./history.ts";
import { solveAfresh, solveOn } from "./solving.ts";
import { shownFrame, useRun } from "./store.ts";

export function seek(time: number): void {
  // The scrubber still belongs to the run that is being replaced.
  if (useRun.getState().stale) return;
  useRun.setState({ cursor: time, playing: false });
  changeSection("explore", { time });
}

/** The next frame of playback. At the end it stops, or solves on. */
export function advance(): void {
  const { run, cursor, status, runsOn, stale } = useRun.getState();
  if (!run || stale) return;
  const next = run.frames[indexAt(run.frames, cursor) + 1];
  if (next) useRun.setState({ cursor: next.time });
  else if (status === "done" && runsOn && !run.failure) solveOn();
  else if (status !== "running") useRun.setState({ playing: false });
}

export function step(frames: number): void {
  const { run, cursor } = useRun.getState();
  if (!run) return;
  const index = indexAt(run.frames, cursor);
  seek((run.frames[index + frames] ?? run.frames[index]).time);
}

export function play(): void {
  const state = useRun.getState();
  const { run, status, runsOn } = state;
  const frame = shownFrame(state);
  if (!run || !frame) return;
  const isLast = frame === run.frames.at(-1);
  const isUnfinished = status === "cancelled";
  const replays = isLast && status !== "running" && !isUnfinished && (!runsOn || run.failure);
  useRun.setState({ playing: true, cursor: replays ? 0 : frame.time });
  changeSection("explore", { time: null });
  if (isUnfinished) solveOn();
}

export function togglePlaying(): void {
  if (useRun.getState().playing) step(0);
  else play();
}

export function setRunsOn(runsOn: boolean): void {
  useRun.setState({ runsOn });
  if (runsOn) play();
}

/** Starts again from the initial values, without any paint. */
export function restart(): void {
  const { run } = useRun.getState();
  changeSection("explore", { time: null });
  if (run) solveAfresh(run.scenario, run.problem, null);
}

/** Undo takes the paint off before it goes back to an earlier scenario. */
export function undoPaintOrEdit(): void {
  const { run, playing, cursor } = useRun.getState();
  if (run?.painted) solveAfresh(run.scenario, run.problem, playing ? null : cursor);
  else undo();
}
