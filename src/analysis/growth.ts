import type { Frame } from "../simulation/frames.ts";

const EXPLOSION = 1e6;
/** A spike is this many times the size of the solution a few frames before and after. */
const [SPIKE, FRAMES_APART] = [10, 3];

const sizeOf = ({ statistics }: Frame): number => Math.max(...statistics.flatMap(({ min, max }) => [-min, max]));

/** Whether one colour range for all `frames` would show nothing but the last of them. */
export function explodes(frames: readonly Frame[]): boolean {
  return frames.length > 2 && sizeOf(frames[frames.length - 1]) > EXPLOSION * Math.max(1, sizeOf(frames[1]));
}

/** The time of a brief, huge peak. That is what a blow-up looks like when equal steps pass over it. */
export function spikeTime(frames: readonly Frame[]): number | undefined {
  const sizes = frames.map(sizeOf);
  const peak = sizes.indexOf(Math.max(...sizes));
  const around = Math.max(sizes[Math.max(0, peak - FRAMES_APART)], sizes[peak + FRAMES_APART] ?? Infinity);
  return sizes[peak] > SPIKE * around ? frames[peak].time : undefined;
}
