import { add, call, div, mul, neg, substitute } from "../formula/algebra.ts";
import { differentiate, withoutDerivatives } from "../formula/derivative.ts";
import { type Expr, num, speciesLeaf, TIME_AXIS, Uses, VARIABLES, ZERO } from "../formula/expression.ts";
import { bounder, hull, type RangeOf, widthOf } from "../formula/interval.ts";
import { peakOf, pointValues, reachOf } from "../formula/peaks.ts";
import { reduction } from "../kernels/reductions.ts";
import type { SplitSystem } from "../kernels/system.ts";
import type { Weigh } from "../methods/method.ts";
import { axisOfSide } from "../scenario/condition.ts";
import { withValues } from "../scenario/declarations.ts";
import { ScenarioError } from "../scenario/error.ts";
import { TIGHTEST_TOLERANCE } from "../scenario/limits.ts";
import { type Problem, regionOf, type Species } from "../scenario/problem.ts";
import type { SolverSpec } from "../scenario/types.ts";
import { coefficientsAlong } from "../space/coefficients.ts";
import { split } from "../space/splitting.ts";

/** A species that is smaller than this share of the largest one is not followed into its own digits. */
const TRACE = 1e-15;
/** Of the terms that feed a species: below this, its values are their round-off. */
const NOISE = 1e-13;

/** The size to which its boundary data drive a species. */
function boundaryScale(problem: Problem, { sides }: Species): number {
  const sizes = sides.map(({ kind, k, g }, side) => {
    const length = widthOf(problem.domain[axisOfSide(side)]);
    const value = kind === "flux" ? div(g, add(1 / length, call("abs", k))) : g;
    return peakOf(call("abs", withValues(value, problem.parameters)), regionOf(problem, side)).value;
  });
  return Math.max(0, ...sizes);
}

/** The size to which sources and the other species, at their `scales`, drive a species; and the round-off in that. */
function sourceScale(problem: Problem, one: Species, scales: readonly number[]): { scale: number; noise: number } {
  const { species, domain, parameters } = problem;
  const known = (formula: Expr): Expr =>
    substitute(withValues(formula, parameters), ({ op, name }) => {
      if (op !== "species") return undefined;
      return name === one.name ? ZERO : num(scales[species.findIndex((other) => other.name === name)] ?? 0);
    });
  const rate = withoutDerivatives(one.rate, (axis) => 1 / widthOf(domain[axis]));
  const feed = call("abs", known(add(rate, one.source)));
  const region = regionOf(problem);
  const { point, value } = peakOf(feed, region);
  const at = (formula: Expr): number => pointValues(known(formula))(point) || 0;
  const drained = problem.axes.filter((axis) => [0, 1].some((end) => one.sides[2 * axis + end].kind === "dirichlet"));
  const decay = drained.reduce<number>(
    (total, axis) => total + at(coefficientsAlong(problem, one, axis).diffusion) / widthOf(domain[axis]) ** 2,
    at(neg(differentiate(split(one).reaction, speciesLeaf(one.name)))),
  );
  const [before, after] = reachOf(pointValues(feed), point, TIME_AXIS, region[TIME_AXIS], value / 2);
  const pulse = Math.min(before, point[TIME_AXIS]) + after;
  const lifetime = Math.min(problem.end, 1 / Math.max(decay, 0));

  // With numbers in place of the species, terms that cancel would already be gone.
  const rangeOf: RangeOf = (leaf) => {
    const s = species.findIndex(({ name }) => name === leaf.name);
    return hull(leaf.op === "species" ? (species[s] === one ? 0 : scales[s]) : point[VARIABLES.indexOf(leaf)]);
  };
  const blur = widthOf(
    bounder([withValues(add(rate, one.source), parameters)])
      .bound(rangeOf, NOISE)
      .at(-1) ?? [0, 0],
  );
  const duration = Math.min(lifetime, pulse);
  return { scale: Math.max(0, value) * duration, noise: blur < Infinity ? blur * duration : 0 };
}

/** How errors are weighed against a run's tolerance. */
export interface ErrorScale {
  weigh: Weigh;
  /** Follows the sizes that the species have reached. */
  update(): void;
  /** Throws if double precision cannot meet the tolerance at those sizes. */
  check(): void;
}

/** A lone tolerance is relative. Its absolute part is that number times min(1, the species' scale). */
export function errorScale(system: SplitSystem, tolerance: NonNullable<SolverSpec["tolerance"]>): ErrorScale {
  const { problem, workspace, solution, grid } = system;
  const isLone = typeof tolerance === "number";
  const { relative, absolute } = isLone ? { relative: tolerance, absolute: tolerance } : tolerance;
  const storedRelative = workspace.store(relative, Uses.parameter);
  const absolutes = solution.map(() => workspace.scalar());
  const sizes = solution.map((u) => reduction(system, grid.nodes, [["max", call("abs", u)]]));
  const scales = sizes.map((size) => (isLone ? size()[0] : 1));
  const noises = scales.map(() => 0);
  const small = problem.species.flatMap((_, s) => (scales[s] < 1 ? [s] : []));
  for (const s of small) scales[s] = Math.max(scales[s], boundaryScale(problem, problem.species[s]));
  // A round for each link that a chain of reactions can have.
  for (const s of small.flatMap(() => small)) {
    const { scale, noise } = sourceScale(problem, problem.species[s], scales);
    [scales[s], noises[s]] = [Math.max(scales[s], scale), noise];
  }

  const update = (): void => {
    for (const s of small) if (scales[s] < 1) scales[s] = Math.max(scales[s], sizes[s]()[0]);
    const largest = Math.min(1, Math.max(...scales)) || 1;
    absolutes.forEach((scalar, s) => {
      const scale = scales[s] ? Math.max(scales[s], TRACE * largest) : largest;
      scalar.set(Math.min(absolute, Math.max(absolute * scale, noises[s], 1e-300)));
    });
  };
  update();
  return {
    weigh: (s, error, after) =>
      div(
        error,
        add(absolutes[s].expr, mul(storedRelative, call("max", call("abs", solution[s]), call("abs", after)))),
      ),
    update,
    check() {
      for (const [s, { name }] of problem.species.entries()) {
        const [size] = sizes[s]();
        if (!(absolute + relative * size < TIGHTEST_TOLERANCE * size)) continue;
        throw new ScenarioError(
          "solver.tolerance",
          `Double precision cannot meet this tolerance where ${name} is as large as ${Number(size.toPrecision(2))}. Give it a relative part of at least ${TIGHTEST_TOLERANCE}.`,
        );
      }
    },
  };
}
