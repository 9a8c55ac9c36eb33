import { add, call, mul, neg, product, select, sub } from "../formula/algebra.ts";
import { type Axis, type Expr, ONE, ZERO } from "../formula/expression.ts";
import type { Interval } from "../formula/interval.ts";
import { sequence } from "../kernels/passes.ts";
import { reduction } from "../kernels/reductions.ts";
import type { View } from "../kernels/view.ts";
import type { Scalar } from "../kernels/workspace.ts";
import { type Box, nodeCount } from "../lattice/box.ts";
import { timeAt } from "../scenario/clock.ts";
import { ScenarioError } from "../scenario/error.ts";
import { volumeShare } from "../space/centre.ts";
import type { SplitSystem } from "../system/splitSystem.ts";
import { copyOut } from "./fields.ts";
import { blankOutside } from "./regionFields.ts";

export interface Norms {
  rms: number;
  max: number;
}

export interface Statistics {
  min: number;
  max: number;
  /** The trapezoid mean, by volume. */
  mean: number;
  rms: number;
  /** Against the exact solution, over the unknown nodes. */
  error?: Norms;
}

/** The largest magnitude among some species. */
export const largestSize = (statistics: readonly Statistics[]): number =>
  Math.max(...statistics.flatMap(({ min, max }) => [-min, max]));

/** The squares of values below `TINY` underflow, so such values are first multiplied by `MAGNIFIER`, which is exact. */
export const [TINY, MAGNIFIER] = [2 ** -450, 2 ** 600];

/** The RMS of `field` over `count` nodes of `box`, from the sum of its squares and its largest size. */
function rmsFinder(
  system: SplitSystem,
  box: Box,
  count: number,
  field: Expr,
): (squares: number, largest: number) => number {
  let magnifiedSquares: (() => number[]) | undefined;
  return (squares, largest) => {
    if (largest === 0 || largest > TINY) return Math.sqrt(squares / count);
    const magnified = mul(system.workspace.constant(MAGNIFIER), field);
    magnifiedSquares ??= reduction(system.compiler, box, [["sum", mul(magnified, magnified)]]);
    return Math.sqrt(magnifiedSquares()[0] / count) / MAGNIFIER;
  };
}

/** Measures one species of the solution. */
export class Gauge {
  private readonly system: SplitSystem;
  private readonly moments: () => number[];
  /** In cells. */
  private readonly volumeInside?: number;
  private readonly rms: ReturnType<typeof rmsFinder>;
  private readonly error?: { field: View; measure(): Norms };

  /** `scratch` receives the error field; it is needed only where there is an exact solution. */
  constructor(system: SplitSystem, species: number, now: Scalar, scratch: () => View) {
    const { grid, geometry, problem, compiler, region, solution } = system;
    const [one, u] = [problem.species[species], region?.valueOf(solution, species) ?? solution[species]];
    const ifShown = (value: Expr, otherwise: number): Expr => select(region?.measure("shown") ?? ONE, value, otherwise);
    this.system = system;
    const endWeight = (axis: number): Expr =>
      sub(1, mul(0.5, add(geometry.onSide(2 * axis), geometry.onSide(2 * axis + 1))));
    const shareAlong = (axis: Axis): Expr => {
      const cell = grid.isEven(axis) ? (problem.periodic[axis] ? ONE : endWeight(axis)) : geometry.cellShare(axis);
      return mul(cell, system.atNodeOf(species, volumeShare(grid, axis), ZERO));
    };
    const volume = region?.measure("volume") ?? ONE;
    const weight = mul(volume, product(problem.axes.map(shareAlong)));
    this.moments = reduction(system.compiler, grid.nodes, [
      ["max", ifShown(neg(u), -Infinity)],
      ["max", ifShown(u, -Infinity)],
      ["sum", select(volume, mul(weight, u), 0)],
      ["sum", ifShown(mul(u, u), 0)],
    ]);
    this.volumeInside = region && reduction(compiler, grid.nodes, [["sum", weight]])()[0];
    this.rms = rmsFinder(
      system,
      grid.nodes,
      region?.count(region.cuts.isShown, grid.nodes) ?? nodeCount(grid.nodes),
      ifShown(u, 0),
    );
    if (!one.exact) return;

    const [field, unknowns] = [scratch(), grid.unknowns(one)];
    const fill = sequence([
      ...one.sides.flatMap(({ kind }, side) =>
        kind === "dirichlet" ? [compiler.map([[field, ZERO]], grid.face(grid.nodes, side))] : [],
      ),
      compiler.map(
        [[field, system.masked(species, ifShown(sub(u, geometry.atNode(one.exact, now.expr)), 0))]],
        unknowns,
      ),
      system.wrapPass([field]),
    ]);
    const norms = reduction(system.compiler, unknowns, [
      ["sum", mul(field, field)],
      ["max", call("abs", field)],
    ]);
    const count =
      region && !region.isGiven(species) ? region.count(region.cuts.isShown, unknowns) : system.unknownCount(species);
    const errorRms = rmsFinder(system, unknowns, count, field);
    const measure = (): Norms => {
      fill();
      const [squares, max] = norms();
      if (Number.isFinite(squares)) return { rms: errorRms(squares, max), max };
      const time = system.workspace.doubles[now.expr.value];
      throw new ScenarioError(
        `problem.exact.${one.name}`,
        `The exact solution is not finite at every node at time ${timeAt(problem, time)}.`,
      );
    };
    this.error = { field, measure };
  }

  range(): Interval {
    const [negatedMin, max] = this.moments();
    return [0 - negatedMin, max];
  }

  statistics(): Statistics {
    const { grid } = this.system;
    const [negatedMin, max, weightedSum, squares] = this.moments();
    const mean = this.volumeInside
      ? weightedSum / this.volumeInside
      : grid.cells.reduce((total, n) => total / n, weightedSum);
    const statistics = { min: 0 - negatedMin, max, mean, rms: this.rms(squares, Math.max(negatedMin, max)) };
    return this.error ? { ...statistics, error: this.error.measure() } : statistics;
  }

  /** Numerical minus exact, as the last call of `statistics` found it. It is zero on Dirichlet nodes. */
  lastErrorField(): Float64Array | undefined {
    return this.error && blankOutside(this.system, copyOut(this.system.workspace, this.error.field));
  }
}
