import { parameterValue } from "./declarations.ts";
import type { Parameter, ProblemSpec } from "./types.ts";

export interface Ranged {
  value: number;
  min: number;
  max: number;
}

/** A parameter with a slider's range that holds its value. Without one it gets 0 to twice the value. */
export function ranged(parameter: Parameter): Ranged {
  const value = parameterValue(parameter);
  const far = Number.isFinite(2 * value) ? 2 * value || 1 : value;
  const { min = Math.min(0, far), max = Math.max(0, far) } = typeof parameter === "number" ? {} : parameter;
  return { value, min: Math.min(min, value), max: Math.max(max, value) };
}

export function withParameter(problem: ProblemSpec, name: string, value: number): ProblemSpec {
  if (!problem.parameters || !Object.hasOwn(problem.parameters, name)) return problem;
  return {
    ...problem,
    parameters: { ...problem.parameters, [name]: ranged({ ...ranged(problem.parameters[name]), value }) },
  };
}

export const NEW_SLIDER: Ranged = { value: 1, min: 0, max: 2 };
const STEP_OF_NEW_SLIDER = 0.01;

/** A new slider could not reach a value such as 10⁻⁵, so its range is fitted to that. Any other range was chosen, and stays. */
export function withTypedValue(parameter: Ranged, value: number): Ranged {
  const isNew = parameter.min === NEW_SLIDER.min && parameter.max === NEW_SLIDER.max;
  return ranged(isNew && value !== 0 && Math.abs(value) < STEP_OF_NEW_SLIDER ? value : { ...parameter, value });
}
