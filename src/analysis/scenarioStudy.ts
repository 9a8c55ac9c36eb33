import { join } from "../formula/interval.ts";
import { attempt, ScenarioError } from "../scenario/error.ts";
import { checkSettings } from "../scenario/settings.ts";
import { contentKey } from "../scenario/tableKeys.ts";
import type { Scenario } from "../scenario/types.ts";
import { rangeOf } from "../simulation/fields.ts";
import type { Norms } from "../simulation/gauges.ts";
import { inTurn, type Measurement, type Solve } from "../simulation/measure.ts";
import { Simulation } from "../simulation/simulation.ts";
import {
  type Curve,
  levelOf,
  MAX_LEVELS,
  observedOrders,
  refinedLevels,
  runStudy,
  type StudyCurve,
} from "./convergence.ts";
import { ErrorMeter, type Level, spaceOf } from "./errorMeter.ts";
import { studyDoubts } from "./orders.ts";
import { predictedOrder } from "./prediction.ts";
import { assess, studyWarnings, warningsOf } from "./trust/assessment.ts";
import { type Case, isNote } from "./trust/warning.ts";
import { checkWork } from "./trust/work.ts";

export interface StudyLevel {
  cells: number[];
  steps: number;
  /** The largest spacing, and the step. */
  h: number;
  tau: number;
  status: "ok" | "round-off" | "failed";
  /** Over the unknown nodes of all species. Null if the run failed. */
  error: Norms | null;
  /** From the level before. Null unless both are "ok". */
  order: Norms | null;
  failure: string | null;
}

/** What `amf-explorer converge --json` prints. */
export interface Study {
  measures: "total" | "time";
  against: "exact" | "finer-run";
  /** In the RMS norm, where the paper's theorem applies. */
  predictedOrder: number | null;
  warnings: string[];
  levels: StudyLevel[];
}

function checkFinest({ meter, variant, levels }: StudyCurve, countName: string): void {
  const count = levels.length;
  for (const run of meter.runs(variant, levels[count - 1])) {
    const { mistake } = attempt(() => run && checkSettings(meter.problem, run.solver));
    if (mistake)
      throw new ScenarioError(
        countName,
        `${count === 1 ? "Even one level needs" : `${count} levels need`} too fine a grid. ${mistake.reason.replace(/\.$/, " or levels.")}`,
      );
  }
}

/** The scenario's own method, differences and clusters, with cells and steps doubled from its own. Bad input is refused here, before any long run. */
export function planStudy(scenario: Scenario, count: number, countName: string): StudyCurve {
  if (!Number.isInteger(count) || count < 1 || count > MAX_LEVELS) {
    throw new ScenarioError(countName, `Expected a whole number from 1 to ${MAX_LEVELS}, but found ${count}.`);
  }
  const { solver } = scenario;
  const meter = new ErrorMeter({ problem: scenario.problem }, solver.timeErrorOnly ? "time" : "total");
  checkWork({ spec: scenario.problem, problem: meter.problem, solver });
  const variant = {
    method: solver.method,
    boundaryCorrection: solver.boundaryCorrection ?? false,
    ...spaceOf(solver),
  };
  const levelsFrom = (first: Partial<Level> = {}): Level[] => refinedLevels({ ...levelOf(scenario), ...first }, count);
  const steps = new Simulation(meter.problem, solver).spentOn((trial) => {
    trial.statistics();
    if (meter.obstacle) throw new ScenarioError("problem.initial", meter.obstacle);
    checkFinest({ meter, variant, levels: levelsFrom() }, countName);
    while (!solver.steps && !trial.finished) trial.step();
    return solver.steps ?? trial.steps;
  });
  return { meter, variant, levels: levelsFrom({ steps }) };
}

/** The warnings of the finest run, what a flux edge does to the order, and any jump that the levels misplace. */
async function warningsAbout({ meter, variant, levels }: StudyCurve, finest?: Measurement): Promise<string[]> {
  const caseAt = (level: Level): Case => ({
    spec: meter.subject.problem,
    problem: meter.problem,
    solver: meter.runs(variant, level)[0].solver,
  });
  const given = caseAt(levels[levels.length - 1]);
  const jumps = studyWarnings(caseAt(levels[0])).filter(({ kind }) => kind === "jump");
  let warnings = warningsOf(given);
  if (finest?.values) {
    const { values, steps, initialRanges: initial } = finest;
    const course = {
      ...finest,
      initial,
      extent: initial.map((range, s) => join(range, rangeOf(values[s]))),
      unsplitSteps: 0,
    };
    ({ warnings } = await assess(given, course, [{ time: meter.problem.end, steps, values }], { estimate: false }));
  }
  return [...warnings.filter((one) => (!isNote(one) || one.kind === "flux-edge") && one.kind !== "jump"), ...jumps].map(
    ({ text }) => text,
  );
}

/** Runs the study that `planStudy` made. */
export async function completeStudy(
  plan: StudyCurve,
  scenario: Scenario,
  solve: Solve,
): Promise<{ study: Study; curve: Curve }> {
  const finestRun = contentKey(plan.meter.runs(plan.variant, plan.levels[plan.levels.length - 1])[0]);
  let finest: Measurement | undefined;
  const keepingFinest: Solve = async (run, options) => {
    const isFinest = contentKey(run) === finestRun;
    const outcome = await solve(run, isFinest ? { ...options, keepValues: true } : options);
    if (isFinest && outcome.failure === undefined) finest = outcome;
    return outcome;
  };
  const [curve] = await runStudy([plan], inTurn(keepingFinest));
  return { curve, study: studyOf(plan, curve, scenario, await warningsAbout(plan, finest)) };
}

function studyOf({ meter, variant }: StudyCurve, curve: Curve, { solver }: Scenario, warnings: string[]): Study {
  const [rms, max] = [observedOrders(curve, "rms"), observedOrders(curve, "max")];
  const levels = curve.flatMap((point, k): StudyLevel[] => {
    if (!point) return [];
    const { cells, steps, h, tau, status, error = null, failure = null } = point;
    const order = rms[k] !== undefined && max[k] !== undefined ? { rms: rms[k], max: max[k] } : null;
    return [{ cells, steps, h, tau, status, error, order, failure }];
  });
  const equalised = solver.steps
    ? []
    : ["A study needs equal steps. The first level takes as many steps as the tolerance did."];
  return {
    measures: meter.kind === "time" ? "time" : "total",
    against: meter.hasExact ? "exact" : "finer-run",
    predictedOrder:
      predictedOrder(meter.problem, variant, { refinement: "both", kind: meter.kind, norm: "rms" }).order ?? null,
    warnings: [...warnings, ...studyDoubts(curve, "rms"), ...equalised],
    levels,
  };
}
