import { proxy } from "comlink";
import { expectedBytes } from "../analysis/memory.ts";
import type { Point, TraceRequest } from "../analysis/outputs/trace.ts";
import type { Assessment } from "../analysis/trust/assessment.ts";
import type { Frame, FrameRequest } from "../simulation/frames.ts";
import type { MeasureOptions, Outcome } from "../simulation/measure.ts";
import type { Run } from "../simulation/run.ts";
import type { Analyses } from "./analyses.ts";
import type { CheckRequest } from "./checks.ts";
import { Pool } from "./pool.ts";
import type { StreamFailure } from "./solver.worker.ts";
import { spawn } from "./spawn.ts";
import { threadsFor } from "./threadCount.ts";

const CORES = navigator.hardwareConcurrency || 2;

/** Two sides must be able to run at once; beyond eight, memory runs out before cores do. */
const POOL_SIZE = Math.max(2, Math.min(8, CORES));

/** A quarter of the machine's gigabytes, where the browser tells them, and no more than a tab can be trusted with. */
const MEMORY_BUDGET = 2 ** 30 * Math.min(1.5, ((navigator as { deviceMemory?: number }).deviceMemory ?? 4) / 4);

export const pool = new Pool(POOL_SIZE, spawn, MEMORY_BUDGET);

/** A worker's own fault becomes the failure of that one run. Being stopped still rejects. */
function faultMessage(error: unknown, signal: AbortSignal): string {
  signal.throwIfAborted();
  const { message } = error as Error;
  return /allocat|out of memory/i.test(message) && !message.startsWith("Out of memory")
    ? `Out of memory (${message}). Use fewer cells.`
    : message;
}

export function measureOnPool(
  run: Run,
  options: MeasureOptions,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<Outcome> {
  const report = (fraction: number): void => void (signal.aborted || onProgress(fraction));
  return pool
    .run<Outcome>((solver) => solver.measure(run, options, proxy(report)), signal, {
      exclusive: options.timed,
      bytes: expectedBytes(run),
    })
    .catch((error) => ({ failure: faultMessage(error, signal) }));
}

/** Hands frames to `take`, and never after `signal` is aborted. The run waits for what `take` returns. */
export function streamOnPool(
  request: FrameRequest,
  signal: AbortSignal,
  take: (batch: Frame[], workedMs: number) => void | Promise<void>,
  sideBySide = 1,
): Promise<StreamFailure | undefined> {
  const sink = async (batch: Frame[], workedMs: number): Promise<void> =>
    signal.aborted ? undefined : take(batch, workedMs);
  const { run, against } = request;
  const bytes = expectedBytes(run) + (typeof against === "object" ? expectedBytes({ ...run, solver: against }) : 0);
  return pool
    .run((solver) => solver.stream(request, proxy(sink), threadsFor(run, CORES, sideBySide)), signal, { bytes })
    .catch((error) => ({ message: faultMessage(error, signal) }));
}

/** A check that a worker could not finish says nothing. */
export function checkOnPool(request: CheckRequest, signal: AbortSignal): Promise<Assessment | undefined> {
  const bytes = request.stage === "finished" ? expectedBytes(request.run) : 0;
  return pool.run((solver) => solver.check(request), signal, { bytes }).catch(() => void signal.throwIfAborted());
}

/** Without a trace, the curves keep the points of their frames. */
export function traceOnPool(request: TraceRequest, signal: AbortSignal): Promise<Point[] | undefined> {
  return pool
    .run((solver) => solver.trace(request), signal, { bytes: expectedBytes(request.run) })
    .catch(() => void signal.throwIfAborted());
}

export type Answer<T> = { value: T; failure?: never } | { value?: never; failure: string };

export function analyseOnPool<K extends keyof Analyses>(
  signal: AbortSignal,
  name: K,
  ...args: Parameters<Analyses[K]>
): Promise<Answer<ReturnType<Analyses[K]>>> {
  return pool
    .run((solver) => solver.analyse(name, args), signal)
    .then(
      (value) => ({ value: value as ReturnType<Analyses[K]> }),
      (error) => ({ failure: faultMessage(error, signal) }),
    );
}
