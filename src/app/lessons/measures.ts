import { type Curve, levelOf, runStudy } from "../../analysis/convergence.ts";
import type { Norm, Point } from "../../analysis/errorMeter.ts";
import { trendOf } from "../../analysis/orders.ts";
import { type Spectrum, spectrumOf } from "../../analysis/spectrum.ts";
import { paperProblem, STARTING_SCENARIO } from "../../scenario/presets/paper.ts";
import { readProblem } from "../../scenario/problem.ts";
import type { Scenario } from "../../scenario/types.ts";
import type { Run } from "../../simulation/run.ts";
import { planComparison } from "../compare/comparison.ts";
import { overlayOf, setUp, variantOf } from "../convergence/setup.ts";
import { customMethodOf, specOf, type Work } from "../state/work.ts";
import type { Laboratory } from "./lesson.ts";

// Each of these plans its runs with the code of the view that shows them.

export const problemOne = (beta: number): Scenario => ({ ...STARTING_SCENARIO, problem: paperProblem(2, beta) });

export interface Measured {
  points: Point[];
  errors: number[];
  /** Between the two finest levels. Not a number unless the level before agrees. */
  order: number;
  finest: number;
}

function summarise(curve: Curve, norm: Norm): Measured {
  const points = curve as Point[];
  const errors = points.map(({ error }) => error?.[norm] ?? Number.NaN);
  return { points, errors, order: trendOf(curve, norm).order ?? Number.NaN, finest: errors[errors.length - 1] };
}

/** Compare's curves: fixed data, moving data and, with the correction on, moving data without it. */
export async function compared({ solve }: Laboratory, work: Work): Promise<Measured[]> {
  const { compare } = work.view;
  const { plan, uncorrectedCurve } = planComparison(
    compare,
    work.scenario,
    specOf(compare.method, customMethodOf(work)),
  );
  return (await runStudy(plan.slice(0, uncorrectedCurve ? 3 : 2), solve)).map((curve) =>
    summarise(curve, compare.norm),
  );
}

/** The curves of the Orders tab. */
export async function studied({ solve }: Laboratory, work: Work): Promise<Measured[]> {
  const { plan } = overlayOf(setUp(work.view.convergence, work.scenario, customMethodOf(work)));
  return (await runStudy(plan, solve)).map((curve) => summarise(curve, work.view.convergence.norm));
}

/** The run behind the Local error and Sweeps tabs. */
export function singleRun(work: Work): Run {
  const setup = setUp(work.view.convergence, work.scenario, customMethodOf(work));
  return {
    problem: work.scenario.problem,
    solver: { ...variantOf(setup, setup.state.single), ...setup.level, timeErrorOnly: setup.state.kind === "time" },
  };
}

/** The final RMS error of the scenario as Explore runs it. */
export async function finalError({ solve }: Laboratory, { problem, solver }: Scenario): Promise<number> {
  const outcome = await solve({ problem, solver });
  return outcome.failure === undefined ? (outcome.error?.rms ?? Number.NaN) : Infinity;
}

export const spectrumIn = (scenario: Scenario): Spectrum =>
  spectrumOf(readProblem(scenario.problem), levelOf(scenario), scenario.solver) as Spectrum;
