import { ScenarioError } from "../../scenario/error.ts";
import { NEW_SLIDER, type Ranged, ranged } from "../../scenario/parameters.ts";
import { comparisonProblem, MOTION_PARAMETER } from "../../scenario/presets/comparisons.ts";
import { dimensionsOf } from "../../scenario/settings.ts";
import type { ProblemSpec } from "../../scenario/types.ts";
import { mapped, withEquation } from "../state/problemEdits.ts";
import { usedParameters } from "../state/usedParameters.ts";
import type { ViewState } from "../state/viewState.ts";

// An equation typed on Compare takes the place of the built-in ones: the same solutions, through a manufactured source.

type CompareState = ViewState["compare"];
export type Typed = NonNullable<CompareState["typed"]>;

export const EQUATION_FIELD = "problem.equations[0]";

/** A first draft: the built-in problem that was on show, with its sliders where they stand. */
export const typedFrom = (problem: ProblemSpec): Typed => ({
  equation: problem.equations[0],
  dimensions: dimensionsOf(problem),
  parameters: mapped(problem.parameters ?? {}, ranged),
});

export function typedProblem(
  { equation, dimensions, parameters }: Typed,
  { boundary, shape }: CompareState,
): ProblemSpec {
  const heat = comparisonProblem(dimensions === 2 ? "heat-2d" : "heat-3d", boundary, shape);
  return withEquation({ ...heat, parameters: { ...heat.parameters, ...parameters } }, 0, equation);
}

export function withSlider(typed: Typed, name: string, value: number, range?: Ranged): Typed {
  const { min, max } = range ?? NEW_SLIDER;
  return { ...typed, parameters: { ...typed.parameters, [name]: { value, min, max } } };
}

/** The left side sets β to zero, and would then solve another equation than the right. */
export function checkSameOnBothSides({ equations, parameters }: ProblemSpec): void {
  if (MOTION_PARAMETER in usedParameters({ equations, parameters, domain: {}, boundary: {}, end: 1 }))
    throw new ScenarioError(
      EQUATION_FIELD,
      "β scales the moving boundary data here, and is 0 on the left. Give your coefficient another name.",
    );
}
