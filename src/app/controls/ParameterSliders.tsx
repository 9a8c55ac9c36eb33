import type { ReactNode } from "react";
import { nameTex } from "../../formula/print.ts";
import { ranged } from "../../scenario/parameters.ts";
import type { ProblemSpec } from "../../scenario/types.ts";
import { Tex } from "./Tex.tsx";
import { ValueSlider } from "./ValueSlider.tsx";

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
