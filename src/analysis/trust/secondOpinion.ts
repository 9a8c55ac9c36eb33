import { differentiate, withoutDerivatives } from "../../formula/derivative.ts";
import { type Expr, speciesLeaf, Uses } from "../../formula/expression.ts";
import { type Interval, join } from "../../formula/interval.ts";
import { roundedTimeAt } from "../../scenario/clock.ts";
import { conditionsOf, type Problem } from "../../scenario/problem.ts";
import { valueCount } from "../../scenario/settings.ts";
import type { SolverSpec } from "../../scenario/types.ts";
import { BlowUp, RunError } from "../../simulation/failure.ts";
import { rangeOf } from "../../simulation/fields.ts";
import type { Pause } from "../../simulation/run.ts";
import { Simulation } from "../../simulation/simulation.ts";
import { windowFormulas } from "../../simulation/windows.ts";
import { about, timeText } from "../../simulation/wording.ts";
import { split } from "../../space/splitting.ts";
import type { Frozen } from "./coefficients.ts";
import { type Course, type Moment, scaleOf } from "./course.ts";
import { advice, STARTING_TOLERANCE, withVariableSteps } from "./remedies.ts";
import { type Case, cellsOf, type Warning } from "./warning.ts";

// Equal steps can pass over a blow-up, a fast growth or a narrow window, and so can all their companions.
// A cheap run with variable steps follows these.

const PROBE = { method: "amf3-radau", tolerance: STARTING_TOLERANCE, boundaryCorrection: true } as const;
const [MAX_VALUES, MAX_STEPS] = [5000, 3000];
/** Of a species' scale. Smaller differences are left to the estimate. */
const ANOTHER_ANSWER = 0.25;
/** τκ from which an implicit step damps what should grow. */
const FAST_GROWTH = 1;

const isNonlinear = ({ species }: Problem, formula: Expr): boolean =>
  species.some(({ name }) => differentiate(withoutDerivatives(formula), speciesLeaf(name)).uses & Uses.state);

export const hasNonlinearReaction = ({ problem }: Case): boolean =>
  problem.species.some((one) => isNonlinear(problem, split(one).reaction));

/** The checks of stability freeze the coefficients, so they miss steps that are too long for such a term or condition. */
const hasNonlinearTerm = ({ problem }: Case): boolean =>
  problem.species.some((one) =>
    [one.rate, ...conditionsOf(one).map(({ extra }) => extra)].some((formula) => isNonlinear(problem, formula)),
  );

function probeCells(given: Case): number[] {
  let cells = cellsOf(given);
  while (valueCount(given.problem, cells) > MAX_VALUES) cells = cells.map((n) => Math.max(8, Math.ceil(n / 2)));
  return cells;
}

interface Outcome {
  /** If the run came to its end. */
  values?: Float64Array[];
  extent?: Interval[];
  blowUp?: BlowUp;
}

async function probe(given: Case, solver: Omit<SolverSpec, "cells">, until: number, pause?: Pause): Promise<Outcome> {
  const { differences, cluster } = given.solver;
  let run: Simulation | undefined;
  try {
    run = new Simulation(given.problem, { differences, cluster, ...solver, cells: probeCells(given) }, { until });
    const initial = run.ranges();
    while (!run.finished && (solver.steps || run.steps < MAX_STEPS)) {
      run.step();
      await pause?.(0);
    }
    if (!run.finished) return {};
    const values = initial.map((_, s) => (run as Simulation).values(s));
    return { values, extent: values.map((field, s) => join(initial[s], rangeOf(field))) };
  } catch (error) {
    if (!(error instanceof RunError || (error as Error).name === "ScenarioError")) throw error;
    return error instanceof BlowUp ? { blowUp: error } : {};
  } finally {
    run?.release();
  }
}

function singularity({ problem }: Case, { ownTime, spot }: BlowUp): Warning {
  const end = roundedTimeAt(problem, 0.95 * ownTime, 2);
  const text = `The solution blows up near t = ${timeText(problem, ownTime, 3)}: ${spot} Equal steps pass over that singularity, and what follows has no meaning. End the run before it.`;
  return { kind: "singular", text, remedies: [{ label: `End at t = ${end}`, problem: { end } }] };
}

const rangeText = ([low, high]: Interval): string =>
  about(low, 3) === about(high, 3) ? `at ${about(low, 3)}` : `between ${about(low, 3)} and ${about(high, 3)}`;

/** What a run with equal steps has passed over, where there is a sign that it might have. */
export async function skippedEvents(
  given: Case,
  { wasAbrupt }: Course,
  frozen: readonly Frozen[],
  last: Moment,
  pause?: Pause,
): Promise<Warning[]> {
  const { problem, solver } = given;
  if (!solver.steps) return [];
  const tau = problem.end / solver.steps;
  const grows = frozen.some(({ kappa }) => tau * kappa > FAST_GROWTH);
  if (!grows && !(wasAbrupt && hasNonlinearReaction(given)) && windowFormulas(problem).length === 0) return [];
  const { values, extent, blowUp } = await probe(given, PROBE, last.time, pause);
  if (blowUp) return [singularity(given, blowUp)];
  if (!values || !extent) return [];
  const differs = (others: readonly Float64Array[]): number =>
    values.findIndex((field, s) => {
      const [[low, high], [otherLow, otherHigh]] = [field, others[s]].map(rangeOf);
      const gap = Math.max(Math.abs(low - otherLow), Math.abs(high - otherHigh));
      return !problem.species[s].isVelocity && gap > ANOTHER_ANSWER * scaleOf(field, extent[s]);
    });
  const s = differs(last.values);
  if (s < 0) return [];
  // On a coarser grid, the difference may be that of the grids.
  if (values[0].length < last.values[0].length) {
    const twin = await probe(given, solver, last.time, pause);
    if (!twin.values || differs(twin.values) < 0) return [];
  }
  const remedies = withVariableSteps(solver);
  const cause = grows ? "The steps are too long for how fast the solution grows" : "Equal steps pass over something";
  const text = `${cause}: ${problem.species[s].name} ends ${rangeText(rangeOf(last.values[s]))} here, and ${rangeText(rangeOf(values[s]))} in a quick run with variable steps. ${advice(remedies, "")}`;
  return [{ kind: "skipped", text, remedies }];
}

/** Whether a run that failed at `time` did so by its steps or by its problem. */
export async function secondAttempt(given: Case, time: number, pause?: Pause): Promise<Warning[]> {
  const { problem, solver } = given;
  const isLoose = typeof solver.tolerance === "number" && solver.tolerance >= 100 * PROBE.tolerance;
  if (!(solver.steps || isLoose) || !hasNonlinearTerm(given)) return [];
  // A singularity moves a little with the steps, so the second run must go well past it.
  const { values, blowUp } = await probe(given, PROBE, isLoose ? Math.min(problem.end, 2 * time) : time, pause);
  if (blowUp && solver.steps) return [singularity(given, blowUp)];
  if (!values || !(time > 0) || (isLoose && 2 * time > problem.end)) return [];
  const remedies = solver.steps
    ? withVariableSteps(solver)
    : [{ label: `Use a tolerance of ${PROBE.tolerance}`, solver: { tolerance: PROBE.tolerance } }];
  const text = `A run with ${solver.steps ? "variable steps" : "a tighter tolerance"} gets past this time, so the fault is in the steps and not in the problem. ${advice(remedies, "")}`;
  return [{ kind: "skipped", text, remedies }];
}
