import { Button } from "@mantine/core";
import { IconChevronDown, IconChevronUp } from "@tabler/icons-react";
import { memo, type ReactNode } from "react";
import { type Interval, within } from "../../formula/interval.ts";
import type { Problem } from "../../scenario/problem.ts";
import type { Mesh } from "../../simulation/fields.ts";
import { Disclosure } from "../controls/Disclosure.tsx";
import { type Options, Picker, Segments, SpeciesPicker, Toggle } from "../controls/pickers.tsx";
import { SliceControls } from "../controls/SliceControls.tsx";
import { NumberField } from "../controls/TypedField.tsx";
import { ValueSlider } from "../controls/ValueSlider.tsx";
import { rounded } from "../format.ts";
import { changeSection } from "../state/work.ts";
import { pictureKind } from "./pictures/MainPicture.tsx";
import type { ExploreState } from "./pictures/sight.ts";

const change = (part: Partial<ExploreState>): void => changeSection("explore", part);

const COLOURS: Options<ExploreState["colours"]> = [
  ["viridis", "Viridis"],
  ["magma", "Magma"],
  ["cividis", "Cividis"],
  ["grey", "Grey"],
  ["diverging", "Blue to red"],
];
const RANGES: Options<ExploreState["range"]> = [
  ["run", "Whole run"],
  ["frame", "Each frame"],
  ["fixed", "Fixed"],
];

function ColourSettings({
  state,
  range,
  isFlat,
}: {
  state: ExploreState;
  range: Interval;
  isFlat: boolean;
}): ReactNode {
  const [low, high] = state.fixedRange;
  const tidy = range.map((end) => Number(end.toPrecision(6))) as [number, number];
  return (
    <Disclosure label="Colours">
      <Picker label="Colour map" value={state.colours} options={COLOURS} onChange={(colours) => change({ colours })} />
      <Segments
        label="Range"
        value={state.range}
        options={RANGES}
        onChange={(chosen) => change({ range: chosen, fixedRange: tidy })}
      />
      {state.range === "fixed" && (
        <div className="control-row">
          <NumberField label="From" value={low} onChange={(typed) => change({ fixedRange: [typed, high] })} />
          <NumberField label="To" value={high} onChange={(typed) => change({ fixedRange: [low, typed] })} />
        </div>
      )}
      {isFlat && <Toggle label="Show the grid" checked={state.grid} onChange={(grid) => change({ grid })} />}
    </Disclosure>
  );
}

interface Props {
  state: ExploreState;
  problem: Problem;
  mesh: Mesh;
  hasError: boolean;
  hasEstimate: boolean;
  low: number;
  high: number;
  brushValue: number;
  showsOutputs: boolean;
  onToggleOutputs(): void;
}

export const PictureControls = memo((props: Props) => {
  const { state, problem, mesh, hasError, hasEstimate, low, high, brushValue, showsOutputs } = props;
  const dimensions = mesh.cells.length;
  const kind = pictureKind(mesh, state);
  const pictures: Options<ExploreState["picture"]> = [
    ["heatmap", dimensions === 3 ? "Slice" : "Heatmap"],
    ["surface", "Surface"],
    ["isosurface", "Isosurface"],
  ];
  const quantities: Options<ExploreState["quantity"]> = [
    ["value", "Solution"],
    ...(state.formula.trim() ? [["formula", "Formula"] as const] : []),
    ...(hasError ? [["error", "Error"] as const] : []),
    ...(hasEstimate ? [["estimate", "Estimate"] as const] : []),
  ];
  return (
    <section className="control-row controls-of-picture" aria-label="Picture">
      <SpeciesPicker
        species={problem.species}
        value={state.species}
        onChange={(species) =>
          change({ species, brushValue: null, quantity: state.quantity === "formula" ? "value" : state.quantity })
        }
      />
      {quantities.length > 1 && (
        <Segments
          label="Show"
          value={quantities.some(([quantity]) => quantity === state.quantity) ? state.quantity : "value"}
          options={quantities}
          onChange={(quantity) => change({ quantity })}
        />
      )}
      {dimensions > 1 && (
        <Segments
          label="Picture"
          value={kind}
          options={pictures.slice(0, dimensions)}
          onChange={(picture) => change({ picture })}
        />
      )}
      <ColourSettings state={state} range={[low, high]} isFlat={kind === "heatmap"} />
      <Button
        variant="default"
        size="compact-sm"
        aria-expanded={showsOutputs}
        rightSection={showsOutputs ? <IconChevronUp size={14} /> : <IconChevronDown size={14} />}
        onClick={props.onToggleOutputs}
      >
        Outputs
      </Button>
      {dimensions > 1 && kind === "heatmap" && (
        <Toggle label="Contours" checked={state.contours} onChange={(contours) => change({ contours })} />
      )}
      {kind === "isosurface" && (
        <ValueSlider
          name="Level"
          value={state.isoLevel}
          min={0}
          max={1}
          format={(level) => rounded(within([low, high], level))}
          onChange={(isoLevel) => change({ isoLevel })}
        />
      )}
      {dimensions === 3 && kind !== "isosurface" && (
        <SliceControls mesh={mesh} slice={state.slice} onChange={(slice) => change({ slice })} />
      )}
      {kind === "heatmap" && (
        <Segments
          label="Tool"
          value={state.tool}
          options={[
            ["probe", "Probe"],
            ["brush", "Brush"],
          ]}
          onChange={(tool) => change({ tool, brushValue: dimensions > 1 ? brushValue : null })}
        />
      )}
      {kind === "heatmap" && state.tool === "brush" && (
        <Disclosure label="Brush settings">
          {" "}
          {dimensions > 1 && (
            <NumberField
              label="Paints"
              name="Brush value"
              width="4.2rem"
              value={brushValue}
              onChange={(typed) => change({ brushValue: typed })}
            />
          )}
          <ValueSlider
            name="Brush size"
            symbol="Size"
            value={state.brushRadius}
            min={0.01}
            max={0.3}
            step={0.01}
            onChange={(brushRadius) => change({ brushRadius })}
          />
        </Disclosure>
      )}
    </section>
  );
});
