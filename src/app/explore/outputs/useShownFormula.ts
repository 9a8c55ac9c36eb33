import { useMemo } from "react";
import { totalOf, volumeWeights, weightedSum } from "../../../analysis/outputs/quadrature.ts";
import { extentOf } from "../../../analysis/outputs/readings.ts";
import type { Frame } from "../../../simulation/frames.ts";
import type { ExploreState, ShownFormula } from "../pictures/sight.ts";
import type { ShownRun } from "../run/store.ts";
import { useFrameCurves } from "./useCurves.ts";
import { AS_SCALAR, formulaName, type Outcome, useFormula } from "./useFormula.ts";

/** The formula that stands in for a species in the pictures, if there is one. A vector is shown by its length. */
export function useShownFormula(run: ShownRun, frame: Frame, state: ExploreState): Outcome & { shown?: ShownFormula } {
  const { output, mistake, fieldsOf } = useFormula(run, state.formula, AS_SCALAR);
  const isShown = output !== undefined && state.quantity === "formula";
  const { points, numbersOf } = useFrameCurves(run, isShown ? [{ kind: "summary", formula: state.formula }] : [], true);
  const weights = useMemo(() => isShown && volumeWeights(run.problem, run.mesh), [isShown, run.problem, run.mesh]);
  if (!isShown || !weights) return { output, mistake };
  const fieldOf = (one: Frame): Float64Array => fieldsOf(one)[0];
  const now = numbersOf(frame) ?? [
    ...extentOf(fieldOf(frame)),
    weightedSum(weights, fieldOf(frame)) / totalOf(weights),
  ];
  const isLength = output.components.length > 1;
  const shown: ShownFormula = {
    name: formulaName(state.formula, isLength),
    tex: isLength ? `\\left|${output.tex}\\right|` : output.tex,
    fieldOf,
    points,
    summaryOf: (one) => (one === frame ? now : numbersOf(one)),
  };
  return { output, shown };
}
