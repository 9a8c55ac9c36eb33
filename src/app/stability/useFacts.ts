import { useMemo } from "react";
import { levelOf } from "../../analysis/convergence.ts";
import { type Spectrum, spectrumOf } from "../../analysis/spectrum.ts";
import { whyNotWithParts } from "../../analysis/stabilityFunction.ts";
import { methodOf } from "../../methods/catalogue.ts";
import { attempt } from "../../scenario/error.ts";
import { readProblem } from "../../scenario/problem.ts";
import { checkSettings } from "../../scenario/settings.ts";
import type { MethodSpec, Scenario } from "../../scenario/types.ts";
import { inPlainWords } from "../controls/mistakes.ts";
import { useAnalysis } from "../jobs/useAnalysis.ts";
import type { Job } from "../jobs/useJob.ts";

/** The scenario's spectrum, or why it has none to show. */
export function useSpectrum(scenario: Scenario): Spectrum | string {
  return useMemo(() => {
    if (!scenario.solver.steps) return "its steps are variable; type a count of steps";
    const { value, mistake } = attempt(() => {
      const problem = readProblem(scenario.problem);
      checkSettings(problem, { ...scenario.solver, timeErrorOnly: false });
      return spectrumOf(problem, levelOf(scenario));
    });
    return mistake ? `it has a mistake (${inPlainWords(mistake).replace(/\.$/, "")})` : value;
  }, [scenario]);
}

export interface Facts {
  /** Why the method has no stability function here. */
  objection?: string;
  /** Null where no wedge is stable. */
  wedge?: number | null;
  growth?: number;
  jobs: Job<unknown>[];
}

export function useFacts(spec: MethodSpec, parts: number, scenario: Scenario, spectrum?: Spectrum): Facts {
  const { mistake } = attempt(() => methodOf(spec));
  const objection = mistake ? inPlainWords(mistake) : whyNotWithParts(spec, parts);
  const applies =
    spectrum && !mistake && !(spec === "peaceman-rachford" && spectrum.parts.map(({ name }) => name).join() !== "x,y");
  const wedge = useAnalysis("wedgeAngle", objection ? undefined : [spec, parts]);
  const growth = useAnalysis("largestGrowth", applies ? [spec, spectrum] : undefined, [spec, scenario]);
  return { objection, wedge: wedge.value?.value, growth: growth.value?.value, jobs: [wedge, growth] };
}
