import { type Mesh, meshSize } from "../../simulation/fields.ts";

/** The weights of the derivative of this order at 0, from the polynomial through the values at `points`. */
export function lagrangeWeights(points: readonly number[], order: number): number[] {
  return points.map((point, j) => {
    // The derivatives at 0 of this point's basis polynomial, built a factor at a time by Leibniz's rule.
    let derivatives = Array.from({ length: order + 1 }, (_, k): number => (k ? 0 : 1));
    for (const other of points.toSpliced(j, 1))
      derivatives = derivatives.map((own, k, all) => (k * (all[k - 1] ?? 0) - other * own) / (point - other));
    return derivatives[order];
  });
}

interface Stencil {
  /** From a node's place in the field. */
  shifts: number[];
  weights: number[];
}

export interface Direction {
  mesh: Mesh;
  axis: number;
  isPeriodic: boolean;
  /** At each node, a value that changes where the field has a kink. */
  layers?: Float64Array;
}

/** Writes a derivative of `field` into `result`. */
export type Difference = (field: Float64Array, result: Float64Array) => void;

/** Of order 2: central, and one-sided beside a side or a kink. A layer too thin to have the derivative stays blank. */
export function differenceAlong({ mesh, axis, isPeriodic, layers }: Direction, order: number): Difference {
  const [n, size, stride] = [mesh.cells[axis], meshSize(mesh), meshSize({ cells: mesh.cells.slice(0, axis) })];
  const [low, high] = mesh.domain[axis];
  const [reach, farthest] = [Math.ceil(order / 2), order + 1];
  const shift = (index: number, by: number): number =>
    stride * (isPeriodic ? ((index + by + farthest * n) % n) - index : by);

  const stencils = new Map<number, Stencil>();
  /** With this many nodes to be had below and above. */
  const stencilAt = (index: number, below: number, above: number): Stencil => {
    const place = isPeriodic && Math.min(index, n - index) <= farthest ? index + 1 : 0;
    const key = (place * (farthest + 1) + below) * (farthest + 1) + above;
    const known = stencils.get(key);
    if (known) return known;
    const first = Math.min(below, above) >= reach ? reach : Math.min(below, Math.max(reach, farthest - above));
    const last = Math.min(below, above) >= reach ? reach : Math.min(above, farthest - first);
    const points = Array.from({ length: first + last + 1 }, (_, k) => k - first);
    const unit = points.length > order ? (n / (high - low)) ** order : Number.NaN;
    const stencil = {
      shifts: points.map((by) => shift(index, by)),
      weights: lagrangeWeights(points, order).map((weight) => weight * unit),
    };
    stencils.set(key, stencil);
    return stencil;
  };
  const room = (position: number, index: number, sign: number): number => {
    const most = isPeriodic ? farthest : Math.min(farthest, sign < 0 ? index : n - index);
    let count = 0;
    while (count < most && layers?.[position + shift(index, sign * (count + 1))] === layers?.[position]) count++;
    return count;
  };
  const plan = Array.from({ length: layers ? size : n + 1 }, (_, k) => {
    const index = layers ? Math.floor(k / stride) % (n + 1) : k;
    return stencilAt(index, room(k, index, -1), room(k, index, 1));
  });

  return (field, result) => {
    for (let position = 0, index = 0; position < size; index = index < n ? index + 1 : 0) {
      for (const end = position + stride; position < end; position++) {
        const { shifts, weights } = plan[layers ? position : index];
        let total = 0;
        // Taken from the node's own value, so that a constant has no slope, not even by round-off.
        for (let k = 0; k < shifts.length; k++) total += weights[k] * (field[position + shifts[k]] - field[position]);
        result[position] = total;
      }
    }
  };
}
