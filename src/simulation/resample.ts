import type { Sampled } from "./difference.ts";

/** The first node and the Lagrange weights that give the value at `position`, counted in cells. */
function weightsAt(position: number, cells: number, points: number): { first: number; weights: number[] } {
  const nearest = Math.round(position);
  if (Math.abs(position - nearest) < 1e-9) return { first: nearest, weights: [1] };
  const count = Math.min(points, cells + 1);
  const first = Math.max(0, Math.min(cells + 1 - count, Math.floor(position) + 1 - (count >> 1)));
  const nodes = Array.from({ length: count }, (_, k) => first + k);
  const weightOf = (node: number): number =>
    nodes.reduce((weight, other) => (other === node ? weight : (weight * (position - other)) / (node - other)), 1);
  return { first, weights: nodes.map(weightOf) };
}

/** The values at the crossings of `places`, which are fractions of each axis, by polynomials through `points` nodes. */
export function valuesAt(
  { cells, values }: Sampled,
  places: readonly (readonly number[])[],
  points: number,
): Float64Array {
  let [source, stride] = [values, 1];
  for (const [axis, fractions] of places.entries()) {
    const lines = source.length / (stride * (cells[axis] + 1));
    const target = new Float64Array(lines * fractions.length * stride);
    const rules = fractions.map((fraction) => weightsAt(fraction * cells[axis], cells[axis], points));
    for (let line = 0, to = 0; line < lines; line++) {
      for (const { first, weights } of rules) {
        for (let k = 0; k < weights.length; k++) {
          const from = (line * (cells[axis] + 1) + first + k) * stride;
          for (let i = 0; i < stride; i++) target[to + i] += weights[k] * source[from + i];
        }
        to += stride;
      }
    }
    [source, stride] = [target, stride * fractions.length];
  }
  return source;
}

/** A field on another grid of the same box. Four points make it cubic, two orders above the differences. */
export function resampled(field: Sampled, cells: readonly number[], points = 4): Sampled {
  if (cells.every((n, axis) => n === field.cells[axis])) return field;
  const places = cells.map((n) => Array.from({ length: n + 1 }, (_, index) => index / n));
  return { cells, values: valuesAt(field, places, points) };
}
