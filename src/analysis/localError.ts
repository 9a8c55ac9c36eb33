import { replace } from "../formula/algebra.ts";
import { TIME } from "../formula/expression.ts";
import { amfStepper } from "../methods/amfStepper.ts";
import { methodOf } from "../methods/catalogue.ts";
import type { Method } from "../methods/method.ts";
import { difference } from "../simulation/difference.ts";
import { type Mesh, meshOf } from "../simulation/fields.ts";
import type { Norms } from "../simulation/gauges.ts";
import { problemOf, type Run } from "../simulation/run.ts";
import { Simulation } from "../simulation/simulation.ts";

export interface Panel extends Norms {
  field: Float64Array;
}

/** Numerical minus exact, which is the paper's local error with its sign changed. */
export interface LocalError {
  mesh: Mesh;
  total: Panel;
  /** For AMF methods. The first two add up to the total. */
  parts?: { formula: Panel; predictor: Panel; afterIteration: Panel[] };
}

/**
 * The error of one step from the exact solution at `time`. The Runge-Kutta formula's part is what remains
 * when the iterations start from the exact stages; the rest is the predictor's.
 */
export function localError(run: Run, species: number, time: number): LocalError {
  const read = problemOf(run);
  const problem = {
    ...read,
    species: read.species.map((one) => ({ ...one, initial: replace(one.exact ?? one.initial, TIME, time) })),
  };
  const until = time + problem.end / (run.solver.steps ?? 1);
  const errorOf = (create?: Method["create"]): Panel =>
    new Simulation(problem, run.solver, { start: { time }, until, create }).spentOn((simulation) => {
      simulation.step();
      const { errors, statistics } = simulation.measureErrors();
      return { field: errors[species] as Float64Array, ...(statistics[species].error as Norms) };
    });

  const [total, mesh] = [errorOf(), meshOf(problem, run.solver)];
  const { scheme } = methodOf(run.solver.method);
  if (!scheme) return { mesh, total };
  const formula = errorOf((system, options) => amfStepper(system, scheme, { ...options, exactStages: true }));
  const predictor = difference(
    problem,
    species,
    { cells: mesh.cells, values: total.field },
    { cells: mesh.cells, values: formula.field },
  );
  const earlier = scheme.iterations.slice(1).map((_, nu) => {
    const cutShort = { ...scheme, iterations: scheme.iterations.slice(0, nu + 1) };
    return errorOf((system, options) => amfStepper(system, cutShort, options));
  });
  return { mesh, total, parts: { formula, predictor, afterIteration: [...earlier, total] } };
}
