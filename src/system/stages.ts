import { add } from "../formula/algebra.ts";
import { type Expr, Uses } from "../formula/expression.ts";
import { type Pass, sequence } from "../kernels/passes.ts";
import type { Assignment } from "../kernels/view.ts";
import type { Scalar } from "../kernels/workspace.ts";
import type { Box } from "../lattice/box.ts";
import { SIDE_NAMES } from "../scenario/types.ts";
import { boundaryPass, exactPass, wrapPass } from "./boundary.ts";
import { boundaryCorrection, type Correction } from "./correction.ts";
import type { Factors, Riders } from "./factors.ts";
import type { State } from "./geometry.ts";
import type { Layout } from "./layout.ts";
import type { Rates } from "./rates.ts";
import { type IterationFormulas, rightHandSides, type StepFormulas } from "./stepFormulas.ts";

export interface StepPlan {
  /** Goes on to yₙ₊₁. Otherwise the solution stays as it is, and the step ends with the stages. */
  concludes: boolean;
  /** Starts from the exact solution at the stage times, which leaves out the predictor's error. */
  exactStages?: boolean;
}

/** What the boundary adds to the first iteration. `mend` rewrites some of its rates. */
interface Extras extends Pick<Correction, "intoSweep"> {
  mend?: Pass;
}

/** One species of some states. */
export const across = (states: readonly State[], species: number): Expr[] => states.map((state) => state[species]);

/** The stages Y of a step and their increments E. It turns a method's formulas into as few trips through memory as it can. */
export class Stages {
  readonly Y: State[];
  readonly E: State[];
  readonly times: Scalar[];
  readonly tau: Scalar;
  readonly factors: Factors;
  private readonly layout: Layout;
  private readonly rates: Rates;
  private readonly c: readonly number[];

  constructor(layout: Layout, rates: Rates, c: readonly number[], makeFactors: () => Factors) {
    [this.layout, this.rates, this.c] = [layout, rates, c];
    this.Y = c.map(() => layout.newState());
    this.E = c.map(() => layout.newState());
    this.times = c.map(() => rates.clock());
    this.tau = layout.workspace.scalar();
    this.factors = makeFactors();
  }

  /** Sets the times of a step, and factorises Π with `weight`. */
  begin(t: number, tau: number, weight: number): void {
    this.tau.set(tau);
    for (let i = 0; i < this.times.length; i++) this.times[i].set(t + this.c[i] * tau);
    this.factors.update(t, weight);
  }

  /** Starts each stage at yₙ, with the boundary data of its own time. */
  predictorPass(): Pass {
    return sequence([this.copyPass(), this.boundaryPass()]);
  }

  /** Solves for E, one stage after the other. The riders before the first solve write the right-hand sides into E. */
  solver(
    { coupling }: IterationFormulas,
    { before, rewrite, after }: Riders,
    intoSweep?: Correction["intoSweep"],
  ): () => void {
    const { E } = this;
    const solves = E.map((increment, i) =>
      this.factors.solver(increment, {
        before: i === 0 ? before : undefined,
        rewrite: i === 0 ? rewrite : (s) => [[increment[s], add(increment[s], coupling(across(E, s))[i])]],
        beforeSweep: intoSweep && ((axis, group) => intoSweep(i, axis, group)),
        after: i === E.length - 1 ? after : undefined,
      }),
    );
    return sequence(solves);
  }

  /** The whole of a step, once it has begun. */
  stepPass(formulas: StepFormulas, { concludes, exactStages }: StepPlan): Pass {
    const { Y, E, times, layout } = this;
    const { grid, problem, solution } = layout;
    const iterate = (nu: number, from: readonly State[], extras: Extras = {}): Pass =>
      this.iterationPass(formulas, nu, from, extras, concludes && nu === formulas.iterations.length - 1);
    const wrap = wrapPass(layout, Y.flat());
    const later = formulas.iterations.slice(1).flatMap((_, k) => [wrap, iterate(k + 1, Y)]);
    if (exactStages)
      return sequence([...Y.map((stage, i) => exactPass(layout, stage, times[i].expr)), iterate(0, Y), ...later]);

    // The stages start as yₙ, so the first iteration reads yₙ itself, with the boundary data of tₙ.
    const start = Y.map(() => solution);
    if (formulas.boundaryIncrements) {
      const { apply, clear, intoSweep } = boundaryCorrection({
        at: this.factors.linearisation,
        increments: E,
        stageTimes: times.map(({ expr }) => expr),
        dataOf: formulas.boundaryIncrements,
      });
      return sequence([
        apply,
        iterate(0, start, { intoSweep }),
        clear,
        ...(later.length ? [this.boundaryPass()] : []),
        ...later,
      ]);
    }
    // Otherwise it wants the data of the stage times. In a box, that changes the rates next to moving sides only.
    if (layout.region?.data.moves) return sequence([this.predictorPass(), iterate(0, Y), ...later]);
    const moving = SIDE_NAMES.map((_, side) => side).filter((side) =>
      problem.species.some(({ sides }) => sides[side]?.g.uses & Uses.time),
    );
    const predict = moving.map((side) =>
      this.copyPass((unknowns) => grid.rim(unknowns, side, 2 * grid.reach[side >> 1])),
    );
    const nearSides = this.ratesPass(
      Y,
      moving.map((side) => grid.rim(grid.active, side, grid.reach[side >> 1])),
    );
    return sequence([...predict, this.boundaryPass(), iterate(0, start, { mend: nearSides }), ...later]);
  }

  /** The rates and the right-hand sides are two kernels: as one, they would run out of registers. */
  private iterationPass(
    formulas: StepFormulas,
    nu: number,
    from: readonly State[],
    { mend, intoSweep }: Extras,
    concludes: boolean,
  ): Pass {
    const { Y, E, layout } = this;
    const [iteration, y] = [formulas.iterations[nu], layout.solution];
    // Stages that are all yₙ have one rate, unless f depends on t.
    const rated = from === Y || !this.rates.isAutonomous ? from : from.slice(0, 1);
    const rewrite = (s: number): Assignment[] => {
      const F = E.map((_, k) => E[k % rated.length][s]);
      return rightHandSides(formulas, iteration, y[s], this.tau.expr, across(from, s), F).map((value, i) => [
        E[i][s],
        value,
      ]);
    };
    const update = layout.pass((s) => {
      const values = iteration.change(across(E, s)).map((change, i) => add(from[i][s], change));
      return concludes ? [[y[s], formulas.corrector(y[s], values)]] : values.map((value, i) => [Y[i][s], value]);
    });
    const before = sequence([this.ratesPass(rated), ...(mend ? [mend] : [])]);
    return this.solver(iteration, { before, rewrite, after: update }, intoSweep);
  }

  /** E_k = f(Y_k), at every unknown or in the boxes `only`. Stages that are one state share their stencil. */
  private ratesPass(from: readonly State[], only?: Box[]): Pass {
    const { E, times } = this;
    const ratesOf = (state: State): Pass =>
      this.rates.storingPass(
        state,
        from.flatMap((stage, k) => (stage === state ? [{ field: E[k], time: times[k] }] : [])),
        only,
        this.factors.functions,
      );
    return sequence([...new Set(from)].map(ratesOf));
  }

  private boundaryPass(): Pass {
    return sequence(this.Y.map((stage, i) => boundaryPass(this.layout, stage, this.times[i].expr)));
  }

  private copyPass(narrow?: (unknowns: Box) => Box): Pass {
    return this.layout.pass((s) => this.Y.map((stage) => [stage[s], this.layout.solution[s]]), narrow);
  }
}
