import type { ReactNode } from "react";
import { nameTex } from "../../formula/print.ts";
import { parameterValue } from "../../scenario/declarations.ts";
import type { Parameter, ProblemSpec } from "../../scenario/types.ts";
import { Tex } from "./Tex.tsx";
import { ValueSlider } from "./ValueSlider.tsx";

/** A parameter with a slider's range. Without one it gets 0 to twice its value. */
export function ranged(parameter: Parameter): { value: number; min: number; max: number } {
  const value = parameterValue(parameter);
  const { min = Math.min(0, 2 * value), max = Math.max(0, 2 * value) || (value < 0 ? 0 : 1) } =
    typeof parameter === "number" ? {} : parameter;
  return { value, min: Math.min(min, value), max: Math.max(max, value) };
}

export function withParameter(problem: ProblemSpec, name: string, value: number): ProblemSpec {
  const parameter = problem.parameters?.[name];
  return parameter === undefined
    ? problem
    : { ...problem, parameters: { ...problem.parameters, [name]: { ...ranged(parameter), value } } };
}

interface Props {
  parameters: ProblemSpec["parameters"];
  onChange(name: string, value: number): void;
}

export function ParameterSliders({ parameters = {}, onChange }: Props): ReactNode {
  return Object.entries(parameters).map(([name, parameter]) => (
    <ValueSlider
      key={name}
      name={name}
      symbol={<Tex>{nameTex(name)}</Tex>}
      {...ranged(parameter)}
      onChange={(value) => onChange(name, value)}
    />
  ));
}
