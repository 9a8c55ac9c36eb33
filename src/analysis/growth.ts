import type { Frame } from "../simulation/frames.ts";
import { largestSize } from "../simulation/gauges.ts";

const EXPLOSION = 1e6;

const sizeOf = ({ statistics }: Frame): number => largestSize(statistics);

/** Whether one colour range for all `frames` would show nothing but the last of them. */
export function explodes(frames: readonly Frame[]): boolean {
  return frames.length > 2 && sizeOf(frames[frames.length - 1]) > EXPLOSION * Math.max(1, sizeOf(frames[1]));
}
