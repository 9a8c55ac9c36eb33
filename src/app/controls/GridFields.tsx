import type { ReactNode } from "react";
import { cellsText, levelOf } from "../../analysis/convergence.ts";
import { editSolver } from "../state/edits.ts";
import { useWork } from "../state/work.ts";
import { NumberField, readCells, TypedField, wholeFrom } from "./TypedField.tsx";

export function CellsField(): ReactNode {
  const cells = useWork(({ scenario }) => scenario.solver.cells);
  return (
    <TypedField
      label="Cells"
      text={cellsText(cells)}
      read={readCells}
      onChange={(value) => editSolver({ cells: value }, "cells")}
    />
  );
}

export function StepsField(): ReactNode {
  const steps = useWork(({ scenario }) => levelOf(scenario).steps);
  return (
    <NumberField
      label="Steps"
      value={steps}
      read={wholeFrom(1)}
      onChange={(value) => editSolver({ steps: value }, "steps")}
    />
  );
}

/** The scenario's own cells and equal steps. */
export function GridFields(): ReactNode {
  return (
    <>
      <CellsField />
      <StepsField />
    </>
  );
}
