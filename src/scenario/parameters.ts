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
