import { TextInput } from "@mantine/core";
import { type ReactNode, useContext, useRef } from "react";
import { axisNamesOf } from "../../../scenario/coordinates.ts";
import { dimensionsOf } from "../../../scenario/settings.ts";
import type { Constant, ProblemSpec, Scenario, SolverSpec } from "../../../scenario/types.ts";
import { Segments } from "../../controls/pickers.tsx";
import { Tex } from "../../controls/Tex.tsx";
import { constantOf } from "../../controls/TypedField.tsx";
import { editProblem, editScenario } from "../../state/edits.ts";
import { withDimensions } from "../../state/problemEdits.ts";
import { ReadingContext } from "./FormulaField.tsx";

interface RangeProps {
  variable: string;
  field: string;
  ends: (Constant | undefined)[];
  onChange(end: number, value: Constant): void;
}

function Range({ variable, field, ends, onChange }: RangeProps): ReactNode {
  const { mistake } = useContext(ReadingContext);
  const complaint = mistake?.field.startsWith(field) ? mistake.reason : undefined;
  const input = (end: number, name: string): ReactNode =>
    ends[end] === undefined ? (
      <span className="fixed-end">0</span>
    ) : (
      <TextInput
        aria-label={name}
        value={String(ends[end])}
        error={!!complaint}
        spellCheck={false}
        onChange={({ currentTarget }) => onChange(end, constantOf(currentTarget.value))}
      />
    );
  return (
    <div className="range-row">
      {input(0, `Low end of ${variable}`)}
      <Tex>{`\\le ${variable} \\le`}</Tex>
      {input(1, variable === "t" ? "End time" : `High end of ${variable}`)}
      {complaint && <span className="mistake">{complaint}</span>}
    </div>
  );
}

export function Domain({ spec }: { spec: ProblemSpec }): ReactNode {
  // Switching back finds the cells that were typed before.
  const typedCells = useRef<SolverSpec["cells"][]>([]);
  const resize = (old: Scenario, count: number): Scenario => {
    typedCells.current[dimensionsOf(old.problem)] = old.solver.cells;
    return withDimensions(old, count, typedCells.current[count]);
  };
  return (
    <>
      <Segments
        label="Dimensions"
        value={dimensionsOf(spec)}
        options={[1, 2, 3].map((count) => [count, `${count}D`])}
        onChange={(count) => editScenario((old) => resize(old, count))}
      />
      {axisNamesOf(spec).map((axis) => {
        const ends = spec.domain[axis];
        const change = (end: number, value: Constant): void =>
          editProblem(
            (old) => ({ ...old, domain: { ...old.domain, [axis]: end ? [ends[0], value] : [value, ends[1]] } }),
            `domain ${axis} ${end}`,
          );
        return (
          ends && <Range key={axis} variable={axis} field={`problem.domain.${axis}`} ends={ends} onChange={change} />
        );
      })}
      <Range
        variable="t"
        field="problem.end"
        ends={[undefined, spec.end]}
        onChange={(_, end) => editProblem((old) => ({ ...old, end }), "end")}
      />
    </>
  );
}
