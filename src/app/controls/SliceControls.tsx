import type { ReactNode } from "react";
import { nameTex } from "../../formula/print.ts";
import { nodeCoordinate } from "../../lattice/nodes.ts";
import { axisName, type Mesh } from "../../simulation/fields.ts";
import { rounded } from "../format.ts";
import { digitsNear } from "../moments.ts";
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
        options={mesh.cells.map((_, k) => [k, axisName(mesh, k)])}
        onChange={(chosen) => onChange({ axis: chosen, position })}
      />
      <ValueSlider
        name="Slice position"
        symbol={<Tex>{nameTex(axisName(mesh, axis))}</Tex>}
        value={Math.round(position * cells)}
        min={0}
        max={cells}
        step={1}
        format={(index) => {
          const x = nodeCoordinate(mesh, axis, index);
          return rounded(x, digitsNear(mesh, axis, x, 3));
        }}
        onChange={(index) => onChange({ axis, position: index / cells })}
      />
    </>
  );
}
