import { countOf } from "../formula/counts.ts";
import { ScenarioError } from "../scenario/error.ts";
import type { Problem } from "../scenario/problem.ts";
import { isWithin } from "../scenario/region.ts";
import { extended } from "./extension.ts";
import { interpolate } from "./fields.ts";
import type { Norms } from "./gauges.ts";
import type { Simulation } from "./simulation.ts";

export interface SpeciesReport {
  /** `min`, `max` and `rms` cover every distinct node; `mean` is the trapezoid mean. */
  min: number;
  max: number;
  mean: number;
  rms: number;
  /** The multilinear interpolant at each point that was asked for. */
  at: number[];
  /** Against the exact solution, over the unknown nodes. */
  error?: Norms;
  /** The total error, estimated without the exact solution. */
  estimate?: Norms;
}

/** What `amf-explorer run --json` prints. */
export interface Report {
  time: number;
  /** Accepted steps. */
  steps: number;
  rejected: number;
  /** Variable steps in which the splitting iteration stalled, and that were finished without it. */
  unsplitSteps: number;
  setupSeconds: number;
  /** The time loop alone. */
  seconds: number;
  species: Record<string, SpeciesReport>;
  /** Reasons to doubt the numbers, each with a remedy. Empty for a sound run. */
  warnings: string[];
  /** Things to know that cast no doubt. */
  notes: string[];
}

/** The solution at one time. */
export interface Snapshot {
  time: number;
  /** Accepted steps so far. */
  steps: number;
  cells: number[];
  /** For each axis, the positions of its cells + 1 nodes. */
  coordinates: Float64Array[];
  /** For each species, a copy of its values at cells + 1 nodes on each axis, x fastest. */
  values: Record<string, Float64Array>;
}

export function checkPoints(problem: Problem, points: readonly (readonly number[])[], field: string): void {
  const { domain, names } = problem;
  for (const point of points) {
    if (point.length !== domain.length) {
      const shape = names.join();
      throw new ScenarioError(
        field,
        `The point ${point.join()} has ${countOf(point.length, "coordinate")}; this domain needs ${shape}.`,
      );
    }
    // The slack lets a rounded π name the end of [0, π].
    const axis = domain.findIndex(
      ([low, high], k) => !(Math.abs(point[k] - (low + high) / 2) <= (high - low) * (0.5 + 1e-9)),
    );
    if (axis >= 0) {
      throw new ScenarioError(
        field,
        `The point ${point.join()} lies outside the domain: ${names[axis]} runs from ${domain[axis].join(" to ")}.`,
      );
    }
    if (!isWithin(problem, point)) throw new ScenarioError(field, `The point ${point.join()} lies outside the region.`);
  }
}

export function speciesReports(simulation: Simulation, points: readonly (readonly number[])[]): Report["species"] {
  const entries = simulation.statistics().map(({ error, ...moments }, s): [string, SpeciesReport] => {
    const values = points.length ? extended(simulation.mesh, simulation.values(s)) : new Float64Array();
    const at = points.map((point) => interpolate(simulation.mesh, values, point));
    return [simulation.system.problem.species[s].name, { ...moments, at, ...(error && { error }) }];
  });
  return Object.fromEntries(entries);
}
