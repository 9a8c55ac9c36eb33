import { add, mul, sub } from "../formula/algebra.ts";
import { contains, type Expr, Uses, ZERO } from "../formula/expression.ts";
import { type Pass, sequence } from "../kernels/compiler.ts";
import { Factors } from "../kernels/factors.ts";
import type { State } from "../kernels/geometry.ts";
import { bands } from "../kernels/lineFactors.ts";
import type { Rate, SplitSystem } from "../kernels/system.ts";
import { withValues } from "../scenario/declarations.ts";
import type { Problem } from "../scenario/problem.ts";
import { split } from "../space/splitting.ts";
import { type Method, plainStepper, type Stepper } from "./method.ts";

/** Whether one Newton step solves a half step: the bands are then the whole Jacobian, and constant. */
function isLinearAndUncoupled(system: SplitSystem): boolean {
  const { species, axes } = system.problem;
  return species.every(
    ({ name, rate }, s) =>
      !contains(rate, (expr) => expr.op === "species" && expr.name !== name) &&
      axes.every((axis) => bands(system, s, axis, system.clock().expr).every(({ uses }) => !(uses & Uses.state))),
  );
}

function create(system: SplitSystem): Stepper {
  const y = system.solution;
  const [V, W, E] = [system.newState(), system.newState(), system.newState()];
  const [start, middle, end] = [system.clock(), system.clock(), system.clock()];
  const [alongX, alongY] = [new Factors(system, [0]), new Factors(system, [1])];
  const newtonSteps = isLinearAndUncoupled(system) ? 1 : 2;

  /** Solves `unknown` = `from` + ½τ·rate, starting from `from`. */
  const halfStep = (
    unknown: State,
    from: State,
    time: typeof start,
    factors: Factors,
    rate: (f: Rate) => Expr,
  ): Pass => {
    const newton = sequence([
      factors.solver(E, {
        before: system.ratePass((s, f) => [[E[s], add(sub(from[s], unknown[s]), mul(factors.weight.expr, rate(f)))]]),
        after: system.pass((s) => [[unknown[s], add(unknown[s], E[s])]]),
      }),
      system.wrapPass(unknown),
    ]);
    const guess = system.pass((s) => [[unknown[s], from[s]]]);
    return sequence([guess, system.boundaryPass(unknown, time), ...Array<Pass>(newtonSteps).fill(newton)]);
  };
  const passes = sequence([
    halfStep(V, y, middle, alongX, (f) => add(f(V, middle, ["reaction", 0]), f(y, start, [1]))),
    halfStep(W, V, end, alongY, (f) => add(f(V, middle, ["reaction", 0]), f(W, end, [1]))),
    system.pass((s) => [[y[s], W[s]]]),
  ]);
  return plainStepper(2 * newtonSteps, (t, tau) => {
    start.set(t);
    middle.set(t + tau / 2);
    end.set(t + tau);
    alongX.update(t + tau / 2, tau / 2);
    alongY.update(t + tau, tau / 2);
    passes();
  });
}

function refusal({ axes, species, parameters }: Problem): string | undefined {
  if (axes.length !== 2) return `It alternates between two directions, and this problem is ${axes.length}D.`;
  const reacting = species.find((one) => withValues(split(one).reaction, parameters) !== ZERO);
  return reacting && `It has two parts, x and y, and no place for the reaction in the equation of ${reacting.name}.`;
}

export const peacemanRachford: Method = {
  name: "Peaceman-Rachford",
  order: 2,
  citation: "Peaceman and Rachford, J. Soc. Indust. Appl. Math. 3 (1955), 28–41",
  refusal,
  create,
};
