import { add, mul, sub } from "../formula/algebra.ts";
import { type State, type System, sequence } from "../system/system.ts";
import type { StepOptions } from "./method.ts";
import { preconditionerWeight, shiftedSolver } from "./preconditioned.ts";

const NEWTON_STEPS = { variable: 4, equal: 50 };
/** What may remain of Newton's error: in units of the tolerance, or with equal steps relative to the solution. */
const [CONVERGED, ROUND_OFF] = [0.02, 1e-11];
const LINEAR_REDUCTION = { least: 0.05, most: 1e-7 };

export interface Corrector {
  /** Holds the guess, and then the result. */
  Y: State;
  known: State;
  /** For the step from `t` to `end`. False if it did not converge. */
  correct(t: number, end: number, w: number): boolean;
}

/** Newton's method on Y = known + w f(t, Y), with a Krylov solver that Π preconditions. */
export function correctorOn(system: System, { weigh }: StepOptions, count: () => void): Corrector {
  const [Y, known, r, delta] = [0, 1, 2, 3].map(() => system.newState());
  const [now, w, factors] = [system.clock(), system.scalar(), system.factors()];
  const solve = shiftedSolver(system, factors, { r, x: delta, w: w.expr, rate: (f) => f(Y, now), count });
  const residual = system.ratePass((s, f) => [[r[s], add(sub(known[s], Y[s]), mul(w.expr, f(Y, now)))]]);
  const update = sequence([system.pass((s) => [[Y[s], add(Y[s], delta[s])]]), system.wrapPass(Y)]);
  const giveData = system.boundaryPass(Y, now);
  const [residualSize, change, size] = [r, delta, Y].map((state) =>
    system.rootMeanSquare((s) => (weigh ? weigh(s, state[s], Y[s]) : state[s])),
  );
  const capped = preconditionerWeight(system, factors, r);

  function correct(t: number, end: number, weight: number): boolean {
    now.set(end);
    w.set(weight);
    giveData();
    factors.update(t, capped(t, weight));
    let previous = 0;
    for (let k = 0; k < NEWTON_STEPS[weigh ? "variable" : "equal"]; k++) {
      residual();
      count();
      const [left, goal] = [residualSize(), weigh ? CONVERGED : ROUND_OFF * size()];
      if (left === 0 || (k > 0 && left <= goal)) return true;
      if (!solve(Math.min(LINEAR_REDUCTION.least, Math.max(LINEAR_REDUCTION.most, goal / left / 2)))) return false;
      update();
      const step = change();
      if (k > 0 && step * Math.min(1, step / previous) <= goal) return true;
      previous = step;
    }
    return false;
  }
  return { Y, known, correct };
}
