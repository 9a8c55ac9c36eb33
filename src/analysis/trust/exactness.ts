import { add, div, mul, sub, sum } from "../../formula/algebra.ts";
import { differentiate } from "../../formula/derivative.ts";
import { COORDINATES, contains, type Expr, TIME, ZERO } from "../../formula/expression.ts";
import { widthOf } from "../../formula/interval.ts";
import { axisOfSide, type Condition, EDGE, EDGE_NORMAL, outward } from "../../scenario/condition.ts";
import { atExact, exactResidual, hasExactSolution, type Problem, type Species } from "../../scenario/problem.ts";
import { about } from "../../simulation/wording.ts";
import { borderName, bordersOf } from "../borders.ts";
import { atStart, largestOver, type Sample, sampler, samples } from "../sampling.ts";
import type { Case, Remedy, Warning } from "./warning.ts";

const SAMPLES = 200;
/** Relative mismatches below this are round-off. */
const NOISE = 1e-7;

/** The samples, and again at ever earlier times: a solution may have decayed long before the end. */
const alsoEarly = (points: Sample[]): Sample[] => [
  ...points,
  ...points.slice(0, 32).map((sample, k) => ({ ...sample, time: sample.time / 2 ** k })),
];

/** The size of some formulas inside, at the times of `points`. */
function sizeAt(problem: Problem, points: Sample[], formulas: Expr[]): number {
  const inside = samples(problem, points.length).map(({ point }, k) => ({ point, time: points[k].time }));
  return Math.max(...formulas.map((formula) => largestOver([...points, ...inside], sampler(problem, formula))));
}

/** The largest |a − b| on `points`, or 0 if that is round-off beside `scale`. */
export function mismatch(problem: Problem, points: Sample[], a: Expr, b: Expr, scale: Expr[] = [a, b]): number {
  const gap = largestOver(points, sampler(problem, sub(a, b)));
  return gap > 0 && gap > NOISE * sizeAt(problem, points, scale) ? gap : 0;
}

/** A `no-flux` that holds back more than diffusion is not judged on the edge. */
function edgeGap(problem: Problem, { kind, k, g, extra, closes }: Condition, exact: Expr): number {
  const points = alsoEarly(samples(problem, 32, EDGE));
  if (kind === "dirichlet") return mismatch(problem, points, exact, g);
  if (closes || (extra !== ZERO && (!hasExactSolution(problem) || contains(extra, ({ op }) => op === "normal"))))
    return 0;
  const slopes = problem.axes.map((axis) => div(differentiate(exact, COORDINATES[axis]), problem.metric[axis].scale));
  const slope = sum(slopes.map((along, axis) => mul(EDGE_NORMAL[axis], along)));
  const [data, typicalSlope] = [atExact(add(g, extra), problem.species), mul(1 / widthOf(problem.domain[0]), exact)];
  return mismatch(problem, points, add(mul(k, exact), slope), data, [...slopes, data, typicalSlope]);
}

function sideGap(problem: Problem, { sides }: Species, exact: Expr, side: number): number {
  const { kind, k, g, extra, closes, hasFreeSlope, isCentre } = sides[side];
  if (isCentre) return 0;
  const axis = axisOfSide(side);
  const points = alsoEarly(samples(problem, 32, side));
  const slope = mul(outward(side), differentiate(exact, COORDINATES[axis]));
  const typicalSlope = mul(1 / widthOf(problem.domain[axis]), exact);
  if (kind === "dirichlet") return mismatch(problem, points, exact, g);
  if (kind === "flux") {
    if (!hasExactSolution(problem) && (closes || extra !== ZERO)) return 0;
    const [data, flux] = [add(g, extra), closes ?? ZERO].map((formula) => atExact(formula, problem.species));
    const typicalFlux = mul(widthOf(problem.domain[axis]) / problem.end, exact);
    return Math.max(
      mismatch(problem, points, flux, ZERO, [flux, typicalFlux]),
      hasFreeSlope ? 0 : mismatch(problem, points, add(mul(k, exact), slope), data, [slope, data, typicalSlope]),
    );
  }
  const gaps = [[exact], [slope, typicalSlope]].map((formulas) => {
    const value = sampler(problem, formulas[0]);
    const across = ({ point, time }: Sample): number =>
      value({ point, time }) - value({ point: point.with(axis, problem.domain[axis][1 - (side & 1)]), time });
    const gap = largestOver(points, across);
    return gap > NOISE * sizeAt(problem, points, formulas) ? gap : 0;
  });
  return Math.max(...gaps);
}

interface Miss {
  /** "equation", "initial value", or the name of a border. */
  where: string;
  gap: number;
}

/** The first place where a species' `exact` fails to solve the problem. */
function missOf(problem: Problem, one: Species): Miss | undefined {
  const { exact, source } = one;
  if (!exact) return undefined;
  const inside = samples(problem, SAMPLES);
  const residual = hasExactSolution(problem) ? exactResidual(one, problem.species) : source;
  const terms = [differentiate(exact, TIME), source, mul(1 / problem.end, exact)];
  const misses: Miss[] = [
    { where: "equation", gap: residual === source ? 0 : mismatch(problem, alsoEarly(inside), residual, source, terms) },
    { where: "initial value", gap: mismatch(problem, atStart(inside), exact, one.initial) },
    ...bordersOf(problem, one).map(({ border, condition }) => ({
      where: borderName(border),
      gap: border === EDGE ? edgeGap(problem, condition, exact) : sideGap(problem, one, exact, border),
    })),
  ];
  return misses.find(({ gap }) => gap > 0);
}

export const isSolvedByExact = (problem: Problem): boolean => problem.species.every((one) => !missOf(problem, one));

function remediesFor({ spec }: Case, species: string, { where }: Miss): Remedy[] {
  const remove: Remedy = { label: "Remove it", dropsExact: true };
  const { [species]: _, ...initial } = spec.initial ?? {};
  if (where === "equation")
    return [{ label: "Add the source that makes it exact", problem: { manufactured: true } }, remove];
  if (where === "initial value") return [{ label: "Take the initial value from it", problem: { initial } }, remove];
  const boundary = { ...spec.boundary, [species]: { all: "dirichlet" } };
  return [{ label: "Take the boundary values from it", problem: { boundary } }, remove];
}

export function inexactSolutions(given: Case): Warning[] {
  return given.problem.species.flatMap((one) => {
    const miss = missOf(given.problem, one);
    const { name } = given.problem.species[one.equation];
    // The sides of a velocity follow from those of its species.
    if (!miss || (one.isVelocity && !["equation", "initial value"].includes(miss.where))) return [];
    const text = `The exact solution for ${name} does not solve this problem: it misses the ${miss.where}${one.isVelocity && miss.where !== "equation" ? ` of ${one.name}` : ""} by about ${about(miss.gap)}. The errors shown are distances from that formula, not errors of the method. Mend it, or remove it.`;
    return [{ kind: "inexact", text, remedies: remediesFor(given, one.name, miss) }];
  });
}
