import { paceWatch } from "../../../analysis/trust/work.ts";
import type { Problem } from "../../../scenario/problem.ts";
import type { Scenario } from "../../../scenario/types.ts";
import { meshOf } from "../../../simulation/fields.ts";
import type { Frame, FrameRequest } from "../../../simulation/frames.ts";
import { streamOnPool } from "../../../workers/client.ts";
import { withRegionOf } from "../../plots/region.ts";
import { cutAt, extended, hasRoom, NO_HISTORY } from "./history.ts";
import { type ShownRun, useRun } from "./store.ts";

/** Frames from the start to the end. */
const FRAME_COUNT = 400;
/** A slower run gives a frame after this long. With the step that is under way, that makes one for each of the screen's. */
const LIVE_MS = 10;
/** A new run that is to be shown at a later time gets this long to arrive there unseen. */
const CATCH_UP_MS = 150;

/** How many times past its end a run is solved to show a given time. */
const MAX_LENGTHS = 100;

let current = new AbortController();

export function stopSolving(): void {
  current.abort();
  const { run, status } = useRun.getState();
  const isComplete = run && (run.failure || run.frames[run.frames.length - 1].time >= run.until);
  if (status === "running") useRun.setState({ status: isComplete ? "done" : "cancelled", stale: false });
}

/** Resolves once there is room. This is what holds the worker back. */
function roomAhead(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      const { run, cursor } = useRun.getState();
      if (!signal.aborted && run && !hasRoom(run, cursor)) return;
      unsubscribe();
      signal.removeEventListener("abort", check);
      resolve();
    };
    const unsubscribe = useRun.subscribe(check);
    signal.addEventListener("abort", check);
    check();
  });
}

/** Adds frames to `run`, and keeps no earlier state of it alive. Until the first are shown, the state keeps the run that it had. */
async function stream(
  run: ShownRun,
  start?: FrameRequest["start"],
  onShown: Partial<{ cursor: number; playing: boolean }> = {},
): Promise<void> {
  current.abort();
  current = new AbortController();
  const { signal } = current;
  const { scenario, until, alteredAt } = run;
  const request: FrameRequest = {
    run: { problem: scenario.problem, solver: scenario.solver },
    count: FRAME_COUNT,
    liveMs: LIVE_MS,
    start,
    until,
  };
  const deadline = performance.now() + CATCH_UP_MS;
  let shown = start !== undefined;
  const show = (): void => {
    useRun.setState({ run, stale: false, mistake: undefined, ...(shown ? {} : onShown) });
    shown = true;
  };
  useRun.setState({ status: "running", stale: !shown, mistake: undefined, slowness: undefined });
  const watch = paceWatch();
  const failure = await streamOnPool(
    { ...request, against: alteredAt === undefined ? "exact" : undefined },
    signal,
    (batch, workedMs) => {
      const cursor = (shown ? undefined : onShown.cursor) ?? useRun.getState().cursor;
      run = { ...run, ...extended(run, batch, cursor) };
      if (!shown && batch[batch.length - 1].time < cursor && performance.now() < deadline) return undefined;
      show();
      const slowness = watch(batch[batch.length - 1].time / until, workedMs);
      if (slowness) useRun.setState({ slowness });
      return roomAhead(signal);
    },
  ).catch(() => undefined);
  if (signal.aborted) return;
  run = { ...run, failure };
  if (run.frames.length) show();
  else useRun.setState({ stale: false, mistake: failure?.mistake ?? { field: "", reason: failure?.message ?? "" } });
  useRun.setState({ status: "done" });
}

/** Solves from the start, and shows the result at `time`, or plays it. */
export function solveAfresh(scenario: Scenario, problem: Problem, time: number | null): void {
  const mesh = withRegionOf(problem, meshOf(problem, scenario.solver));
  const until = problem.end * Math.min(MAX_LENGTHS, Math.max(1, Math.ceil((time ?? 0) / problem.end - 1e-9)));
  const run = { scenario, problem, mesh, until, ...NO_HISTORY };
  void stream(run, undefined, { cursor: Math.min(time ?? 0, until), playing: time === null });
}

/** Makes `frame` the newest of the run, and forgets what came after it. */
export function rewindTo(frame: Frame, change: Partial<ShownRun> = {}): void {
  const { run } = useRun.getState();
  if (!run) return;
  current.abort();
  const history = frame === run.frames.at(-1) ? {} : cutAt(run, frame);
  const { scenario, problem } = run;
  const eras = [...(run.eras ?? []), ...(change.problem ? [{ until: frame.time, scenario, problem }] : [])]
    .map((era) => ({ ...era, until: Math.min(era.until, frame.time) }))
    .filter(({ until }, k, all) => until > (all[k - 1]?.until ?? 0));
  useRun.setState({ run: { ...run, ...history, eras, ...change, failure: undefined } });
}

/** Solves on from the newest frame. From the end of the run, it goes on for as long again as the problem lasts. */
export function solveOn(): void {
  const { run } = useRun.getState();
  const last = run?.frames.at(-1);
  if (!run || !last) return;
  const until = last.time < run.until ? run.until : run.until + run.problem.end;
  void stream({ ...run, until, failure: undefined }, { time: last.time, values: last.values });
}
