import type { SolverSpec } from "../scenario/types.ts";
import { difference } from "./difference.ts";
import type { Statistics } from "./gauges.ts";
import { type Pause, problemOf, type Run } from "./run.ts";
import { Simulation, type SimulationOptions } from "./simulation.ts";
import type { Attempt } from "./stepControl.ts";

/** The step history of one frame is thinned to about this many entries. */
const MAX_ATTEMPTS = 64;

export interface FrameRequest extends Pick<SimulationOptions, "start" | "until"> {
  run: Run;
  /** At most this many frames follow the first, from t = 0 to the problem's end. */
  count: number;
  /** Also gives a frame when this much real time has passed, so that a slow run is seen to move. */
  liveMs?: number;
  /** What to measure errors against: the exact solution where there is one, or a finer run. */
  against?: "exact" | SolverSpec;
}

export interface Frame {
  time: number;
  /** Accepted and rejected steps since the previous frame. */
  steps: number;
  rejected: number;
  unsplitSteps: number;
  wasAbrupt: boolean;
  attempts: Attempt[];
  values: Float64Array[];
  errors: (Float64Array | undefined)[];
  statistics: Statistics[];
  stepLimit?: number;
}

export const buffersOf = ({ values, errors }: Frame): ArrayBuffer[] =>
  [...values, ...errors].flatMap((field) => (field ? [field.buffer as ArrayBuffer] : []));

export const bytesOf = (list: readonly Frame[]): number =>
  list.flatMap(buffersOf).reduce((total, { byteLength }) => total + byteLength, 0);

function snapshot(
  simulation: Simulation,
  wantsErrors: boolean,
  reference?: Simulation,
): Pick<Frame, "values" | "errors" | "statistics"> {
  const { problem } = simulation.system;
  const values = problem.species.map((_, s) => simulation.values(s));
  if (wantsErrors && !reference) return { values, ...simulation.measureErrors() };
  const statistics = simulation.statistics();
  if (!reference) return { values, errors: [], statistics: statistics.map(({ error: _, ...moments }) => moments) };
  const gaps = values.map((field, s) =>
    difference(
      problem,
      s,
      { cells: simulation.mesh.cells, values: field },
      { cells: reference.mesh.cells, values: reference.values(s) },
    ),
  );
  return {
    values,
    errors: gaps.map(({ field }) => field),
    statistics: statistics.map((moments, s) => ({ ...moments, error: { rms: gaps[s].rms, max: gaps[s].max } })),
  };
}

/** Frames fall on the run's own steps, so watching a run never changes its numbers. */
export async function* frames(request: FrameRequest, pause?: Pause): AsyncGenerator<Frame> {
  const { run, start, until, against, liveMs = Infinity } = request;
  const problem = problemOf(run);
  let attempts: Attempt[] = [];
  let before = { steps: 0, rejected: 0, unsplitSteps: 0 };
  const onAttempt = (attempt: Attempt): void => {
    if (attempts.push(attempt) > 2 * MAX_ATTEMPTS) attempts = attempts.filter((_, k) => k % 2 === 0);
  };
  const simulation = new Simulation(problem, run.solver, { start, until, onAttempt });
  let reference: Simulation | undefined;
  const interval = problem.end / request.count;
  const slack = 1e-9 * Math.min(interval, problem.end / (run.solver.steps ?? 1));

  try {
    if (typeof against === "object") reference = new Simulation(problem, against);
    for (;;) {
      while (reference && reference.time < simulation.time - slack) {
        reference.step(simulation.time);
        await pause?.(simulation.time / simulation.until);
      }
      const deadline = performance.now() + liveMs;
      const { time, steps, rejected, unsplitSteps, wasAbrupt } = simulation;
      yield {
        time,
        steps: steps - before.steps,
        rejected: rejected - before.rejected,
        unsplitSteps: unsplitSteps - before.unsplitSteps,
        wasAbrupt,
        attempts,
        stepLimit: simulation.stepLimit,
        ...snapshot(simulation, against !== undefined, reference),
      };
      if (simulation.finished) return;
      [attempts, before] = [[], { steps, rejected, unsplitSteps }];
      const due = (Math.floor((simulation.time + slack) / interval) + 1) * interval - slack;
      do {
        simulation.step();
        const waiting = pause?.(simulation.time / simulation.until);
        if (waiting) await waiting;
      } while (!simulation.finished && simulation.time < due && performance.now() < deadline);
    }
  } finally {
    simulation.release();
    reference?.release();
  }
}
