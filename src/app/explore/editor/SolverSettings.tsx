import { type ReactNode, useContext, useRef } from "react";
import { levelOf } from "../../../analysis/convergence.ts";
import { STARTING_TOLERANCE } from "../../../analysis/trust/remedies.ts";
import { toleranceOf } from "../../../scenario/settings.ts";
import { CellsField, StepsField } from "../../controls/GridFields.tsx";
import { MethodPicker } from "../../controls/MethodPicker.tsx";
import { methodNote } from "../../controls/methodNotes.ts";
import { Segments, Toggle } from "../../controls/pickers.tsx";
import { Explained } from "../../controls/Term.tsx";
import { NumberField, numberThat } from "../../controls/TypedField.tsx";
import { editSolver } from "../../state/edits.ts";
import { changeView, choiceOf, customMethodOf, specOf, useWork } from "../../state/work.ts";
import { ReadingContext } from "./FormulaField.tsx";
import { Clusters, Differences, isSpaceField } from "./SpaceSettings.tsx";

const positive = numberThat("a number above 0", (value) => value > 0);

function ToleranceFields(): ReactNode {
  const solver = useWork(({ scenario }) => scenario.solver);
  const { relative = 0, absolute = 0 } = toleranceOf(solver) ?? {};
  const set = (change: { relative?: number; absolute?: number }): void =>
    editSolver({ tolerance: { relative, absolute, ...change } }, "tolerance");
  if (typeof solver.tolerance === "number") {
    return (
      <NumberField
        label="Tolerance"
        value={solver.tolerance}
        read={positive}
        onChange={(tolerance) => editSolver({ tolerance }, "tolerance")}
      />
    );
  }
  return (
    <>
      <NumberField
        label="Relative"
        value={relative}
        read={numberThat("0 or more", (value) => value >= 0)}
        onChange={(value) => set({ relative: value })}
      />
      <NumberField label="Absolute" value={absolute} read={positive} onChange={(value) => set({ absolute: value })} />
    </>
  );
}

export function SolverSettings(): ReactNode {
  const scenario = useWork((work) => work.scenario);
  const customMethod = useWork(customMethodOf);
  const { mistake } = useContext(ReadingContext);
  const { solver } = scenario;
  const isVariable = solver.tolerance !== undefined && solver.steps === undefined;
  const note = methodNote(choiceOf(solver.method), !isVariable);
  // Switching back finds what was typed before.
  const typed = useRef({ steps: levelOf(scenario).steps, tolerance: solver.tolerance ?? STARTING_TOLERANCE });
  typed.current = {
    steps: solver.steps ?? typed.current.steps,
    tolerance: solver.tolerance ?? typed.current.tolerance,
  };
  return (
    <>
      <MethodPicker
        value={choiceOf(solver.method)}
        onChange={(choice) => {
          changeView({ customMethod });
          editSolver({ method: specOf(choice, customMethod) });
        }}
      />
      {note && (
        <p className="quiet">
          <Explained>{note}</Explained>
        </p>
      )}
      <Differences />
      <Segments
        label="Step size"
        value={isVariable ? "variable" : "equal"}
        options={[
          ["equal", "Equal"],
          ["variable", "Variable"],
        ]}
        onChange={(kind) =>
          editSolver(kind === "equal" ? { steps: typed.current.steps } : { tolerance: typed.current.tolerance })
        }
      />
      <div className="control-row">
        <CellsField />
        {isVariable ? <ToleranceFields /> : <StepsField />}
      </div>
      <div className="control-row">
        <Toggle
          label="Boundary correction"
          checked={!!solver.boundaryCorrection}
          onChange={(boundaryCorrection) => editSolver({ boundaryCorrection })}
        />
        <Toggle
          label="Time error only"
          checked={!!solver.timeErrorOnly}
          onChange={(timeErrorOnly) => editSolver({ timeErrorOnly })}
        />
      </div>
      {mistake?.field.startsWith("solver") && !isSpaceField(mistake.field) && (
        <p className="mistake">{mistake.reason}</p>
      )}
      <Clusters />
    </>
  );
}
