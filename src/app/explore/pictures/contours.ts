import type { Data } from "plotly.js";
import contour from "plotly.js/lib/contour";
import type { Interval } from "../../../formula/interval.ts";
import { nodePlaces } from "../../plots/heatmapDrawing.ts";
import { type Image, reduced, rowsOf } from "../../plots/image.ts";
import { Plotly } from "../../plots/plotly.ts";

Plotly.register([contour]);

/** Tracing lines is slow, and a finer grid would not move them visibly. */
const MAX_NODES = 129;
const LEVELS = 10;

/** Lines at even steps through the colour range. */
export function contourTrace(image: Image, [low, high]: Interval): Data {
  const coarse = reduced(image, MAX_NODES, MAX_NODES, false);
  const size = (high - low) / LEVELS;
  return {
    type: "contour",
    ...nodePlaces(coarse),
    z: rowsOf(coarse, coarse.values),
    autocontour: false,
    contours: { coloring: "none", start: low + size, end: high - size / 2, size },
    line: { color: "rgba(255,255,255,0.75)", width: 1 },
    showscale: false,
    showlegend: false,
    hoverinfo: "skip",
  } as unknown as Data;
}
