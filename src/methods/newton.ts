import { add, dot, mul, sub } from "../formula/algebra.ts";
import { across, type Pass, type Stages, type System, sequence } from "../system/system.ts";
import { amfFormulas, weightOf } from "./amf.ts";
import { type Block, bicgstab } from "./bicgstab.ts";
import { preconditionerWeight } from "./preconditioned.ts";
import type { AmfScheme } from "./scheme.ts";

/** Newton's method on the stage equations, without splitting. */
export interface Newton {
  /** The last change of the stages. */
  delta: Block;
  /** Begins the step, with a preconditioner in place of its own factors. */
  begin(t: number, tau: number): void;
  /** One iteration, whose linear solve cuts the residual by `reduction`. False if it could not. */
  iterate(reduction: number): boolean;
}

/** `count` is called for each evaluation of f at all stages. */
export function newtonOn(system: System, scheme: AmfScheme, stages: Stages, count: Pass): Newton {
  const { defect, iterations } = amfFormulas(scheme);
  const iteration = iterations[iterations.length - 1];
  const { Y, E, tau, times, factors } = stages;
  const [D, delta, z] = [0, 1, 2].map(() => Y.map(() => system.newState()));

  // One AMF iteration is the preconditioner.
  const precondition = (input: Block): Pass =>
    stages.solver(iteration, {
      before: system.pass((s) => iteration.rightHandSide(across(input, s)).map((value, i) => [E[i][s], value])),
      after: system.pass((s) => iteration.change(across(E, s)).map((value, i) => [z[i][s], value])),
    });
  const multiply = (output: Block): Pass => {
    const product = system.ratePass((s, f) => {
      const Jz = Y.map((stage, k) => system.jacobianTimes(f(stage, times[k]), z[k]));
      return output.map((state, i) => [state[s], sub(z[i][s], mul(tau.expr, dot(scheme.A[i], Jz)))]);
    });
    return sequence([system.wrapPass(z.flat()), product, count]);
  };
  const solve = bicgstab(system, { r: D, x: delta, z, precondition, multiply });

  const defects = sequence([
    system.ratePass((s, f) =>
      defect(
        system.solution[s],
        tau.expr,
        across(Y, s),
        Y.map((stage, k) => f(stage, times[k])),
      ).map((value, i) => [D[i][s], value]),
    ),
    count,
  ]);
  const update = sequence([
    system.pass((s) => Y.map((stage, i) => [stage[s], add(stage[s], delta[i][s])])),
    system.wrapPass(Y.flat()),
  ]);

  const capped = preconditionerWeight(system, factors, D[0]);
  return {
    delta,
    begin(t, length) {
      stages.begin(t, length, capped(t, weightOf(scheme, length)));
    },
    iterate(reduction) {
      defects();
      if (!solve(reduction)) return false;
      update();
      return true;
    },
  };
}
