import { hasExactSolution } from "../scenario/problem.ts";
import { jointNorms } from "./difference.ts";
import type { Norms, Statistics } from "./gauges.ts";
import { type Pause, problemOf, type Run } from "./run.ts";
import { Simulation } from "./simulation.ts";

/** A timed run is repeated until this much time has gone, so that the engine has optimised its kernels. */
const WARM_SECONDS = 0.15;

export interface MeasureOptions {
  keepValues?: boolean;
  /** Reports the best of several runs, with the processor to itself. */
  timed?: boolean;
}

export interface Measurement {
  /** Against the exact solution, over all species. */
  error?: Norms;
  /** The largest magnitude at the start, and at the end. */
  initialSize: number;
  finalSize: number;
  seconds: number;
  steps: number;
  evaluations: number;
  stepLimit?: number;
  values?: Float64Array[];
}

export type Outcome = (Measurement & { failure?: never }) | { failure: string };

/** Studies are handed one of these, so they run on the worker pool and in Node alike. */
export type Solve = (run: Run, options?: MeasureOptions) => Promise<Outcome>;

const largest = (statistics: Statistics[]): number => Math.max(...statistics.flatMap(({ min, max }) => [-min, max]));

async function finish(simulation: Simulation, keepValues: boolean, pause?: Pause): Promise<Measurement> {
  const { problem } = simulation.system;
  const initialSize = largest(simulation.statistics());
  let seconds = 0;
  while (!simulation.finished) {
    const before = performance.now();
    simulation.step();
    seconds += (performance.now() - before) / 1000;
    const waiting = pause?.(simulation.time / simulation.until);
    if (waiting) await waiting;
  }
  const statistics = simulation.statistics();
  const errors = statistics.flatMap(({ error }) => error ?? []);
  return {
    error: hasExactSolution(problem) ? jointNorms(problem, simulation.mesh.cells, errors) : undefined,
    initialSize,
    finalSize: largest(statistics),
    seconds,
    steps: simulation.steps,
    evaluations: simulation.evaluations,
    stepLimit: simulation.stepLimit,
    values: keepValues ? problem.species.map((_, s) => simulation.values(s)) : undefined,
  };
}

function measureOnce(run: Run, keepValues: boolean, pause?: Pause): Promise<Measurement> {
  const simulation = new Simulation(problemOf(run), run.solver);
  return finish(simulation, keepValues, pause).finally(() => simulation.release());
}

/** Solves to the end. A run that cannot start or finish gives its reason, so that a study can go on. */
export async function measure(
  run: Run,
  { keepValues = false, timed }: MeasureOptions = {},
  pause?: Pause,
): Promise<Outcome> {
  try {
    const started = performance.now();
    const result = await measureOnce(run, keepValues, pause);
    // The first run also compiles; that matters unless the run is long.
    for (let again = timed && result.seconds < 10 * WARM_SECONDS; again; ) {
      result.seconds = Math.min(result.seconds, (await measureOnce(run, false, pause && (() => pause(1)))).seconds);
      again = performance.now() - started < 1000 * WARM_SECONDS;
    }
    return result;
  } catch (error) {
    if (error instanceof Error && (error.name === "RunError" || error.name === "ScenarioError"))
      return { failure: error.message };
    throw error;
  }
}

/** Makes runs wait for one another, so that only one holds its memory at a time. */
export function inTurn(solve: Solve): Solve {
  let last: Promise<unknown> = Promise.resolve();
  return (run, options) => {
    const outcome = last.then(() => solve(run, options));
    last = outcome;
    return outcome;
  };
}
