import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { cellsText } from "../../analysis/convergence.ts";
import { presetOf } from "../../scenario/presets/gallery.ts";
import type { CustomMethod } from "../../scenario/types.ts";
import { MethodPicker } from "../controls/MethodPicker.tsx";
import { ParameterSliders } from "../controls/ParameterSliders.tsx";
import { ERROR_SCALES, NORMS, type Options, Picker, Segments, SpeciesPicker, Toggle } from "../controls/pickers.tsx";
import { equationsTex } from "../controls/problemTex.ts";
import { ScenarioPicker } from "../controls/ScenarioPicker.tsx";
import { SliceControls } from "../controls/SliceControls.tsx";
import { Tex } from "../controls/Tex.tsx";
import { NumberField, readCells, TypedField, wholeFrom } from "../controls/TypedField.tsx";
import { ValueSlider } from "../controls/ValueSlider.tsx";
import { setParameter } from "../state/edits.ts";
import { clusterFormulas, usedParameters } from "../state/usedParameters.ts";
import { useWork } from "../state/work.ts";
import { MethodEditor } from "./MethodEditor.tsx";
import { MethodList, withChoice } from "./MethodList.tsx";
import { SchemeList } from "./SchemeList.tsx";
import {
  type ConvergenceState,
  change,
  isByTolerance,
  isInsideStep,
  isSingleStep,
  overlays,
  type Setup,
  schemeIn,
  stageIn,
} from "./setup.ts";

const KINDS: Options<ConvergenceState["kind"]> = [
  ["total", "Total"],
  ["time", "Time"],
  ["space", "Space"],
];

function LevelFields({ state, setup }: { state: ConvergenceState; setup?: Setup }): ReactNode {
  const cells = setup?.level.cells ?? state.cells ?? [2];
  return (
    <div className="control-row">
      <TypedField
        label={isSingleStep(state) || isByTolerance(state) ? "Cells" : "From cells"}
        width="4.2rem"
        text={cellsText(cells)}
        read={readCells}
        onChange={(typed) => change({ cells: [typed].flat() })}
      />
      {!isByTolerance(state) && (
        <NumberField
          label={isSingleStep(state) ? "Steps" : "and steps"}
          width="4.2rem"
          value={setup?.level.steps ?? state.steps ?? 1}
          read={wholeFrom(1)}
          onChange={(steps) => change({ steps })}
        />
      )}
    </div>
  );
}

function SingleStepControls({ setup }: { setup: Setup }): ReactNode {
  const { state, meter, mesh } = setup;
  const stages = (state.tab === "step" && schemeIn(setup)?.c) || [];
  return (
    <>
      <SpeciesPicker
        species={meter.problem.species}
        value={state.species}
        onChange={(species) => change({ species })}
      />
      {stages.length > 1 && (
        <Segments
          label="Stage"
          value={stageIn(setup)}
          options={stages.map((_, k) => [k, String(k + 1)])}
          onChange={(stage) => change({ stage })}
        />
      )}
      {state.tab === "sweeps" && (
        <Segments
          label="Solve for"
          value={state.probe}
          options={[
            ["node", "One node"],
            ["bump", "A smooth bump"],
          ]}
          onChange={(probe) => change({ probe })}
        />
      )}
      {state.tab === "local" && (
        <>
          <Segments
            label="Colours"
            value={state.errorScale}
            options={ERROR_SCALES}
            onChange={(errorScale) => change({ errorScale })}
          />
          <ValueSlider
            name="Start of the step"
            symbol="Start"
            value={state.start}
            min={0}
            max={1}
            step={0.05}
            format={(start) => `${Math.round(100 * start)}%`}
            onChange={(start) => change({ start })}
          />
        </>
      )}
      {mesh.cells.length === 3 && (
        <SliceControls mesh={mesh} slice={state.slice} onChange={(slice) => change({ slice })} />
      )}
    </>
  );
}

interface Props {
  state: ConvergenceState;
  setup?: Setup;
  custom: CustomMethod;
}

export function StudyControls({ state, setup, custom }: Props): ReactNode {
  const { problem, solver } = useWork(({ scenario }) => scenario);
  const parameters = usedParameters(problem, clusterFormulas(solver));
  const isPreset = useWork(({ scenario }) => presetOf(scenario) !== undefined);
  const { single, tab } = state;
  const byTolerance = isByTolerance(state);
  const editing = state.editing && !byTolerance;
  const kinds = tab === "local" ? KINDS.slice(0, 2) : KINDS;
  const openEditor = (): void => {
    const own = { method: "custom", correction: false } as const;
    change({
      editing: true,
      stepping: "equal",
      single: { ...single, method: "custom" },
      curves: withChoice(state.curves, own, true),
    });
  };
  return (
    <section className="lab-controls controls" aria-label="Settings">
      <ScenarioPicker />
      {setup && !isPreset && (
        <p className="studied-equation">
          <Tex>{equationsTex(setup.meter.subject.problem, setup.meter.problem)}</Tex>
        </p>
      )}
      <div className="sliders">
        <ParameterSliders parameters={parameters} onChange={setParameter} />
      </div>
      {isInsideStep(state) && (
        <Segments
          label="Show"
          value={tab}
          options={[
            ["step", "The whole step"],
            ["sweeps", "One linear solve"],
          ]}
          onChange={(shown) => change({ tab: shown })}
        />
      )}
      {tab === "work" && (
        <Segments
          label="Steps"
          value={state.stepping}
          options={[
            ["equal", "Equal"],
            ["tolerance", "By tolerance"],
          ]}
          onChange={(stepping) => change({ stepping })}
        />
      )}
      {overlays(state) && !byTolerance && (
        <Segments
          label="Refine"
          value={state.refinement}
          options={[
            ["both", "τ and h"],
            ["time", "τ alone"],
            ["space", "h alone"],
          ]}
          onChange={(refinement) => change({ refinement })}
        />
      )}
      {!isInsideStep(state) && !byTolerance && (
        <Segments
          label="Error"
          value={kinds.some(([kind]) => kind === state.kind) ? state.kind : "total"}
          options={kinds}
          onChange={(kind) => change({ kind })}
        />
      )}
      <div className="control-row">
        {tab !== "step" && (
          <Segments label="Norm" value={state.norm} options={NORMS} onChange={(norm) => change({ norm })} />
        )}
        {!isSingleStep(state) && (
          <Picker
            label="Levels"
            value={state.levels}
            options={[2, 3, 4, 5, 6, 7, 8, 9, 10].map((count) => [count, String(count)])}
            onChange={(levels) => change({ levels })}
          />
        )}
      </div>
      <LevelFields state={state} setup={setup} />
      {setup && isSingleStep(state) && <SingleStepControls setup={setup} />}
      {!overlays(state) && (
        <MethodPicker value={single.method} onChange={(method) => change({ single: { ...single, method } })} />
      )}
      {!overlays(state) && !isInsideStep(state) && (
        <Toggle
          label="Boundary correction"
          checked={single.correction}
          onChange={(correction) => change({ single: { ...single, correction } })}
        />
      )}
      {overlays(state) && !editing && <MethodList state={state} />}
      {overlays(state) && !editing && setup && <SchemeList setup={setup} />}
      <Button
        variant="default"
        size="compact-md"
        aria-expanded={editing}
        onClick={editing ? () => change({ editing: false }) : openEditor}
      >
        {editing ? "Close the editor" : "Edit your own method"}
      </Button>
      {editing && overlays(state) && (
        <Toggle
          label="Yours with the boundary correction too"
          checked={state.curves.some(({ method, correction }) => method === "custom" && correction)}
          onChange={(wanted) =>
            change({ curves: withChoice(state.curves, { method: "custom", correction: true }, wanted) })
          }
        />
      )}
      {editing && <MethodEditor method={custom} />}
    </section>
  );
}
