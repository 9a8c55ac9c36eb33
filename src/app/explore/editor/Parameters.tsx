import { ActionIcon } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { type Ranged, ranged, withTypedValue } from "../../../scenario/parameters.ts";
import type { ProblemSpec } from "../../../scenario/types.ts";
import { ParameterSliders } from "../../controls/ParameterSliders.tsx";
import { NumberField, numberThat } from "../../controls/TypedField.tsx";
import { editProblem, setParameter } from "../../state/edits.ts";
import { without } from "../../state/problemEdits.ts";
import { clusterFormulas, usedParameters } from "../../state/usedParameters.ts";
import { useWork } from "../../state/work.ts";

function ExactValues({ name, parameter }: { name: string; parameter: Ranged }): ReactNode {
  const { value, min, max } = parameter;
  const edit = (change: Partial<Ranged>, burst = "range"): void =>
    editProblem(
      (problem) => ({ ...problem, parameters: { ...problem.parameters, [name]: { ...parameter, ...change } } }),
      `${burst} ${name}`,
    );
  return (
    <div className="parameter-row">
      <span>{name}</span>
      <NumberField
        name={`Value of ${name}`}
        width="100%"
        value={value}
        onChange={(typed) => edit(withTypedValue(parameter, typed), "parameter")}
      />
      <NumberField
        name={`Least ${name}`}
        width="100%"
        value={min}
        read={numberThat("at most the value", (typed) => typed <= value)}
        onChange={(typed) => edit({ min: typed })}
      />
      <NumberField
        name={`Largest ${name}`}
        width="100%"
        value={max}
        read={numberThat("at least the value", (typed) => typed >= value)}
        onChange={(typed) => edit({ max: typed })}
      />
      <ActionIcon
        aria-label={`Remove ${name}`}
        variant="subtle"
        color="gray"
        onClick={() => editProblem((problem) => ({ ...problem, parameters: without(problem.parameters, name) }))}
      >
        <IconX size={16} />
      </ActionIcon>
    </div>
  );
}

export function Parameters({ spec }: { spec: ProblemSpec }): ReactNode {
  const { parameters = {} } = spec;
  const shown = useWork(({ scenario, view: { explore } }) =>
    [
      explore.formula,
      explore.arrows,
      ...explore.followed.map(({ formula }) => formula),
      ...clusterFormulas(scenario.solver),
    ].join(" "),
  );
  if (Object.keys(parameters).length === 0)
    return <p className="quiet">Type a new name in a formula, and it can become a slider.</p>;
  return (
    <>
      <div className="sliders">
        <ParameterSliders parameters={usedParameters(spec, [shown])} onChange={setParameter} />
      </div>
      <details>
        <summary>Type values and ranges</summary>
        <div className="parameter-row quiet" aria-hidden>
          <span />
          <span>value</span>
          <span>least</span>
          <span>largest</span>
        </div>
        {Object.entries(parameters).map(([name, parameter]) => (
          <ExactValues key={name} name={name} parameter={ranged(parameter)} />
        ))}
      </details>
    </>
  );
}
