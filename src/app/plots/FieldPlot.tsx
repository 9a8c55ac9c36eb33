import { type ComponentProps, type ReactNode, useMemo } from "react";
import { nodeCoordinate } from "../../lattice/nodes.ts";
import { axisName, type Mesh } from "../../simulation/fields.ts";
import { digitsAlong } from "../moments.ts";
import type { Slice } from "../state/viewState.ts";
import { Heatmap } from "./Heatmap.tsx";
import { imageOf } from "./image.ts";
import { type Line, LinePlot } from "./LinePlot.tsx";
import { asPlotText } from "./plotly.ts";
import { seriesColour, usePlotTheme } from "./theme.ts";

const MAX_POINTS = 2000;

/** The points of a 1D field. A long one keeps the least and the largest value of each stretch. */
export function profile(mesh: Mesh, values: Float64Array): Pick<Line, "x" | "y"> {
  const stride = Math.ceil(values.length / MAX_POINTS);
  const kept: number[] = [];
  for (let from = 0; from < values.length; from += stride) {
    let [least, largest] = [from, from];
    for (let k = from; k < Math.min(from + stride, values.length); k++) {
      if (values[k] < values[least]) least = k;
      if (values[k] > values[largest]) largest = k;
    }
    kept.push(...new Set([Math.min(least, largest), Math.max(least, largest)]));
  }
  return { x: kept.map((index) => nodeCoordinate(mesh, 0, index)), y: kept.map((index) => values[index]) };
}

interface Props extends Omit<ComponentProps<typeof Heatmap>, "image"> {
  mesh: Mesh;
  field: Float64Array;
  slice: Slice;
}

function Profile({ mesh, field, scale: { range, log, digits }, quantity, overlay, onPointer }: Props): ReactNode {
  const theme = usePlotTheme();
  const lines = useMemo(
    () => [{ name: quantity, colour: seriesColour(0, theme), ...profile(mesh, log ? field.map(Math.abs) : field) }],
    [mesh, field, log, quantity, theme],
  );
  const y = {
    title: asPlotText(quantity),
    log,
    digits,
    range: log ? ([10 ** range[0], 10 ** range[1]] as const) : range,
  };
  return (
    <LinePlot
      lines={lines}
      x={{ title: asPlotText(axisName(mesh, 0)), range: mesh.domain[0], digits: digitsAlong(mesh, 0) }}
      y={y}
      overlay={overlay}
      onPointer={onPointer}
    />
  );
}

function Picture({ mesh, field, slice, ...look }: Props): ReactNode {
  const image = useMemo(() => imageOf(mesh, field, slice), [mesh, field, slice]);
  return <Heatmap image={image} {...look} />;
}

/** A field as a curve in 1D, a heatmap in 2D and a slice in 3D. */
export function FieldPlot(props: Props): ReactNode {
  return props.mesh.cells.length === 1 ? <Profile {...props} /> : <Picture {...props} />;
}
