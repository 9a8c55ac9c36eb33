import { range } from "../support/dense.ts";
import { sum } from "./closedForms.ts";

/** Connected regions of a square field above `level`. */
export function islands(field, level) {
  const side = Math.sqrt(field.length);
  const open = new Set(range(field.length).filter((p) => field[p] > level));
  let count = 0;
  for (const start of open) {
    count++;
    const queue = [start];
    for (const p of queue)
      if (open.delete(p))
        queue.push(p - side, p + side, ...[p - 1, p + 1].filter((q) => Math.floor(q / side) === Math.floor(p / side)));
  }
  return count;
}

/** The trapezoidal mean of `f(i, j)` over a square of `n` cells a side. */
export function meanOver(n, f) {
  const weight = (i) => (i % n ? 1 : 0.5) / n;
  let mean = 0;
  for (let j = 0; j <= n; j++) for (let i = 0; i <= n; i++) mean += weight(i) * weight(j) * f(i, j);
  return mean;
}

export function squareMean(field) {
  const side = Math.sqrt(field.length);
  return meanOver(side - 1, (i, j) => field[j * side + i]);
}

/** The mean of |grad u|² over a square of the given `length`, from the differences between neighbours. */
export function meanSquareSlope(u, length) {
  const side = Math.sqrt(u.length);
  const n = side - 1;
  let total = 0;
  for (let j = 0; j <= n; j++)
    for (let i = 0; i < n; i++)
      total +=
        (j % n ? 1 : 0.5) *
        ((u[j * side + i + 1] - u[j * side + i]) ** 2 + (u[(i + 1) * side + j] - u[i * side + j]) ** 2);
  return total / length ** 2;
}

/** The trapezoidal integral over time of what was watched. */
export const overTime = (seen, pick) =>
  sum(seen.slice(1).map(({ time, value }, k) => ((time - seen[k].time) * (pick(value) + pick(seen[k].value))) / 2));
