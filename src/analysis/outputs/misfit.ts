import { bisectLeft } from "d3-array";
import type { Table } from "../../formula/table.ts";
import { lagrangeWeights } from "./differences.ts";

export interface Misfit {
  /** How many measurements lie inside the run. */
  count: number;
  rms: number;
  /** How much of that may come from reading the curve between its points. */
  doubt: number;
}

/** The polynomial through `count` points about `time`. */
function valueBetween(times: readonly number[], values: readonly number[], time: number, count: number): number {
  const first = Math.max(0, Math.min(times.length - count, bisectLeft(times, time) - (count >> 1)));
  const offsets = times.slice(first, first + count).map((other) => other - time);
  return lagrangeWeights(offsets, 0).reduce((total, weight, k) => total + (weight && weight * values[first + k]), 0);
}

/** How far a curve lies from the measurements within its span. Its times rise or fall. */
export function misfitOf(times: readonly number[], values: readonly number[], measured: Table): Misfit {
  if (times[0] > times[times.length - 1]) return misfitOf(times.toReversed(), values.toReversed(), measured);
  const [from, to] = [times[0], times[times.length - 1]];
  const slack = 1e-12 * Math.max(-from, to);
  let [count, squares, doubts] = [0, 0, 0];
  for (const [k, time] of measured.axes[0].entries()) {
    if (!(time >= from - slack && time <= to + slack)) continue;
    const [cubic, quadratic] = [4, 3].map((points) => valueBetween(times, values, time, points));
    count++;
    squares += (cubic - measured.values[k]) ** 2;
    doubts += (cubic - quadratic) ** 2;
  }
  return { count, rms: Math.sqrt(squares / count), doubt: Math.sqrt(doubts / count) };
}
