import type { ReactNode } from "react";
import { AXIS_NAMES } from "../../formula/expression.ts";
import { type Mesh, nodeCoordinate } from "../../simulation/fields.ts";
import { rounded } from "../format.ts";
import type { Slice } from "../state/viewState.ts";
import { Segments } from "./pickers.tsx";
import { Tex } from "./Tex.tsx";
import { ValueSlider } from "./ValueSlider.tsx";

interface Props {
  mesh: Mesh;
  slice: Slice;
  onChange(slice: Slice): void;
}

/** Chooses a layer of nodes in a 3D grid. */
export function SliceControls({ mesh, slice, onChange }: Props): ReactNode {
  const { axis, position } = slice;
  const cells = mesh.cells[axis];
  return (
    <>
      <Segments
        label="Slice across"
        value={axis}
        options={AXIS_NAMES.map((name, k) => [k, name])}
        onChange={(chosen) => onChange({ axis: chosen, position })}
      />
      <ValueSlider
        name="Slice position"
        symbol={<Tex>{AXIS_NAMES[axis]}</Tex>}
        value={Math.round(position * cells)}
        min={0}
        max={cells}
        step={1}
        format={(index) => rounded(nodeCoordinate(mesh, axis, index))}
        onChange={(index) => onChange({ axis, position: index / cells })}
      />
    </>
  );
}
