import { useMemo } from "react";
import { levelOf } from "../../analysis/convergence.ts";
import { type Spectrum, spectrumOf } from "../../analysis/spectrum.ts";
import { whyNotWithExplicitPart, whyNotWithParts } from "../../analysis/stabilityFunction.ts";
import { methodOf } from "../../methods/catalogue.ts";
import { attempt } from "../../scenario/error.ts";
import { readProblem } from "../../scenario/problem.ts";
import { checkSettings } from "../../scenario/settings.ts";
import type { MethodSpec, Scenario } from "../../scenario/types.ts";
import { checkSpace } from "../../system/spaceChecks.ts";
import { inPlainWords } from "../controls/mistakes.ts";
import { useAnalysis } from "../jobs/useAnalysis.ts";
import type { Job } from "../jobs/useJob.ts";
import { partsIn, type StabilityState } from "./planes.ts";

/** The scenario's spectrum, or why it has none to show. */
export function useSpectrum(scenario: Scenario): Spectrum | string {
  return useMemo(() => {
    if (!scenario.solver.steps) return "its steps are variable; type a count of steps";
    const { value, mistake } = attempt(() => {
      const problem = readProblem(scenario.problem);
      checkSettings(problem, { ...scenario.solver, timeErrorOnly: false });
      checkSpace(problem, scenario.solver);
      return spectrumOf(problem, levelOf(scenario), scenario.solver);
    });
    return mistake ? `it has a mistake (${inPlainWords(mistake).replace(/\.$/, "")})` : value;
  }, [scenario]);
}

export interface Facts {
  /** Why the method has no stability function here. */
  objection?: string;
  /** Null where no wedge is stable. */
  wedge?: number | null;
  /** The largest stable correlation. Null where there is none. */
  limit?: number | null;
  growth?: number;
  jobs: Job<unknown>[];
}

export function useFacts(spec: MethodSpec, state: StabilityState, scenario: Scenario, spectrum?: Spectrum): Facts {
  const { mistake } = attempt(() => methodOf(spec));
  const parts = partsIn(state);
  const isMixed = state.plane === "mixed";
  const objection = mistake
    ? inPlainWords(mistake)
    : isMixed
      ? whyNotWithExplicitPart(spec)
      : whyNotWithParts(spec, parts);
  const applies =
    spectrum && !mistake && !(spec === "peaceman-rachford" && spectrum.parts.map(({ name }) => name).join() !== "x,y");
  const wedge = useAnalysis("wedgeAngle", objection || isMixed ? undefined : [spec, parts]);
  const limit = useAnalysis("correlationLimit", objection || !isMixed ? undefined : [spec, parts]);
  const growth = useAnalysis("largestGrowth", applies ? [spec, spectrum] : undefined, [spec, scenario]);
  return {
    objection,
    wedge: wedge.value?.value,
    limit: limit.value?.value,
    growth: growth.value?.value,
    jobs: [wedge, limit, growth],
  };
}
