import { across, type System } from "../system/system.ts";
import { amfFormulas } from "./amf.ts";
import { innerProduct } from "./bicgstab.ts";
import { type Method, StepFailure, type Stepper } from "./method.ts";
import { newtonOn } from "./newton.ts";
import { readScheme } from "./scheme.ts";
import { AMF3_RADAU } from "./tableaux.ts";

const MAX_NEWTON_STEPS = 50;
const LINEAR_REDUCTION = 1e-7;
/** Relative to the stages: what may remain of Newton's error, and where round-off may stall it. */
const CONVERGED = 1e-14;
const STALLED = 1e-9;

function create(system: System): Stepper {
  const scheme = readScheme(AMF3_RADAU);
  const stages = system.stages(scheme.c, false);
  const { Y } = stages;
  const stepper = { evaluations: 0, step };
  const { delta, begin, iterate } = newtonOn(system, scheme, stages, () => {
    stepper.evaluations += Y.length;
  });
  const predict = stages.predictorPass();
  const accept = system.pass((s) => [
    [system.solution[s], amfFormulas(scheme).corrector(system.solution[s], across(Y, s))],
  ]);
  const [changeSquared, sizeSquared] = [innerProduct(system, delta, delta), innerProduct(system, Y, Y)];

  function step(t: number, length: number): undefined {
    begin(t, length);
    predict();
    let previous = 0;
    for (let newton = 0; newton < MAX_NEWTON_STEPS; newton++) {
      if (!iterate(LINEAR_REDUCTION)) break;
      const [change, size] = [Math.sqrt(changeSquared()), Math.sqrt(sizeSquared())];
      const contraction = previous ? Math.min(1, change / previous) : 1;
      if (contraction * change <= CONVERGED * size || (previous && contraction > 0.5 && change <= STALLED * size)) {
        accept();
        return;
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
  isUnsplit: true,
  citation: "Hairer and Wanner, Solving Ordinary Differential Equations II, section IV.5",
  create,
};
