import { type Mesh, meshSize, nodesAlong, strideOf } from "../../simulation/fields.ts";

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
  /** From a node's place in the field to its neighbours'. There are none where the derivative has no value. */
  shifts: number[];
  weights: number[];
}

/** Nodes in a row that share a stencil. */
interface Stretch {
  from: number;
  to: number;
  stencil: Stencil;
}

/** Differences are taken from the node's own value, so that a constant has no slope, not even by round-off. */
function apply({ from, to, stencil: { shifts, weights } }: Stretch, field: Float64Array, result: Float64Array): void {
  result.fill(shifts.length ? 0 : Number.NaN, from, to);
  for (let k = 0; k < shifts.length; k++) {
    const [shift, weight] = [shifts[k], weights[k]];
    for (let at = from; at < to; at++) result[at] += weight * (field[at + shift] - field[at]);
  }
}

export interface Direction {
  mesh: Mesh;
  axis: number;
  isPeriodic: boolean;
  /** At each node, a value that changes where the field has a kink. */
  layers?: Float64Array;
  /** Leaves blank the nodes that have too few neighbours for order 2. */
  isStrict?: boolean;
}

/** Writes a derivative of `field` into `result`. */
export type Difference = (field: Float64Array, result: Float64Array) => void;

/** Of order 2: central, and one-sided beside a side or a kink. A layer too thin to have the derivative stays blank. */
export function differenceAlong({ mesh, axis, isPeriodic, layers, isStrict }: Direction, order: number): Difference {
  const [n, size, stride] = [mesh.cells[axis], meshSize(mesh), strideOf(mesh, axis)];
  const [low, high] = mesh.domain[axis];
  const uneven = mesh.clusters?.[axis] && nodesAlong(mesh, axis);
  const [reach, farthest] = [Math.ceil(order / 2), order + 1];
  const shift = (index: number, by: number): number =>
    stride * (isPeriodic ? ((index + by + farthest * n) % n) - index : by);

  const stencils = new Map<number, Stencil>();
  /** With this many nodes to be had below and above. */
  const stencilAt = (index: number, below: number, above: number): Stencil => {
    const place = uneven || (isPeriodic && Math.min(index, n - index) <= farthest) ? index + 1 : 0;
    const key = (place * (farthest + 1) + below) * (farthest + 1) + above;
    const known = stencils.get(key);
    if (known) return known;
    const first = Math.min(below, above) >= reach ? reach : Math.min(below, Math.max(reach, farthest - above));
    const last = Math.min(below, above) >= reach ? reach : Math.min(above, farthest - first);
    const points = Array.from({ length: first + last + 1 }, (_, k) => k - first);
    const others =
      points.length > order + Number(isStrict === true && first !== last) ? points.filter((by) => by !== 0) : [];
    const weights = lagrangeWeights(
      uneven ? points.map((by) => ((uneven[index + by] - uneven[index]) * n) / (high - low)) : points,
      order,
    );
    const stencil = {
      shifts: others.map((by) => shift(index, by)),
      weights: others.map((by) => weights[by + first] * (n / (high - low)) ** order),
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
  const stencilOf = (position: number, index: number): Stencil =>
    stencilAt(index, room(position, index, -1), room(position, index, 1));
  const usual = layers ? [] : Array.from({ length: n + 1 }, (_, index) => stencilOf(0, index));
  const stretches: Stretch[] = [];
  for (let from = 0, length = layers ? 1 : stride; from < size; from += length) {
    const index = Math.floor(from / stride) % (n + 1);
    const [stencil, last] = [usual[index] ?? stencilOf(from, index), stretches[stretches.length - 1]];
    if (last?.stencil === stencil) last.to += length;
    else stretches.push({ from, to: from + length, stencil });
  }
  return (field, result) => {
    for (const stretch of stretches) apply(stretch, field, result);
  };
}
