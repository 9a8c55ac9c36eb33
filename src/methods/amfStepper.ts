import type { System } from "../system/system.ts";
import { amfFormulas, weightOf } from "./amf.ts";
import { amfTrials } from "./amfTrials.ts";
import type { StepOptions, Stepper, Trial } from "./method.ts";
import type { AmfScheme } from "./scheme.ts";

/** With `exactStages`, the iterations start from the exact solution, which leaves out the predictor's error. */
export function amfStepper(
  system: System,
  scheme: AmfScheme,
  options: StepOptions & { exactStages?: boolean },
): Stepper {
  const { boundaryCorrection, weigh, exactStages } = options;
  const stages = system.stages(scheme.c);
  const iterate = stages.stepPass(amfFormulas(scheme, boundaryCorrection), { concludes: !weigh, exactStages });
  const count = (evaluations: number): void => {
    stepper.evaluations += evaluations;
  };
  const judge = weigh && amfTrials(system, stages, scheme, weigh, count);
  const stepper = {
    evaluations: 0,
    step(t: number, tau: number): Trial | undefined {
      stages.begin(t, tau, weightOf(scheme, tau));
      iterate();
      count(scheme.c.length * scheme.iterations.length);
      return judge?.(t, tau);
    },
  };
  return stepper;
}
