import { indexAt } from "./history.ts";
import type { ShownRun } from "./store.ts";

/** A run of few frames is spread over this long. One of many goes at the rate of the screen. */
const SHORTEST_MS = 3000;

/** How long the frame at `cursor` stays on show. One that stands for many steps, as after thinning, stays longer. */
export function dwellMs({ frames, scenario, until, problem }: ShownRun, cursor: number, isSolved: boolean): number {
  const index = indexAt(frames, cursor);
  const stride = (frames[index + 1] ?? frames[index]).steps - frames[index].steps;
  const { steps } = scenario.solver;
  if (steps) return (SHORTEST_MS / steps) * Math.max(1, (stride * problem.end) / until);
  return isSolved ? (SHORTEST_MS * stride) / (frames[frames.length - 1].steps || 1) : 0;
}
