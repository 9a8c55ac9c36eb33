import { add, mul, sub } from "../formula/algebra.ts";
import type { Expr } from "../formula/expression.ts";
import type { Problem } from "../scenario/problem.ts";
import { structureOf } from "../system/structure.ts";
import {
  type Factors,
  type Pass,
  type Rate,
  type Scalar,
  type State,
  type System,
  sequence,
} from "../system/system.ts";
import { type Method, plainStepper, type Stepper } from "./method.ts";
import { partByPartRefusal } from "./refusals.ts";

/** The stabilising corrections Y_j = Y_{j−1} + θτΔ_j(Y_j) of an Euler step, which the ADI methods start with. */
export class DouglasStep {
  /** The result, with the boundary data of tₙ₊₁. */
  readonly Y: State;
  readonly scratch: State;
  readonly start: Scalar;
  readonly end: Scalar;
  readonly tau: Scalar;
  readonly factors: Factors[];
  private readonly theta: number;
  private readonly passes: Pass;

  constructor(system: System, theta: number) {
    const { solution: y } = system;
    const [Y, E] = [system.newState(), system.newState()];
    const [start, end, tau] = [system.clock(), system.clock(), system.scalar()];
    [this.Y, this.scratch, this.start, this.end, this.tau, this.theta] = [Y, E, start, end, tau, theta];
    this.factors = system.parts.map((part) => system.factors([part]));

    const corrections = system.parts.map((part, j) => {
      const { weight } = this.factors[j];
      // A stiff reaction is linearised about yₙ, since the Euler step may be far off. Each axis takes a
      // Newton step from Y_{j−1}, which keeps order two when its bands leave other species out.
      const about = part === "reaction" ? y : Y;
      const before = system.ratePass((s, f) => {
        const change = mul(weight.expr, sub(f(about, end, [part]), f(y, start, [part])));
        return [[E[s], part === "reaction" ? add(mul(tau.expr, f(y, start)), change) : change]];
      });
      const after = system.pass((s) => [[Y[s], add(about[s], E[s])]]);
      return sequence([
        this.factors[j].solver(E, { before, after }),
        j === 0 ? system.boundaryPass(Y, end) : system.wrapPass(Y),
      ]);
    });
    this.passes = sequence(corrections);
  }

  take(t: number, tau: number): void {
    this.start.set(t);
    this.end.set(t + tau);
    this.tau.set(tau);
    for (const factor of this.factors) factor.update(t + tau, this.theta * tau);
    this.passes();
  }
}

/** A Douglas step to Y, and a second round of corrections to Z. Linearised about Y, that is Z − Y = Π⁻¹·`defect`. */
export function twoRounds(system: System, first: DouglasStep, defect: (species: number, f: Rate) => Expr): Stepper {
  const { Y, scratch: E } = first;
  const second = sequence([
    system.ratePass((s, f) => [[E[s], defect(s, f)]]),
    ...first.factors.map((factor) => factor.solver(E)),
    system.pass((s) => [[system.solution[s], add(Y[s], E[s])]]),
  ]);
  return plainStepper(5, (t, tau) => {
    first.take(t, tau);
    second();
  });
}

function create(system: System): Stepper {
  const douglasStep = new DouglasStep(system, 1 / 2);
  const accept = system.pass((s) => [[system.solution[s], douglasStep.Y[s]]]);
  return plainStepper(3, (t, tau) => {
    douglasStep.take(t, tau);
    accept();
  });
}

function refusal(problem: Problem): string | undefined {
  const isUnstable = problem.axes.length === 3 && structureOf(problem).hasMixed;
  return partByPartRefusal(problem) ?? (isUnstable ? "With θ = ½, mixed terms make it unstable in 3D." : undefined);
}

export const douglas: Method = {
  name: "Douglas",
  order: 2,
  citation:
    "Hundsdorfer and Verwer, Numerical Solution of Time-Dependent Advection-Diffusion-Reaction Equations, section IV.3.2",
  refusal,
  create,
};
