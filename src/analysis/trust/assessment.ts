import { nodeAt, pointOf } from "../../simulation/fields.ts";
import type { Pause } from "../../simulation/run.ts";
import { Simulation } from "../../simulation/simulation.ts";
import { type Sample, samples } from "../sampling.ts";
import { inaccuracy, isSensitive, refinement, sensitivity, severityOf } from "./accuracy.ts";
import { hiddenBlowUp } from "./blowUp.ts";
import { backwardDiffusion, freeze, highPeclet } from "./coefficients.ts";
import { type Course, type Moment, rangeOf, scaleOf } from "./course.ts";
import { type Estimates, estimateError } from "./estimate.ts";
import { inexactSolutions } from "./exactness.ts";
import { misplacedJumps } from "./jumps.ts";
import { undampedModes } from "./lag.ts";
import { coupledSpecies, uncorrectedData, unsplitNote } from "./method.ts";
import { negativeValues } from "./positivity.ts";
import { unresolvedData } from "./resolution.ts";
import { misreadings } from "./spelling.ts";
import { unstableSteps } from "./stability.ts";
import { startingClashes } from "./start.ts";
import { type Case, cellsOf, isNote, variableSteps, type Warning, type WarningKind } from "./warning.ts";

const [SAMPLES, SAMPLES_OF_A_SIDE] = [120, 8];
/** Of the error that raises a warning: below this, a suspicion has come to nothing. */
const HARMLESS = 0.2;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** These leave a result without meaning, and so explain whatever else is wrong with it. */
const ROOT_CAUSES: readonly WarningKind[] = ["backward", "singular", "unstable"];
/** These account for a large error. */
const ERROR_CAUSES: readonly WarningKind[] = [
  ...ROOT_CAUSES,
  "too-fine",
  "peclet",
  "jump",
  "ripples",
  "stalled",
  "negative",
];

/** Companion runs can share these faults, so that the estimate does not see them. */
const BLIND_SPOTS: readonly WarningKind[] = [...ROOT_CAUSES, "too-fine", "stalled", "negative"];

const isAmong =
  (kinds: readonly WarningKind[]) =>
  (warning: Warning): boolean =>
    kinds.includes(warning.kind);

/** Nodes spread over a solution, and those of its extremes. */
function samplesOf(given: Case, { time, values }: Moment): Sample[] {
  const mesh = { cells: cellsOf(given), domain: given.problem.domain };
  const spread = Array.from({ length: SAMPLES }, (_, k) => Math.floor((((k + 1) * GOLDEN) % 1) * values[0].length));
  const extremes = values.flatMap((field) => rangeOf(field).map((value) => field.indexOf(value)));
  return [...new Set([...spread, ...extremes])].map((position) => ({
    point: pointOf(mesh, nodeAt(mesh, position)),
    time,
    values: values.map((field) => field[position]),
  }));
}

/** What the formulas and the settings show without a run. With a `moment` of one, they are judged at its values too. */
export function warningsOf(given: Case, stepLimit?: number, moment?: Moment): Warning[] {
  const { problem } = given;
  const sides = problem.axes.flatMap((axis) =>
    [0, 1].flatMap((end) => samples(problem, SAMPLES_OF_A_SIDE, 2 * axis + end)),
  );
  const atStart = freeze(given, [...samples(problem, SAMPLES), ...sides]);
  const frozen = moment ? [...atStart, ...freeze(given, samplesOf(given, moment))] : atStart;
  // A run that has gone wrong has values at which any coefficient can be odd.
  const orLater = (check: (places: typeof frozen) => Warning[]): Warning[] => {
    const early = check(atStart);
    return early.some((warning) => !isNote(warning)) || !moment ? early : check(frozen);
  };
  const unstable = orLater((places) => unstableSteps(given, places, stepLimit));
  const peclet = orLater((places) => highPeclet(given, places));
  return [
    ...misreadings(given),
    ...inexactSolutions(given),
    ...backwardDiffusion(given, [...unstable, ...peclet].every(isNote) ? frozen : atStart),
    ...unstable,
    ...unresolvedData(given),
    ...peclet,
    ...misplacedJumps(given),
    ...uncorrectedData(given),
    ...startingClashes(given),
    ...coupledSpecies(given),
  ];
}

/** The warnings that explain why a run failed at `time`. */
export async function causesOfFailure(
  given: Case,
  time: number,
  stepLimit?: number,
  pause?: Pause,
): Promise<Warning[]> {
  const known = warningsOf(given, stepLimit);
  const blowUp = known.some(isAmong(ROOT_CAUSES)) ? [] : await hiddenBlowUp(given, time, pause);
  return [...blowUp, ...known];
}

export interface Assessment {
  warnings: Warning[];
  /** For each moment, if an estimate was wanted and could be made. */
  estimates?: Estimates;
  /** The estimates then say how much single values change on another grid, and their drift what the rest does. */
  isSensitive?: boolean;
}

/** Whether a warning says that the true error may be far above the estimate. */
export const underminesEstimate = (warnings: readonly Warning[]): boolean => warnings.some(isAmong(BLIND_SPOTS));

export interface AssessOptions {
  estimate: boolean;
  /** The run itself at its last moment, if it is at hand. */
  simulation?: Simulation;
  pause?: Pause;
}

/** How far a finished run can be trusted. The warnings are about its last moment. */
export async function assess(
  given: Case,
  course: Course,
  moments: readonly Moment[],
  options: AssessOptions,
): Promise<Assessment> {
  const { problem, solver } = given;
  const last = moments[moments.length - 1];
  const scales = last.values.map((field, s) => scaleOf(field, course.extent[s]));
  const warnings = warningsOf(given, course.stepLimit, last);
  const isExplained = (): boolean => warnings.some(isAmong(ROOT_CAUSES));
  if (course.wasAbrupt && !isExplained()) warnings.unshift(...(await hiddenBlowUp(given, last.time, options.pause)));
  if (solver.steps && !isExplained()) {
    const simulation = options.simulation ?? new Simulation(problem, solver, { start: last, until: last.time });
    warnings.push(...undampedModes(given, simulation, scales, warnings.some(isAmong(["uncorrected"]))));
    if (!options.simulation) simulation.release();
  }
  if (!warnings.some(isAmong([...ROOT_CAUSES, "ripples"]))) {
    const wiggles = warnings.find(isAmong(["peclet"]))?.remedies ?? [];
    const remedies = [...wiggles, ...variableSteps(solver), ...refinement(given)].slice(0, 2);
    warnings.push(...negativeValues(given, course, last.values, remedies));
  }
  if (course.unsplitSteps) warnings.push(unsplitNote(course.unsplitSteps));
  if (!options.estimate) return { warnings };

  const isLarge = (estimate: Estimates[0][0], s: number): boolean => severityOf(estimate, scales[s]) > 1;
  const estimates = await estimateError(given, moments, isLarge, course.unsplitSteps, options.pause);
  const final = estimates?.[moments.length - 1];
  const severity = Math.max(...(final?.map((estimate, s) => severityOf(estimate, scales[s])) ?? [Infinity]));
  if (severity < HARMLESS) return { warnings: warnings.filter(({ weight }) => weight !== "suspicion"), estimates };
  if (severity <= 1 || warnings.some(isAmong(ERROR_CAUSES))) return { warnings, estimates };
  if (final && isSensitive(given, final, last.values, scales))
    return { warnings: [...warnings, sensitivity(given)], estimates, isSensitive: true };
  return { warnings: [...warnings, inaccuracy(given, final, scales)], estimates };
}
