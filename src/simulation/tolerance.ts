import { add, call, div, mul, select, substitute } from "../formula/algebra.ts";
import { differentiate, withoutDerivatives } from "../formula/derivative.ts";
import { type Axis, type Expr, num, ONE, speciesLeaf, TIME_AXIS, Uses, VARIABLES } from "../formula/expression.ts";
import { bounder, hull, type RangeOf, widthOf } from "../formula/interval.ts";
import { type Peak, type Point, peakOf, pointValues, type Ranges, reachOf } from "../formula/peaks.ts";
import { reduction } from "../kernels/reductions.ts";
import type { Weigh } from "../methods/method.ts";
import { axisOfSide, type Condition, EDGE_NORMAL, LEVEL } from "../scenario/condition.ts";
import { withValues } from "../scenario/declarations.ts";
import { ScenarioError } from "../scenario/error.ts";
import { TIGHTEST_TOLERANCE } from "../scenario/limits.ts";
import { type Problem, rangesOf, type Species } from "../scenario/problem.ts";
import type { SolverSpec } from "../scenario/types.ts";
import { coefficientsAlong } from "../space/coefficients.ts";
import type { EdgePoint } from "../space/cuts.ts";
import { split } from "../space/splitting.ts";
import type { SplitSystem } from "../system/splitSystem.ts";

/** A species that is smaller than this share of the largest one is not followed into its own digits. */
const TRACE = 1e-15;
/** Of the terms that feed a species: below this, its values are their round-off. */
const NOISE = 1e-13;
/** The points of an edge at which its data are sized up. */
const EDGE_SAMPLES = 12;

/** Where a formula is largest in size, and how long it stays near that. */
function strongest(formula: Expr, ranges: Ranges): Peak & { duration: number } {
  const size = call("abs", formula);
  const { point, value } = peakOf(size, ranges);
  const [before, after] = reachOf(pointValues(size), point, TIME_AXIS, ranges[TIME_AXIS], value / 2);
  const duration = Math.min(ranges[TIME_AXIS][1], Math.min(before, point[TIME_AXIS]) + after);
  return { point, value: Math.max(0, value), duration };
}

/** The size to which its sides, its sources and the other species, at their `scales`, drive a species; and the round-off in that. */
function drivenScale(
  problem: Problem,
  one: Species,
  scales: readonly number[],
  onEdge: readonly EdgePoint[],
): { scale: number; noise: number } {
  const { species, domain, parameters } = problem;
  const scaleOf = (name: string): number =>
    name === one.name ? 0 : (scales[species.findIndex((other) => other.name === name)] ?? 0);
  const known = (formula: Expr): Expr =>
    substitute(withValues(formula, parameters), ({ op, name }) => (op === "species" ? num(scaleOf(name)) : undefined));
  const at = (point: Point, formula: Expr): number => pointValues(known(formula))(point) || 0;
  const crossingRate = (point: Point, axis: Axis): number =>
    at(point, coefficientsAlong(problem, one, axis).diffusion) / widthOf(domain[axis]) ** 2;

  const drivenBy = ({ kind, k, g, extra }: Condition, axis: Axis, place: Ranges): number => {
    const level =
      kind === "flux" ? div(add(g, withoutDerivatives(extra)), add(1 / widthOf(domain[axis]), call("abs", k))) : g;
    const { point, value, duration } = strongest(known(level), place);
    return kind === "flux" ? value * Math.min(1, duration * crossingRate(point, axis)) : value;
  };
  const bySide = [
    ...one.sides.map((condition, side) => drivenBy(condition, axisOfSide(side), rangesOf(problem, side))),
    ...onEdge.map(({ point, normal }) => {
      const { g, ...condition } = one.edge ?? LEVEL;
      const facing = substitute(g, (part) =>
        EDGE_NORMAL.includes(part) ? num(normal[EDGE_NORMAL.indexOf(part)] ?? 0) : undefined,
      );
      return drivenBy(
        { ...condition, g: facing },
        0,
        rangesOf(problem).map((range, k) => (k < point.length ? hull(point[k]) : range)),
      );
    }),
  ];

  const feed = add(
    withoutDerivatives(one.rate, (axis) => 1 / widthOf(domain[axis])),
    one.source,
  );
  const { point, value, duration } = strongest(select(problem.region?.level ?? ONE, known(feed), 0), rangesOf(problem));
  const decay = problem.axes
    .filter((axis) =>
      [one.sides[2 * axis], one.sides[2 * axis + 1], one.edge].some((side) => side?.kind === "dirichlet"),
    )
    .reduce<number>(
      (total, axis) => total + crossingRate(point, axis),
      -at(point, differentiate(split(one).reaction, speciesLeaf(one.name))),
    );
  const lifetime = Math.min(duration, 1 / Math.max(decay, 0));

  // With numbers in place of the species, terms that cancel would already be gone.
  const rangeOf: RangeOf = (leaf) => hull(leaf.op === "species" ? scaleOf(leaf.name) : point[VARIABLES.indexOf(leaf)]);
  const blur = widthOf(
    bounder([withValues(feed, parameters)])
      .bound(rangeOf, NOISE)
      .at(-1) ?? [0, 0],
  );
  return { scale: Math.max(value * lifetime, ...bySide), noise: blur < Infinity ? blur * lifetime : 0 };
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
  const sizes = solution.map((u) => reduction(system.compiler, grid.nodes, [["max", call("abs", u)]]));
  const scales = sizes.map((size) => (isLone ? size()[0] : 1));
  const noises = scales.map(() => 0);
  const small = problem.species.flatMap((_, s) => (scales[s] < 1 ? [s] : []));
  const cut = [...(system.region?.cuts.cells.values() ?? [])];
  const onEdge = cut.filter((_, k) => k % Math.ceil(cut.length / EDGE_SAMPLES) === 0);
  // A round for each link that a chain of reactions can have.
  for (const s of small.flatMap(() => small)) {
    const { scale, noise } = drivenScale(problem, problem.species[s], scales, onEdge);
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
