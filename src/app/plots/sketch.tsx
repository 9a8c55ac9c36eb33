import { createContext, memo } from "react";
import type { Pixel } from "./labelPlaces.ts";
import { type Chart, type Line, lineArea, pixelsOn, strokeOf } from "./lineDrawing.ts";

/** Whether the plots inside follow a playback. */
export const Playing = createContext(false);

/** Browsers drop a path that reaches very far out. */
const FARTHEST = 1e6;

const place = (pixels: number): number => Math.round(10 * Math.max(-FARTHEST, Math.min(FARTHEST, pixels))) / 10;

/** An SVG path, with a gap at each point that has no value. */
export function pathThrough(points: Pixel[]): string {
  let [path, command] = ["", "M"];
  for (const [x, y] of points) {
    const isDrawn = Number.isFinite(x + y);
    if (isDrawn) path += `${command}${place(x)} ${place(y)}`;
    command = isDrawn ? "L" : "M";
  }
  return path;
}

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
