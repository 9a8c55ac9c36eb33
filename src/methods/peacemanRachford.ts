import { add, mul, sub } from "../formula/algebra.ts";
import type { Expr } from "../formula/expression.ts";
import type { Problem } from "../scenario/problem.ts";
import { structureOf } from "../system/structure.ts";
import { type Factors, type Pass, type Rate, type State, type System, sequence } from "../system/system.ts";
import { type Method, plainStepper, type Stepper } from "./method.ts";

function create(system: System): Stepper {
  const y = system.solution;
  const [V, W, E] = [system.newState(), system.newState(), system.newState()];
  const [start, middle, end] = [system.clock(), system.clock(), system.clock()];
  const [alongX, alongY] = [system.factors([0]), system.factors([1])];
  const newtonSteps = system.hasExactFactors ? 1 : 2;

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

function refusal(problem: Problem): string | undefined {
  const { axes } = problem;
  if (axes.length !== 2) return `It alternates between two directions, and this problem is ${axes.length}D.`;
  const { hasMixed, reacting } = structureOf(problem);
  if (hasMixed) return "It has two parts, x and y, and no place for a mixed term.";
  return reacting && `It has two parts, x and y, and no place for the reaction in the equation of ${reacting.name}.`;
}

export const peacemanRachford: Method = {
  name: "Peaceman-Rachford",
  order: 2,
  citation: "Peaceman and Rachford, J. Soc. Indust. Appl. Math. 3 (1955), 28–41",
  refusal,
  create,
};
