import { coordinateAt, shareAt } from "../../lattice/nodes.ts";
import { withoutPoles } from "../../scenario/centre.ts";
import { EDGE } from "../../scenario/condition.ts";
import { levelOf } from "../../scenario/region.ts";
import { meshOf, nodeAt, pointOf, rangeOf } from "../../simulation/fields.ts";
import type { Pause } from "../../simulation/run.ts";
import type { Simulation } from "../../simulation/simulation.ts";
import { hasMovingEdge } from "../motion.ts";
import { type Sample, samples } from "../sampling.ts";
import { inaccuracy, isSensitive, refinement, sensitivity, severityOf } from "./accuracy.ts";
import { freeze } from "./coefficients.ts";
import { Companions } from "./companions.ts";
import { type Course, type Moment, scaleOf } from "./course.ts";
import { splitAtFluxEdge, thinFeatures } from "./edge.ts";
import { estimateError } from "./estimate.ts";
import { inexactSolutions } from "./exactness.ts";
import { sharpFront } from "./fronts.ts";
import { illPosed } from "./illPosed.ts";
import { misplacedJumps } from "./jumps.ts";
import type { Estimate, Estimates } from "./ladder.ts";
import { judgedAt, undampedModes } from "./lag.ts";
import { reducedOrder, uncorrectedData, unsplitNote } from "./method.ts";
import { highPeclet } from "./peclet.ts";
import { negativeValues } from "./positivity.ts";
import { LIMITING, withVariableSteps } from "./remedies.ts";
import { unresolvedData } from "./resolution.ts";
import { secondAttempt, skippedEvents } from "./secondOpinion.ts";
import { unsuitableSides } from "./sides.ts";
import { misreadings } from "./spelling.ts";
import { unstableSteps } from "./stability.ts";
import { startingClashes } from "./start.ts";
import { type Case, explainsError, isAmong, isNote, isRootCause, underminesEstimate, type Warning } from "./warning.ts";
import { unsuitableWaveSides } from "./waveSides.ts";

const [SAMPLES, SAMPLES_OF_A_SIDE] = [120, 8];
/** Of the error that raises a warning: below this, a suspicion has come to nothing. */
const HARMLESS = 0.2;
/** Likewise: so much is put down to a missing correction, whose error is largest in the corners. */
const UNCORRECTED = 4;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Nodes spread over a solution, and those of its extremes. */
function samplesOf(given: Case, { time, values }: Moment): Sample[] {
  const mesh = meshOf(given.problem, given.solver);
  const shown = given.problem.region && [...values[0].keys()].filter((position) => !Number.isNaN(values[0][position]));
  const spread = Array.from({ length: SAMPLES }, (_, k) => {
    const index = Math.floor((((k + 1) * GOLDEN) % 1) * (shown ?? values[0]).length);
    return shown ? shown[index] : index;
  });
  const extremes = values.flatMap((field) => rangeOf(field).map((value) => field.indexOf(value)));
  return [...new Set([...spread, ...extremes])].map((position) => ({
    point: pointOf(mesh, nodeAt(mesh, position)),
    time,
    values: values.map((field) => field[position]),
  }));
}

/** Spread as the nodes are. */
function startingSamples({ problem, solver }: Case): Sample[] {
  const mesh = meshOf(problem, solver);
  const sides = problem.axes.flatMap((axis) =>
    [0, 1].map((end) => samples(problem, SAMPLES_OF_A_SIDE, 2 * axis + end)),
  );
  const asNodes = (x: number, axis: number): number =>
    mesh.clusters?.[axis] ? coordinateAt(mesh, axis, shareAt({ domain: mesh.domain }, axis, x)) : x;
  const even = [samples(problem, SAMPLES), ...sides].flat();
  const moved = even.map(({ point, time }) => ({ point: point.map(asNodes), time }));
  if (!problem.region) return moved;
  const level = levelOf(problem);
  return [
    ...moved.map((sample, k) => (level(sample.point) > 0 ? sample : even[k])),
    ...samples(problem, 4 * SAMPLES_OF_A_SIDE, EDGE),
  ];
}

/** What the formulas and the settings show without a run. With a `moment` of one, they are judged at its values too. */
export function warningsOf(given: Case, stepLimit?: number, moment?: Moment): Warning[] {
  const { problem } = given;
  const [early, late] = [startingSamples(given), moment ? samplesOf(given, moment) : []];
  const atStart = freeze(given, early);
  const frozen = [...atStart, ...freeze(given, late)];
  // A run that has gone wrong has values at which any coefficient can be odd.
  const orLater = (check: (places: typeof frozen) => Warning[]): Warning[] => {
    const found = check(atStart);
    return found.some((warning) => !isNote(warning)) || !moment ? found : check(frozen);
  };
  const unstable = orLater((places) => unstableSteps(given, places, stepLimit));
  const tamed = problem.species.map((one) => ({ ...one, rate: withoutPoles(one.rate, problem) }));
  const peclet = orLater((places) => highPeclet(given, places));
  return [
    ...misreadings(given),
    ...inexactSolutions(given),
    ...illPosed(problem, [...early, ...([...unstable, ...peclet].every(isNote) ? late : [])]),
    ...unstable,
    ...unsuitableSides(given),
    ...unsuitableWaveSides(given),
    ...unresolvedData({ ...given, problem: { ...problem, species: tamed } }),
    ...thinFeatures(given),
    ...peclet,
    ...misplacedJumps(given),
    ...uncorrectedData(given),
    ...startingClashes(given),
    ...reducedOrder(given),
    ...splitAtFluxEdge(given, atStart),
  ];
}

/** What stays doubtful however a study refines and whichever method it takes. A jump counts however little it is moved. */
export function studyWarnings(given: Case): Warning[] {
  const aboutProblem = isAmong(["misread", "inexact", "backward", "singular", "side", "too-fine", "thin", "peclet"]);
  const found = [...warningsOf(given).filter(aboutProblem), ...misplacedJumps(given, 0)];
  // A study takes equal steps, whatever its scenario says.
  return found.map((one) => ({ ...one, remedies: one.remedies.filter(({ solver }) => !solver?.tolerance) }));
}

/** The warnings that explain why a run failed at `time`. */
export async function causesOfFailure(
  given: Case,
  time: number,
  stepLimit?: number,
  pause?: Pause,
): Promise<Warning[]> {
  const known = warningsOf(given, stepLimit);
  const second = known.some(isRootCause) ? [] : await secondAttempt(given, time, pause);
  return [...second, ...known.filter((warning) => explainsError(warning) || warning.kind === "misread")];
}

export interface Assessment {
  warnings: Warning[];
  /** For each moment, if an estimate was wanted and could be made. */
  estimates?: Estimates;
  /** The estimates then say how much single values change on another grid, and their drift what the rest does. */
  isSensitive?: boolean;
}

export interface AssessOptions {
  estimate: boolean;
  /** The run itself at its last moment, if it is at hand. It is released before the estimate, which wants its threads. */
  simulation?: Simulation;
  pause?: Pause;
}

/** What a run shows without an estimate of its error. */
async function warningsAfter(
  given: Case,
  course: Course,
  last: Moment,
  scales: number[],
  options: AssessOptions,
): Promise<Warning[]> {
  const { solver } = given;
  const warnings = warningsOf(given, course.stepLimit, last);
  const isExplained = (): boolean => warnings.some(isRootCause);
  const frozen = freeze(given, solver.steps ? [...startingSamples(given), ...samplesOf(given, last)] : []);
  const skipped = isExplained() ? [] : await skippedEvents(given, course, frozen, last, options.pause);
  warnings.unshift(...skipped.filter(isAmong(["singular"])));
  if (solver.steps && !isExplained()) {
    const uncorrected = warnings.some(isAmong(["uncorrected"]));
    const judge = (simulation: Simulation): Warning[] => undampedModes(given, simulation, scales, uncorrected);
    warnings.push(
      ...(options.simulation ? judge(options.simulation) : await judgedAt(given, last, judge, options.pause)),
    );
  }
  if (!isExplained() && !warnings.some(isAmong(["ripples"]))) {
    const wiggles =
      warnings.find(isAmong(["peclet"]))?.remedies ?? (solver.differences === "upwind3" ? [LIMITING] : []);
    const remedies = [...wiggles, ...withVariableSteps(solver), ...refinement(given)].slice(0, 2);
    warnings.push(...negativeValues(given, course, last.values, remedies));
  }
  // The other checks name a cause more closely.
  if (warnings.every((one) => one.weight || !underminesEstimate(one))) warnings.unshift(...skipped);
  if (course.unsplitSteps) warnings.push(unsplitNote(course.unsplitSteps));
  return warnings;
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
  // A velocity is a helper of the solver, and passes through zero whenever the wave is at its height.
  const scales = last.values.map((field, s) =>
    problem.species[s].isVelocity ? Infinity : scaleOf(field, course.extent[s]),
  );
  const warnings = await warningsAfter(given, course, last, scales, options).finally(() =>
    options.simulation?.release(),
  );
  if (!options.estimate) return { warnings };

  const isLarge = (estimate: Estimate, s: number): boolean => severityOf(estimate, scales[s]) > 1;
  const estimates = await estimateError(
    given,
    new Companions(given, moments, course.unsplitSteps, options.pause),
    isLarge,
  );
  const final = estimates?.[moments.length - 1];
  const severity = Math.max(...(final?.map((estimate, s) => severityOf(estimate, scales[s])) ?? [Infinity]));
  if (severity < HARMLESS)
    return {
      warnings: warnings.filter(({ weight, kind }) => weight !== "suspicion" && kind !== "flux-edge"),
      estimates,
    };
  // No refinement makes up for a missing correction at an edge.
  const uncorrected = solver.steps && hasMovingEdge(problem) ? Infinity : UNCORRECTED;
  const expected = warnings.some(isAmong(["uncorrected"])) ? uncorrected : 1;
  if (severity <= expected || warnings.some(explainsError)) return { warnings, estimates };
  if (final && isSensitive(given, final, last.values, scales))
    return { warnings: [...warnings, sensitivity(given)], estimates, isSensitive: true };
  const front = final && sharpFront(given, final, last.values, scales);
  return { warnings: [...warnings, front ?? inaccuracy(given, final, scales)], estimates };
}
