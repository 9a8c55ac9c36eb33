import { evaluator } from "../formula/evaluate.ts";
import { AXIS_NAMES, type Expr } from "../formula/expression.ts";
import { axisOfSide } from "../scenario/condition.ts";
import type { Problem } from "../scenario/problem.ts";

/** A point in space, then its time. */
export interface Sample {
  point: readonly number[];
  time: number;
  /** The value of each species there, where a run has given them. */
  values?: readonly number[];
}

/** Irrational steps, so that samples do not fall in step with a periodic formula. */
const STEPS = [Math.SQRT2, Math.sqrt(3), Math.sqrt(5), Math.sqrt(7)];

/** Points spread over the box, or over one side, and over the run. */
export function samples({ domain, end }: Problem, count: number, side?: number): Sample[] {
  return Array.from({ length: count }, (_, k) => {
    const fraction = (axis: number): number =>
      side !== undefined && axis === axisOfSide(side) ? side & 1 : ((k + 1) * STEPS[axis]) % 1;
    return {
      point: domain.map(([low, high], axis) => low * (1 - fraction(axis)) + high * fraction(axis)),
      time: end * fraction(3),
    };
  });
}

export const atStart = (points: Sample[]): Sample[] => points.map(({ point }) => ({ point, time: 0 }));

/** A formula as a function of a sample. Species take its values or else their initial ones, and their slopes count as zero. */
export function sampler(problem: Problem, formula: Expr): (sample: Sample) => number {
  const value = evaluator(formula);
  const initial = new Map<string, (sample: Sample) => number>();
  const speciesValue = (name: string, { point, values }: Sample): number => {
    const index = problem.species.findIndex((one) => one.name === name);
    if (values) return values[index] ?? 0;
    const species = problem.species[index];
    if (species && !initial.has(name)) initial.set(name, sampler(problem, species.initial));
    return initial.get(name)?.({ point, time: 0 }) ?? 0;
  };
  return (sample) =>
    value(({ op, name }) => {
      if (op === "parameter") return problem.parameters.get(name) ?? Number.NaN;
      if (op === "species") return speciesValue(name, sample);
      return name === "t" ? sample.time : sample.point[AXIS_NAMES.indexOf(name as "x")];
    });
}

/** The largest finite magnitude of `f` over the samples. */
export function largestOver(points: readonly Sample[], f: (sample: Sample) => number): number {
  return Math.max(0, ...points.map((sample) => Math.abs(f(sample))).filter(Number.isFinite));
}
