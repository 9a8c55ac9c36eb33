import { add, dot, mul, sub } from "../formula/algebra.ts";
import { type Pass, sequence } from "../kernels/compiler.ts";
import { jacobianProduct } from "../kernels/reductions.ts";
import type { SplitSystem } from "../kernels/system.ts";
import { type Block, bicgstab, innerProduct } from "./bicgstab.ts";
import { type Method, StepFailure, type Stepper } from "./method.ts";
import { readScheme } from "./scheme.ts";
import { Stages } from "./stages.ts";
import { AMF3_RADAU } from "./tableaux.ts";

const MAX_NEWTON_STEPS = 50;
const LINEAR_REDUCTION = 1e-7;
/** Relative to the stages: what may remain of Newton's error, and where round-off may stall it. */
const CONVERGED = 1e-14;
const STALLED = 1e-9;

function create(system: SplitSystem): Stepper {
  const scheme = readScheme(AMF3_RADAU);
  const [iteration] = scheme.iterations;
  const stages = new Stages(system, scheme);
  const { Y, E, tau, times } = stages;
  const [D, delta, z] = [0, 1, 2].map(() => Y.map(() => system.newState()));
  const stepper = { evaluations: 0, step };
  const count: Pass = () => {
    stepper.evaluations += Y.length;
  };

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

  const predict = sequence([stages.predictorPass(), stages.boundaryPass()]);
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
  const accept = system.pass((s) => [[system.solution[s], stages.result(s)]]);
  const [changeSquared, sizeSquared] = [innerProduct(system, delta, delta), innerProduct(system, Y, Y)];

  function step(t: number, length: number): number {
    stages.begin(t, length);
    predict();
    let previous = 0;
    for (let newton = 0; newton < MAX_NEWTON_STEPS; newton++) {
      defects();
      if (!solve(LINEAR_REDUCTION)) break;
      update();
      const [change, size] = [Math.sqrt(changeSquared()), Math.sqrt(sizeSquared())];
      const contraction = previous ? Math.min(1, change / previous) : 1;
      if (contraction * change <= CONVERGED * size || (previous && contraction > 0.5 && change <= STALLED * size)) {
        accept();
        return 0;
      }
      previous = change;
    }
    throw new StepFailure("Newton's method did not converge on the stage equations. Take more steps.");
  }
  return stepper;
}

/** Two-stage Radau IIA with no splitting error: the stage equations are solved to round-off. */
export const radau: Method = {
  name: "Radau IIA, unsplit",
  order: 3,
  citation: "Hairer and Wanner, Solving Ordinary Differential Equations II, section IV.5",
  create,
};
