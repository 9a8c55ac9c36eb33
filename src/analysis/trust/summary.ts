import type { Sampled } from "../../simulation/difference.ts";
import { rangeOf } from "./course.ts";

/** What a field is like as a whole, wherever its features lie. */
export type Summary = [min: number, max: number, mean: number, deviation: number];

/** The trapezoid mean of `f` over a field. */
function meanOf({ cells, values }: Sampled, f: (value: number) => number): number {
  let means = values.map(f);
  for (const n of cells) {
    const rows = means;
    means = new Float64Array(rows.length / (n + 1)).map((_, row) => {
      let total = -(rows[row * (n + 1)] + rows[row * (n + 1) + n]) / 2;
      for (let i = 0; i <= n; i++) total += rows[row * (n + 1) + i];
      return total / n;
    });
  }
  return means[0];
}

export function summaryOf(field: Sampled): Summary {
  const mean = meanOf(field, (value) => value);
  return [...rangeOf(field.values), mean, Math.sqrt(meanOf(field, (value) => (value - mean) ** 2))];
}

/** The most times that a row along x swings from well below the field's mean to well above it, or back. */
export function swingsOf(field: Sampled): number {
  const [, , mean, deviation] = summaryOf(field);
  const length = field.cells[0] + 1;
  let [most, swings, side] = [0, 0, 0];
  field.values.forEach((value, position) => {
    if (position % length === 0) [swings, side] = [0, 0];
    const now = Math.abs(value - mean) > deviation / 3 ? Math.sign(value - mean) : side;
    if (now * side < 0) most = Math.max(most, ++swings);
    side = now;
  });
  return most;
}
