import { mul } from "../formula/algebra.ts";
import { contains, type Expr, Uses } from "../formula/expression.ts";
import { applied, invert } from "../kernels/blocks.ts";
import type { Pass } from "../kernels/passes.ts";
import { reduction } from "../kernels/reductions.ts";
import type { Assignment, View } from "../kernels/view.ts";
import type { Scalar } from "../kernels/workspace.ts";
import type { Grid } from "../space/grid.ts";
import type { Part } from "../space/splitting.ts";
import { boundaryPass, wrapPass } from "./boundary.ts";
import { Factors } from "./factors.ts";
import type { State } from "./geometry.ts";
import { Jacobian, type Rows } from "./jacobian.ts";
import { Layout } from "./layout.ts";
import { shifted } from "./partFactors.ts";
import { type Rate, type RateOptions, Rates } from "./rates.ts";
import { Stages } from "./stages.ts";
import { structureOf } from "./structure.ts";
import type { System } from "./system.ts";

/** Puts the pieces of this folder together behind `System`. */
export class SplitSystem extends Layout implements System {
  readonly rates: Rates;
  private readonly jacobian: Jacobian;

  constructor(grid: Grid, options: RateOptions) {
    super(grid);
    this.rates = new Rates(this, options);
    this.jacobian = new Jacobian(this, this.rates);
  }

  get parts(): readonly Part[] {
    return this.rates.parts;
  }

  /** The geometric mean of the grid's time scales, weighted for the count of factors. */
  get bestWeight(): number {
    const { cells } = this.grid;
    const { order, oscillates } = structureOf(this.problem);
    return oscillates ? Infinity : cells.length * Math.max(...cells) ** (Math.max(2, order) / cells.length);
  }

  get hasExactFactors(): boolean {
    const { species, axes } = this.problem;
    const isAffine = (s: number): boolean =>
      axes.every((axis) =>
        this.jacobian
          .bands([s], axis, this.sampler(this.solution, this.clock().expr))
          .flat(2)
          .every(({ uses }) => !(uses & Uses.state)),
      );
    return (
      this.grid.forFactors === this.grid &&
      !structureOf(this.problem).isCoupled &&
      species.every(
        ({ name, rate }, s) => !contains(rate, (expr) => expr.op === "species" && expr.name !== name) && isAffine(s),
      )
    );
  }

  scalar(): Scalar {
    return this.workspace.scalar();
  }

  clock(): Scalar {
    return this.rates.clock();
  }

  ratePass(build: (species: number, f: Rate) => Assignment[]): Pass {
    return this.rates.pass(build);
  }

  boundaryPass(state: State, time: Scalar, movingOnly = false): Pass {
    return boundaryPass(this, state, time.expr, movingOnly);
  }

  wrapPass(fields: readonly View[]): Pass {
    return wrapPass(this, fields);
  }

  factors(parts: readonly Part[] = this.parts): Factors {
    return new Factors(this, this.jacobian, this.clock(), parts);
  }

  stages(c: readonly number[], keepsFunctions = true): Stages {
    return new Stages(
      this,
      this.rates,
      c,
      () => new Factors(this, this.jacobian, this.clock(), this.parts, keepsFunctions),
    );
  }

  jacobianTimes(rate: Expr, v: State): Expr {
    return this.jacobian.times(rate, v);
  }

  spectralBound(time: Scalar, scratch: State, rows?: Rows): () => number {
    return this.jacobian.spectralBound(time, scratch, rows);
  }

  reactionSolver(state: State, time: Scalar, weight: Expr, e: State): { solve: Pass; isLinear: boolean } {
    const J = this.jacobian.reaction(time.expr, state);
    const solved = applied(invert(shifted(J, weight)), e);
    return {
      solve: this.compiler.map(
        e.flatMap((field, s): Assignment[] => (solved[s] === field ? [] : [[field, solved[s]]])),
        this.occupied(this.grid.active),
      ),
      isLinear: J.flat().every(({ uses }) => !(uses & Uses.state)),
    };
  }

  total(term: (species: number) => Expr): () => number {
    const parts = this.problem.species.map((one, s) =>
      reduction(this.compiler, this.grid.unknowns(one), [["sum", term(s)]]),
    );
    return () => parts.reduce((result, part) => result + part()[0], 0);
  }

  rootMeanSquare(term: (species: number) => Expr): () => number {
    const squares = this.total((s) => mul(term(s), term(s)));
    const count = this.problem.species.reduce((all, _, s) => all + this.unknownCount(s), 0);
    return () => Math.sqrt(squares() / count);
  }
}
