import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { magnitude } from "../../analysis/complex.ts";
import type { Spectrum } from "../../analysis/spectrum.ts";
import { GridFields } from "../controls/GridFields.tsx";
import { MethodPicker } from "../controls/MethodPicker.tsx";
import { Segments, Toggle } from "../controls/pickers.tsx";
import { ScenarioPicker } from "../controls/ScenarioPicker.tsx";
import { NumberField, wholeFrom } from "../controls/TypedField.tsx";
import { ValueSlider } from "../controls/ValueSlider.tsx";
import { rounded } from "../format.ts";
import { MixedControls } from "./MixedControls.tsx";
import { change, hasRealAxes, hasRoomForReaction, partsIn, type StabilityState } from "./planes.ts";

const MAX_ZOOM = 5;

function fitTo({ parts }: Spectrum): void {
  const reach = parts.flatMap(({ values }) => values).reduce((largest, z) => Math.max(largest, magnitude(z)), 1);
  change({
    parts: parts.length,
    reaction: parts.at(-1)?.name === "reaction",
    zoom: Math.min(MAX_ZOOM, Math.ceil(10 * Math.log10(1.1 * reach)) / 10),
  });
}

export function StabilityControls({ state, spectrum }: { state: StabilityState; spectrum?: Spectrum }): ReactNode {
  const [left, right] = state.methods;
  const isReal = hasRealAxes(state);
  return (
    <section className="controls" aria-label="Settings">
      <div className="control-row">
        <MethodPicker label="Left" value={left} onChange={(method) => change({ methods: [method, right] })} />
        <MethodPicker label="Right" value={right} onChange={(method) => change({ methods: [left, method] })} />
        <Segments
          label="Parts"
          value={partsIn(state)}
          options={[1, 2, 3, 4].map((count) => [count, String(count)])}
          disabled={isReal}
          onChange={(parts) => change({ parts })}
        />
        <Segments
          label="Plane"
          value={state.plane}
          options={[
            ["equal", "All parts equal"],
            ["free", "z₁ free"],
            ["real", "Real z₁, z₂"],
            ["mixed", "Mixed"],
          ]}
          onChange={(plane) => change({ plane })}
        />
        {!isReal && (
          <ValueSlider
            name="Reach"
            value={state.zoom}
            min={0}
            max={MAX_ZOOM}
            step={0.1}
            format={(zoom) => rounded(10 ** zoom, 2)}
            onChange={(zoom) => change({ zoom })}
          />
        )}
      </div>
      <div className="control-row">
        {state.plane === "mixed" ? (
          <MixedControls state={state} />
        ) : (
          <>
            <ScenarioPicker />
            <GridFields />
            <Toggle label="Show its τλ" checked={state.overlay} onChange={(overlay) => change({ overlay })} />
            <Button
              variant="default"
              size="compact-sm"
              disabled={!spectrum}
              onClick={() => spectrum && fitTo(spectrum)}
            >
              Fit the plot to it
            </Button>
          </>
        )}
        {state.methods.some((choice) => choice === "rkc2" || choice === "irkc") && (
          <NumberField
            label="RKC stages in the plot"
            width="3.5rem"
            value={state.stages}
            read={wholeFrom(2, 200)}
            onChange={(stages) => change({ stages })}
          />
        )}
        {state.methods.includes("irkc") && hasRoomForReaction(state) && (
          <Toggle
            label="IRKC’s last part is the reaction"
            checked={state.reaction}
            onChange={(reaction) => change({ reaction })}
          />
        )}
      </div>
    </section>
  );
}
