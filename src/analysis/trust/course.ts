import { type Interval, join, sizeOf, widthOf } from "../../formula/interval.ts";
import { rangeOf } from "../../simulation/fields.ts";

/** The solution at one time. */
export interface Moment {
  time: number;
  /** Accepted steps so far. */
  steps: number;
  values: Float64Array[];
}

/** What is known of a run's way. The lists go by species. */
export interface Course {
  initial: Interval[];
  /** The least and the largest value over the run. */
  extent: Interval[];
  wasAbrupt: boolean;
  unsplitSteps: number;
  /** Forward Euler's, at the start. */
  stepLimit?: number;
}

/**
 * What an error of a species is judged against: its range now or, if it is nearly uniform, how far it has come.
 * A solution that has decayed to a thousandth is not held to its own digits.
 */
export function scaleOf(values: Float64Array, extent: Interval): number {
  const now = rangeOf(values);
  const travelled = widthOf(join(now, extent));
  return Math.max(widthOf(now), Math.min(sizeOf(now), travelled), 1e-3 * travelled, 1e-6 * sizeOf(now));
}
