import { createContext, memo } from "react";
import { type Chart, type Line, lineArea, pixelsOn, strokeOf } from "./lineDrawing.ts";
import { pathThrough } from "./sketchPath.ts";

/** Whether the plots inside follow a playback. */
export const Playing = createContext(false);

export const canSketch = (lines: Line[]): boolean =>
  lines.every(({ x, symbol, labels }) => x.length === 0 || !(symbol || labels));

/** Lines as Plotly would draw them, at a small part of the cost. */
export const Sketch = memo(({ lines, chart }: { lines: Line[]; chart: Chart }) => {
  const area = lineArea(lines, chart);
  return (
    <svg className="sketch" style={area} aria-hidden>
      {pixelsOn(lines, chart, area).map((points, k) => {
        const { width, dash } = strokeOf(lines[k], chart.theme);
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: names may repeat, and a path has no state.
          <path key={k} d={pathThrough(points)} stroke={lines[k].colour} strokeWidth={width} strokeDasharray={dash} />
        );
      })}
    </svg>
  );
});
