import { DEFAULT_LEVELS } from "./analysis/convergence.ts";
import { completeStudy, planStudy, type Study } from "./analysis/scenarioStudy.ts";
import { checkedRun } from "./analysis/trust/checkedRun.ts";
import { validate } from "./methods/validate.ts";
import { readScenarioFile } from "./scenario/file.ts";
import { checkShape } from "./scenario/schema.ts";
import type { Scenario } from "./scenario/types.ts";
import { measure } from "./simulation/measure.ts";
import type { Report, Snapshot } from "./simulation/report.ts";
import { snapshotOf } from "./simulation/solve.ts";
import { withThreads } from "./workers/threads.ts";

// Everything exported here is supported for good: add little, and change nothing.

export { ScenarioError } from "./scenario/error.ts";
export { RunError } from "./simulation/failure.ts";
export type { Report, Scenario, Snapshot, Study };

/** Reads and checks a scenario, given as JSON text, a file's bytes or an object. Throws a ScenarioError. */
export function parseScenario(input: unknown): Scenario {
  const scenario =
    typeof input === "string" || input instanceof Uint8Array ? readScenarioFile(input) : checkShape(input);
  validate(scenario);
  return scenario;
}

export interface SolveOptions {
  /** Points at which the report gives the solution. */
  at?: number[][];
  /** Called at the problem's start and after each accepted step. */
  onSnapshot?(snapshot: Snapshot): void;
  /** Also estimates each species' total error, from companion runs. */
  estimate?: boolean;
  /** In Node, shares a large solve between so many threads, the calling one among them. */
  threads?: number;
}

/** Solves a scenario to its end on the calling thread. Rejects with a ScenarioError or a RunError. */
export async function solve(
  scenario: Scenario,
  { at, onSnapshot, estimate = false, threads = 1 }: SolveOptions = {},
): Promise<Report> {
  const checked = checkShape(scenario);
  const { report } = await withThreads(threads, () =>
    checkedRun(checked, {
      at,
      estimate,
      observe: onSnapshot && ((simulation) => onSnapshot(snapshotOf(simulation))),
    }),
  );
  return report;
}

/** Doubles the scenario's cells and steps from level to level. A level that fails is marked, and the rest go on. */
export async function converge(
  scenario: Scenario,
  { levels = DEFAULT_LEVELS, threads = 1 }: { levels?: number; threads?: number } = {},
): Promise<Study> {
  const checked = checkShape(scenario);
  const plan = planStudy(checked, levels, "levels");
  return (await withThreads(threads, () => completeStudy(plan, checked, measure))).study;
}
