import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { Segments } from "../controls/pickers.tsx";
import { ValueSlider } from "../controls/ValueSlider.tsx";
import { fixed } from "../format.ts";
import { change, type StabilityState } from "./planes.ts";

export function MixedControls({ state }: { state: StabilityState }): ReactNode {
  return (
    <>
      <div className="correlation">
        <ValueSlider
          name="Correlation ρ"
          value={state.correlation}
          min={0}
          max={1}
          step={0.01}
          format={(rho) => fixed(rho, 2)}
          onChange={(correlation) => change({ correlation })}
        />
      </div>
      <Segments
        label="Dimensions"
        value={state.dimensions}
        options={[2, 3].map((count) => [count, `${count}D`])}
        onChange={(dimensions) => change({ dimensions })}
      />
      <Button variant="default" size="compact-sm" onClick={() => change({ methods: ["amf1-radau", "amf3-radau"] })}>
        Compare AMF₁ with AMF₃
      </Button>
    </>
  );
}
