import { countOf } from "../formula/counts.ts";
import { coordinatesOf } from "./coordinates.ts";
import { ScenarioError } from "./error.ts";
import { grouped, MAX_STEPS, MAX_VALUES, TIGHTEST_TOLERANCE } from "./limits.ts";
import type { Problem } from "./problem.ts";
import type { ProblemSpec, SolverSpec } from "./types.ts";

export interface Tolerance {
  relative: number;
  absolute: number;
}

export const dimensionsOf = (spec: ProblemSpec): number => coordinatesOf(spec).axes.length;

export const cellsPerAxis = (cells: SolverSpec["cells"], dimensions: number): number[] =>
  typeof cells === "number" ? Array<number>(dimensions).fill(cells) : cells;

export const toleranceOf = ({ tolerance }: SolverSpec): Tolerance | undefined =>
  typeof tolerance === "number" ? { relative: tolerance, absolute: tolerance } : tolerance;

/** Distinct nodes times species. */
export function valueCount({ axes, periodic, species }: Problem, cells: SolverSpec["cells"]): number {
  return cellsPerAxis(cells, axes.length).reduce(
    (count, n, axis) => count * (periodic[axis] ? n : n + 1),
    species.length,
  );
}

/** Checks the solver settings against the problem, before anything is allocated. */
export function checkSettings(problem: Problem, solver: SolverSpec): void {
  const dimensions = problem.axes.length;
  if (cellsPerAxis(solver.cells, dimensions).length !== dimensions) {
    throw new ScenarioError(
      "solver.cells",
      `Give one count, or one for each axis: the domain has ${countOf(dimensions, "axis", "axes")}.`,
    );
  }
  const values = valueCount(problem, solver.cells);
  if (values > MAX_VALUES) {
    const [asked, limit] = [values, MAX_VALUES].map(grouped);
    throw new ScenarioError("solver.cells", `Nodes × species is ${asked}; the limit is ${limit}. Use fewer cells.`);
  }
  if ((solver.steps === undefined) === (solver.tolerance === undefined)) {
    throw new ScenarioError("solver", 'Give either "steps" or "tolerance", and only one of them.');
  }
  if (solver.steps && solver.steps > MAX_STEPS) {
    const [asked, limit] = [solver.steps, MAX_STEPS].map(grouped);
    throw new ScenarioError(
      "solver.steps",
      `${asked} steps are too many; the limit is ${limit}. Use fewer, or a tolerance.`,
    );
  }
  if (typeof solver.tolerance === "number" && solver.tolerance < TIGHTEST_TOLERANCE) {
    throw new ScenarioError(
      "solver.tolerance",
      `Double precision cannot meet a tolerance of ${solver.tolerance}; the tightest is ${TIGHTEST_TOLERANCE}. It is relative, so small amounts need no smaller one.`,
    );
  }
  const inexact = solver.timeErrorOnly && problem.species.find(({ exact }) => !exact);
  if (inexact) {
    throw new ScenarioError(
      "solver.timeErrorOnly",
      `The time error alone needs an exact solution, and ${inexact.name} has none.`,
    );
  }
}
