import type { Interval } from "../formula/interval.ts";
import { hasExactSolution } from "../scenario/problem.ts";
import { jointNorms } from "./difference.ts";
import type { Norms } from "./gauges.ts";
import { largestSize } from "./gauges.ts";
import { type Pause, problemOf, type Run } from "./run.ts";
import { Simulation } from "./simulation.ts";
import { runSeconds } from "./timing.ts";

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
  initialRanges: Interval[];
  wasAbrupt: boolean;
  /** Missing if a timed run is too short for the clock. */
  seconds?: number;
  steps: number;
  evaluations: number;
  stepLimit?: number;
  values?: Float64Array[];
}

type SingleRun = Measurement & { seconds: number };

export type Outcome = (Measurement & { failure?: never }) | { failure: string };

/** Studies are handed one of these, so they run on the worker pool and in Node alike. */
export type Solve = (run: Run, options?: MeasureOptions) => Promise<Outcome>;

async function finish(simulation: Simulation, keepValues: boolean, pause?: Pause): Promise<SingleRun> {
  const { problem } = simulation.system;
  const initialSize = largestSize(simulation.statistics().slice(0, problem.equations.length));
  const initialRanges = simulation.ranges();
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
    finalSize: largestSize(statistics.slice(0, problem.equations.length)),
    initialRanges,
    wasAbrupt: simulation.wasAbrupt,
    seconds,
    steps: simulation.steps,
    evaluations: simulation.evaluations,
    stepLimit: simulation.stepLimit,
    values: keepValues ? problem.species.map((_, s) => simulation.values(s)) : undefined,
  };
}

function measureOnce(run: Run, keepValues: boolean, pause?: Pause): Promise<SingleRun> {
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
    const result = await measureOnce(run, keepValues, pause);
    const repeat = async (): Promise<number> => (await measureOnce(run, false, pause && (() => pause(1)))).seconds;
    return timed ? { ...result, seconds: await runSeconds(result.seconds, repeat) } : result;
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
