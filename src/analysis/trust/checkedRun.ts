import { join } from "../../formula/interval.ts";
import type { Scenario } from "../../scenario/types.ts";
import { SteppingError } from "../../simulation/failure.ts";
import type { Report } from "../../simulation/report.ts";
import type { Pause } from "../../simulation/run.ts";
import type { Simulation } from "../../simulation/simulation.ts";
import { type RunOptions, runToEnd } from "../../simulation/solve.ts";
import { type Assessment, assess, causesOfFailure } from "./assessment.ts";
import type { Course, Moment } from "./course.ts";
import { type Case, caseOf, isNote } from "./warning.ts";
import { checkWork } from "./work.ts";

/** How often the extremes are read on the way. */
const READINGS = 16;

export interface CheckedRun {
  report: Report;
  given: Case;
  last: Moment;
  assessment: Assessment;
}

export interface CheckOptions extends RunOptions {
  estimate: boolean;
  /** Told how far each companion run has come. */
  pause?: Pause;
}

/** Solves a scenario to its end, and says how far the result can be trusted. */
export async function checkedRun(scenario: Scenario, options: CheckOptions): Promise<CheckedRun> {
  const { startedAt = performance.now(), estimate, pause } = options;
  const given = caseOf(scenario);
  checkWork(given);
  let seen: { simulation: Simulation; course: Course; due: number } | undefined;
  const observe = (simulation: Simulation): void => {
    options.observe?.(simulation);
    if (seen && simulation.time < seen.due && !simulation.finished) return;
    const ranges = simulation.ranges();
    const { initial = ranges, extent = ranges } = seen?.course ?? {};
    const { wasAbrupt, unsplitSteps, stepLimit, time, until } = simulation;
    const course = {
      initial,
      extent: extent.map((range, s) => join(range, ranges[s])),
      wasAbrupt,
      unsplitSteps,
      stepLimit,
    };
    // The early steps are read more often, since much can rise and fall before the first even reading.
    seen = { simulation, course, due: Math.min(4 * time, time + until / READINGS) };
  };

  let solved: ReturnType<typeof runToEnd>;
  try {
    solved = runToEnd(scenario, { ...options, startedAt, observe }, given.problem);
  } catch (error) {
    seen?.simulation.release();
    if (error instanceof SteppingError) {
      const causes = await causesOfFailure(given, error.ownTime, seen?.course.stepLimit);
      error.message = [error.message, ...causes.map(({ text }) => text)].join("\n");
    }
    throw error;
  }

  const { simulation, course } = seen as NonNullable<typeof seen>;
  const last = {
    time: simulation.time,
    steps: solved.steps,
    values: given.problem.species.map((_, s) => simulation.values(s)),
  };
  const assessment = await assess(given, course, [last], { estimate, simulation, pause });
  const species = Object.entries(solved.species).map(([name, report]) => {
    const found = assessment.estimates?.[0][given.problem.species.findIndex((one) => one.name === name)];
    return [name, found ? { ...report, estimate: { rms: found.rms, max: found.max } } : report];
  });
  const texts = (notes: boolean): string[] =>
    assessment.warnings.filter((one) => isNote(one) === notes).map(({ text }) => text);
  const report = { ...solved, species: Object.fromEntries(species), warnings: texts(false), notes: texts(true) };
  return { report, given, last, assessment };
}
