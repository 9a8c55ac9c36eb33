import type { Pixel } from "./labelPlaces.ts";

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
