import { expose, type Remote, releaseProxy, transfer } from "comlink";
import { type Point, type TraceRequest, trace } from "../analysis/outputs/trace.ts";
import type { Assessment } from "../analysis/trust/assessment.ts";
import { type Mistake, ScenarioError } from "../scenario/error.ts";
import { RunError, SteppingError } from "../simulation/failure.ts";
import { buffersOf, bytesOf, type Frame, type FrameRequest, frames } from "../simulation/frames.ts";
import { type MeasureOptions, measure, type Outcome } from "../simulation/measure.ts";
import type { Run } from "../simulation/run.ts";
import { type Analyses, analyses } from "./analyses.ts";
import { type CheckRequest, check } from "./checks.ts";
import { pacer } from "./pacing.ts";
import { callThreads } from "./pageThreads.ts";

/** Frames are sent together until they are this old or this large, so that a quick run is not held up by messages. */
const BATCH_MS = 12;
const BATCH_BYTES = 8 * 2 ** 20;

const MAX_UNTAKEN = 8;

/** Why a stream ended early. */
export interface StreamFailure {
  message: string;
  mistake?: Mistake;
  isStepping?: boolean;
  time?: number;
}

/** `workedMs` is the run's time so far, less that for which the page held it. */
type FrameSink = (batch: Frame[], workedMs: number) => Promise<void>;
type ProgressSink = (fraction: number) => void;

let current = new AbortController();

function begin(): AbortSignal {
  current = new AbortController();
  return current.signal;
}

const release = (callback: FrameSink | ProgressSink): void => (callback as Remote<FrameSink>)[releaseProxy]();

const solver = {
  analyse(name: keyof Analyses, args: unknown[]): unknown {
    return (analyses[name] as (...input: unknown[]) => unknown)(...args);
  },

  /** Answers once the worker has loaded. */
  ready(): void {},

  stop(): void {
    current.abort();
  },

  check(request: CheckRequest): Promise<Assessment> {
    return check(request, pacer(begin()));
  },

  trace(request: TraceRequest): Promise<Point[]> {
    return trace(request, pacer(begin()));
  },

  async measure(run: Run, options: MeasureOptions, onProgress: ProgressSink): Promise<Outcome> {
    try {
      const outcome = await measure(run, options, pacer(begin(), onProgress));
      const fields = (outcome.failure === undefined && outcome.values) || [];
      return transfer(
        outcome,
        fields.map(({ buffer }) => buffer),
      );
    } finally {
      release(onProgress);
    }
  },

  /** A page that has not taken what it was sent holds the run, so frames never pile up. */
  async stream(request: FrameRequest, sink: FrameSink, threads = 1): Promise<StreamFailure | undefined> {
    const signal = begin();
    let batch: Frame[] = [];
    let untaken: Promise<void>[] = [];
    let untakenBytes = 0;
    let sentAt = performance.now();
    let clockZero = sentAt;
    const send = async (): Promise<void> => {
      if (untakenBytes > BATCH_BYTES || untaken.length >= MAX_UNTAKEN) {
        const heldAt = performance.now();
        await Promise.all(untaken);
        clockZero += performance.now() - heldAt;
        [untaken, untakenBytes] = [[], 0];
      }
      signal.throwIfAborted();
      untakenBytes += bytesOf(batch);
      if (batch.length) untaken.push(sink(transfer(batch, batch.flatMap(buffersOf)), performance.now() - clockZero));
      [batch, sentAt] = [[], performance.now()];
    };
    try {
      callThreads(threads);
      for await (const frame of frames(request, pacer(signal))) {
        batch.push(frame);
        if (batch.length * bytesOf([frame]) > BATCH_BYTES || performance.now() - sentAt > BATCH_MS) await send();
      }
      return undefined;
    } catch (error) {
      if (error instanceof ScenarioError) return { message: error.message, mistake: error.mistake };
      if (error instanceof RunError)
        return { message: error.message, time: error.ownTime, isStepping: error instanceof SteppingError };
      throw error;
    } finally {
      callThreads(1);
      if (!signal.aborted) await send();
      await Promise.all(untaken);
      release(sink);
    }
  },
};

export type Solver = typeof solver;

expose(solver);
