import { add, dot, mul, sub } from "../formula/algebra.ts";
import { type Pass, sequence } from "../kernels/compiler.ts";
import { jacobianProduct, spectralBound } from "../kernels/reductions.ts";
import type { SplitSystem } from "../kernels/system.ts";
import { type Block, bicgstab } from "./bicgstab.ts";
import type { AmfScheme } from "./scheme.ts";
import type { Stages } from "./stages.ts";

/** Newton's method on the stage equations, without splitting. */
export interface Newton {
  /** The last change of the stages. */
  delta: Block;
  /** Prepares the preconditioner, in place of the factors of the step. */
  begin(t: number, tau: number): void;
  /** One iteration, whose linear solve cuts the residual by `reduction`. False if it could not. */
  iterate(reduction: number): boolean;
}

/** `count` is called for each evaluation of f at all stages. */
export function newtonOn(system: SplitSystem, scheme: AmfScheme, stages: Stages, count: Pass): Newton {
  const iteration = scheme.iterations[scheme.iterations.length - 1];
  const { Y, E, tau, times, factors } = stages;
  const [D, delta, z] = [0, 1, 2].map(() => Y.map(() => system.newState()));

  // One AMF iteration is the preconditioner.
  const precondition = (input: Block): Pass =>
    stages.solver(
      iteration,
      system.pass((s) =>
        E.map((increment, i) => [
          increment[s],
          dot(
            iteration.M[i],
            input.map((state) => state[s]),
          ),
        ]),
      ),
      system.pass((s) => stages.increments(s, iteration).map((value, i) => [z[i][s], value])),
    );
  const multiply = (output: Block): Pass => {
    const product = system.ratePass((s, f) => {
      const Jz = Y.map((stage, k) => jacobianProduct(system, f(stage, times[k]), stage, z[k]));
      return output.map((state, i) => [state[s], sub(z[i][s], mul(tau.expr, dot(scheme.A[i], Jz)))]);
    });
    return sequence([system.wrapPass(z.flat()), product, count]);
  };
  const solve = bicgstab(system, { r: D, x: delta, z, precondition, multiply });

  const defects = sequence([
    system.ratePass((s, f) =>
      stages
        .defects(
          s,
          Y.map((stage, k) => f(stage, times[k])),
        )
        .map((value, i) => [D[i][s], value]),
    ),
    count,
  ]);
  const update = sequence([
    system.pass((s) => Y.map((stage, i) => [stage[s], add(stage[s], delta[i][s])])),
    system.wrapPass(Y.flat()),
  ]);

  // Past the geometric mean of the grid's time scales, longer weights make the factors a worse preconditioner.
  const { cells } = system.grid;
  const radius = spectralBound(system, factors.time, D[0]);
  const spread = cells.length === 1 ? Math.max(...cells) ** 2 : cells.length * Math.max(...cells) ** (2 / cells.length);
  return {
    delta,
    begin(t, length) {
      factors.time.set(t);
      factors.update(t, Math.min(scheme.gamma * length, spread / radius() || Infinity));
    },
    iterate(reduction) {
      defects();
      if (!solve(reduction)) return false;
      update();
      return true;
    },
  };
}
