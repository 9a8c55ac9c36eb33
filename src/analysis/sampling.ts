import { neg } from "../formula/algebra.ts";
import { evaluator } from "../formula/evaluate.ts";
import { AXIS_NAMES, type Expr, ONE, TIME_AXIS } from "../formula/expression.ts";
import { peakOf } from "../formula/peaks.ts";
import { axisOfSide, EDGE, EDGE_NORMAL } from "../scenario/condition.ts";
import { isReached, type Problem, rangesOf } from "../scenario/problem.ts";
import { levelOf } from "../scenario/region.ts";
import { Outline } from "./outline.ts";

/** A point in space, then its time. */
export interface Sample {
  point: readonly number[];
  time: number;
  /** The value of each species there, where a run has given them. */
  values?: readonly number[];
  /** On a region's edge, the outward normal. */
  normal?: readonly number[];
}

/** Irrational steps, so that samples do not fall in step with a periodic formula. */
const STEPS = [Math.SQRT2, Math.sqrt(3), Math.sqrt(5), Math.sqrt(7)];

/** How many points of the box are tried for those of a region. */
const MAX_TRIES = 20_000;
/** Of an axis: a side belongs to a region where the points this far in do. */
const JUST_INSIDE = 1e-9;

const fractionOf = (k: number, variable: number): number => ((k + 1) * STEPS[variable]) % 1;

function pointAt({ domain }: Problem, k: number, side?: number, depth = 0): number[] {
  return domain.map(([low, high], axis) => {
    const isAcross = side !== undefined && axis === axisOfSide(side);
    const fraction = isAcross ? Math.abs((side & 1) - depth) : fractionOf(k, axis);
    return low * (1 - fraction) + high * fraction;
  });
}

/** The first indices that pass a test. */
function firstThat(passes: (k: number) => boolean, count: number): number[] {
  const found: number[] = [];
  for (let k = 0; k < MAX_TRIES && found.length < count; k++) if (passes(k)) found.push(k);
  return found;
}

function edgeSamples(problem: Problem, count: number): Sample[] {
  const outline = new Outline(problem);
  const inside = samples(problem, count);
  const outside = firstThat((k) => !(outline.level(pointAt(problem, k)) > 0), count).map((k) => pointAt(problem, k));
  // Intervals find a hole that is too small to be hit.
  const deepest = peakOf(neg(problem.region?.level ?? ONE), rangesOf(problem));
  if (deepest.value >= 0) outside.push(deepest.point.slice(0, problem.axes.length));
  return (outside.length ? inside : []).map(({ point: from, time }, k) => {
    const point = outline.crossing(from, outside[(7 * k) % outside.length]);
    return { point, time, normal: outline.normalAt(point) };
  });
}

function freshSamples(problem: Problem, count: number, border?: number): Sample[] {
  if (border === EDGE) return edgeSamples(problem, count);
  if (border !== undefined && !isReached(problem, border)) return [];
  const level = problem.region && levelOf(problem);
  const indices = level
    ? firstThat((k) => level(pointAt(problem, k, border, JUST_INSIDE)) > 0, count)
    : [...Array(count).keys()];
  return indices.map((k) => ({ point: pointAt(problem, k, border), time: problem.end * fractionOf(k, TIME_AXIS) }));
}

/** Those of a region take a search. */
const known = new WeakMap<Problem, Map<string, Sample[]>>();

/** Points spread over the box or the region in it, or over one border, and over the run. A border may have none. */
export function samples(problem: Problem, count: number, border?: number): Sample[] {
  const [lists, key] = [known.get(problem) ?? new Map<string, Sample[]>(), `${count} ${border}`];
  const list = lists.get(key) ?? freshSamples(problem, count, border);
  known.set(problem, lists.set(key, list));
  return list;
}

export const atStart = (points: Sample[]): Sample[] => points.map((sample) => ({ ...sample, time: 0 }));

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
    value((leaf) => {
      const { op, name } = leaf;
      if (EDGE_NORMAL.includes(leaf)) return sample.normal?.[EDGE_NORMAL.indexOf(leaf)] ?? Number.NaN;
      if (op === "parameter") return problem.parameters.get(name) ?? Number.NaN;
      if (op === "species") return speciesValue(name, sample);
      return name === "t" ? sample.time : sample.point[AXIS_NAMES.indexOf(name as "x")];
    });
}

/** The largest finite magnitude of `f` over the samples. */
export function largestOver(points: readonly Sample[], f: (sample: Sample) => number): number {
  return Math.max(0, ...points.map((sample) => Math.abs(f(sample))).filter(Number.isFinite));
}
