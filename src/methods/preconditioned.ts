import { mul, sub } from "../formula/algebra.ts";
import type { Expr } from "../formula/expression.ts";
import { type Factors, type Pass, type Rate, type State, type System, sequence } from "../system/system.ts";
import { bicgstab } from "./bicgstab.ts";

// Solves without splitting, in which Π is only the preconditioner.

/** A function that gives the weight for Π at the time t, where I − wJ has the weight w. It overwrites `scratch`. */
export function preconditionerWeight(
  system: System,
  factors: Factors,
  scratch: State,
): (t: number, w: number) => number {
  const radius = system.spectralBound(factors.time, scratch, { inBulk: true });
  return (t, w) => {
    factors.time.set(t);
    return Math.min(w, system.bestWeight / radius() || Infinity);
  };
}

interface ShiftedSystem {
  /** The right-hand side, which is overwritten. */
  r: State;
  x: State;
  w: Expr;
  /** f, at the state and the time of which J is the Jacobian. */
  rate(f: Rate): Expr;
  /** Called for each product with J. */
  count?: Pass;
}

/** A function that solves (I − wJ)x = r, and says whether the residual fell by `reduction`. */
export function shiftedSolver(
  system: System,
  factors: Factors,
  { r, x, w, rate, count }: ShiftedSystem,
): (reduction: number) => boolean {
  const [e, z] = [system.newState(), system.newState()];
  const copy = (to: State, from: State): Pass => system.pass((s) => [[to[s], from[s]]]);
  return bicgstab(system, {
    r: [r],
    x: [x],
    z: [z],
    // Π works in a field of its own, since z gets periodic ends, and those of a cyclic solve must be zero.
    precondition: ([input]) => factors.solver(e, { before: copy(e, input), after: copy(z, e) }),
    multiply: ([output]) =>
      sequence([
        system.wrapPass(z),
        system.ratePass((s, f) => [[output[s], sub(z[s], mul(w, system.jacobianTimes(rate(f), z)))]]),
        ...(count ? [count] : []),
      ]),
  });
}
