import { timeAt } from "../scenario/clock.ts";
import { type Problem, readProblem } from "../scenario/problem.ts";
import type { Scenario } from "../scenario/types.ts";
import { nodesAlong } from "./fields.ts";
import { checkPoints, type Report, type Snapshot, speciesReports } from "./report.ts";
import { Simulation } from "./simulation.ts";

export interface RunOptions {
  at?: readonly (readonly number[])[];
  /** What to call `at` in a message. */
  atName?: string;
  /** From `performance.now()`: when the set-up began. */
  startedAt?: number;
  /** Called at the start and after each accepted step. Its time is not counted. */
  observe?(simulation: Simulation): void;
}

/** Solves a scenario to its end, without a pause. */
export function runToEnd(
  scenario: Scenario,
  { at = [], atName = "at", startedAt = performance.now(), observe }: RunOptions = {},
  problem: Problem = readProblem(scenario.problem),
): Omit<Report, "warnings" | "notes"> {
  checkPoints(problem, at, atName);
  const simulation = new Simulation(problem, scenario.solver);
  const setupSeconds = (performance.now() - startedAt) / 1000;
  let seconds = 0;
  observe?.(simulation);
  while (!simulation.finished) {
    const before = performance.now();
    simulation.step();
    seconds += (performance.now() - before) / 1000;
    observe?.(simulation);
  }
  const { steps, rejected, unsplitSteps } = simulation;
  const time = timeAt(problem, simulation.time);
  return { time, steps, rejected, unsplitSteps, setupSeconds, seconds, species: speciesReports(simulation, at) };
}

export function snapshotOf(simulation: Simulation): Snapshot {
  const { time, steps, mesh, system } = simulation;
  const values = Object.fromEntries(system.problem.species.map(({ name }, s) => [name, simulation.values(s)]));
  const coordinates = mesh.cells.map((_, axis) => nodesAlong(mesh, axis));
  return { time: timeAt(system.problem, time), steps, cells: [...mesh.cells], coordinates, values };
}
