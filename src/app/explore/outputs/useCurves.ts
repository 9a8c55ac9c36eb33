import { useEffect, useMemo, useReducer } from "react";
import type { Reading } from "../../../analysis/outputs/readings.ts";
import type { Point } from "../../../analysis/outputs/trace.ts";
import { contentKey } from "../../../scenario/tableKeys.ts";
import type { Frame } from "../../../simulation/frames.ts";
import { traceOnPool } from "../../../workers/client.ts";
import { useJob } from "../../jobs/useJob.ts";
import type { ShownRun } from "../run/store.ts";
import { Series } from "./series.ts";

/** Frames are read in slices, so that playback goes on. Beside slow drawing they grow, to a third of the time. */
const [SLICE_MS, LONGEST_SLICE_MS] = [6, 30];
const SHOW_MS = 300;
/** A slider that moves starts no second solve. */
const SETTLE_MS = 200;

export interface Curves {
  points: Point[];
  /** No more points will come. */
  isFinal: boolean;
  numbersOf(frame: Frame): number[] | undefined;
}

/** Takes `readings` off every frame, in the background. They must hold no mistake. */
export function useFrameCurves(run: ShownRun, readings: readonly Reading[], isSolved: boolean): Curves {
  // biome-ignore lint/correctness/useExhaustiveDependencies: the readings count by value, and each run has a mesh of its own.
  const series = useMemo(() => new Series(readings), [JSON.stringify(readings), run.mesh]);
  const [shown, show] = useReducer((count: number) => count + 1, 0);
  // biome-ignore lint/correctness/useExhaustiveDependencies: `shown` counts the background's reports.
  const { points, isRead } = useMemo(() => {
    const isRead = readings.length === 0 || series.catchUp(run, SLICE_MS);
    return { points: series.points, isRead };
  }, [series, run.frames, shown]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: it starts again after each report.
  useEffect(() => {
    if (isRead) return;
    const due = performance.now() + SHOW_MS;
    const work = (pausedAt: number): void => {
      const slice = Math.min(LONGEST_SLICE_MS, Math.max(SLICE_MS, (performance.now() - pausedAt) / 2));
      if (series.catchUp(run, slice) || performance.now() > due) show();
      else timer = setTimeout(work, 0, performance.now());
    };
    let timer = setTimeout(work, 0, performance.now());
    return () => clearTimeout(timer);
  }, [series, run.frames, isRead, shown]);
  return { points, isFinal: isSolved && isRead, numbersOf: (frame) => series.numbersOf(frame) };
}

/** The same, but at every step: where the frames skip steps, a worker solves once more when the run has ended. */
export function useStepCurves(run: ShownRun, readings: Reading[], isSolved: boolean): Curves {
  const curves = useFrameCurves(run, readings, isSolved);
  const { scenario, frames, until, alteredAt, failure } = run;
  const last = frames[frames.length - 1];
  const isRepeatable = isSolved && alteredAt === undefined && !failure && last.time >= until;
  const isDue = readings.length > 0 && isRepeatable && last.steps >= frames.length;
  const { value, status } = useJob<Point[] | undefined>(
    isDue ? [contentKey(scenario.problem), scenario.solver, until, readings] : null,
    ({ signal }) =>
      traceOnPool(
        { run: { problem: scenario.problem, solver: scenario.solver }, until, steps: last.steps, readings },
        signal,
      ),
    SETTLE_MS,
  );
  return value
    ? { ...curves, points: value, isFinal: true }
    : { ...curves, isFinal: curves.isFinal && status === "done" };
}
