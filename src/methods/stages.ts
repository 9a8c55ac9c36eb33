import { add, dot, mul, sub } from "../formula/algebra.ts";
import type { Expr } from "../formula/expression.ts";
import { type Pass, sequence } from "../kernels/compiler.ts";
import { Factors } from "../kernels/factors.ts";
import type { State } from "../kernels/geometry.ts";
import type { SplitSystem } from "../kernels/system.ts";
import type { Scalar } from "../kernels/workspace.ts";
import type { Box } from "../space/grid.ts";
import type { AmfScheme, Iteration } from "./scheme.ts";

/** The stages Y of a Runge-Kutta step, and the AMF solve for their increments E (the paper, section 2). */
export class Stages {
  readonly Y: State[];
  readonly E: State[];
  readonly times: Scalar[];
  readonly tau: Scalar;
  readonly factors: Factors;
  private readonly system: SplitSystem;
  private readonly scheme: AmfScheme;

  constructor(system: SplitSystem, scheme: AmfScheme) {
    this.system = system;
    this.scheme = scheme;
    this.Y = scheme.c.map(() => system.newState());
    this.E = scheme.c.map(() => system.newState());
    this.times = scheme.c.map(() => system.clock());
    this.tau = system.workspace.scalar();
    this.factors = new Factors(system);
  }

  begin(t: number, tau: number): void {
    this.tau.set(tau);
    for (let i = 0; i < this.times.length; i++) this.times[i].set(t + this.scheme.c[i] * tau);
    this.factors.update(t, this.scheme.gamma * tau);
  }

  /** D_i = yₙ − Y_i + τ Σ A_ik f_k, for one species. */
  defects(species: number, rates: Expr[], Y: readonly State[] = this.Y): Expr[] {
    return this.scheme.A.map((row, i) =>
      add(
        sub(this.system.solution[species], Y[i][species]),
        dot(
          row.map((entry) => mul(entry, this.tau.expr)),
          rates,
        ),
      ),
    );
  }

  /** Gives each stage the boundary data of its own time. */
  boundaryPass(): Pass {
    return sequence(this.Y.map((stage, i) => this.system.boundaryPass(stage, this.times[i])));
  }

  /** Y = (yₙ, …, yₙ) at the unknowns, or at the part of them that `narrow` picks. */
  predictorPass(narrow?: (unknowns: Box) => Box): Pass {
    return this.system.pass((s) => this.Y.map((stage) => [stage[s], this.system.solution[s]]), narrow);
  }

  /** E_i = Π⁻¹(E_i + Σ L_ik E_k) for each stage in turn. `fill` writes E beforehand, and `use` reads it. */
  solver({ L }: Iteration, fill: Pass, use: Pass): () => void {
    const { E, system } = this;
    const solves = E.map((increment, i) => {
      const coupling = (): Pass =>
        system.pass((s) => [
          [
            increment[s],
            add(
              increment[s],
              dot(
                L[i],
                E.map((other) => other[s]),
              ),
            ),
          ],
        ]);
      return this.factors.solver(increment, {
        before: i === 0 ? fill : coupling(),
        after: i === E.length - 1 ? use : undefined,
      });
    });
    return sequence(solves);
  }

  /** SE, for one species. */
  increments(species: number, { S }: Iteration): Expr[] {
    return S.map((row) =>
      dot(
        row,
        this.E.map((increment) => increment[species]),
      ),
    );
  }

  /** yₙ₊₁ = ϖyₙ + βᵀY. */
  result(species: number, values: Expr[] = this.Y.map((stage) => stage[species])): Expr {
    return add(mul(this.scheme.varpi, this.system.solution[species]), dot(this.scheme.beta, values));
  }
}
