import type { Interval } from "../../formula/interval.ts";
import type { Sampled } from "../../simulation/difference.ts";
import { meshOf, rangeOf } from "../../simulation/fields.ts";
import { cutsOn } from "../borders.ts";
import { totalOf, volumeWeights, type Weights, weightedSum } from "../outputs/quadrature.ts";
import { patchValues } from "../outputs/surface.ts";
import type { Case } from "./warning.ts";

/** What a field is like as a whole, wherever its features lie. */
export type Summary = [min: number, max: number, mean: number, deviation: number];

/** The trapezoid mean of (value − `about`) to the first or second power. */
function momentOf({ cells, values }: Sampled, about: number, power: 1 | 2): number {
  let means = values;
  for (const [axis, n] of cells.entries()) {
    const rows = means;
    means = new Float64Array(rows.length / (n + 1));
    for (let row = 0; row < means.length; row++) {
      let total = 0;
      for (let i = 0; i <= n; i++) {
        const value = axis ? rows[row * (n + 1) + i] : rows[row * (n + 1) + i] - about;
        total += (i === 0 || i === n ? 0.5 : 1) * (axis || power === 1 ? value : value * value);
      }
      means[row] = total / n;
    }
  }
  return means[0];
}

/** Those of the cells of a region on some grid. */
export const volumesOf = ({ problem, solver }: Case, cells = solver.cells): Weights | undefined =>
  problem.region && volumeWeights(problem, meshOf(problem, { ...solver, cells }));

/** How far below and above its nodes' range a field goes on a region's edge, which lies between the nodes. */
export function overhangFinder({ problem, solver }: Case): ((values: Float64Array) => Interval) | undefined {
  const mesh = meshOf(problem, solver);
  const crossings = cutsOn(problem, mesh)?.crossings.flatMap((along) => [...along.values()]);
  if (!crossings) return undefined;
  const onEdge = patchValues(mesh, crossings);
  return (values) => {
    const [[low, high], [edgeLow, edgeHigh]] = [values, onEdge(values)].map(rangeOf);
    return [Math.max(0, low - edgeLow), Math.max(0, edgeHigh - high)];
  };
}

/** A region needs its `volumes`. */
export function summaryOf(field: Sampled, volumes?: Weights): Summary {
  if (volumes) {
    const meanOf = (values: Float64Array): number => weightedSum(volumes, values) / totalOf(volumes);
    const mean = meanOf(field.values);
    const variance = meanOf(field.values.map((value) => (value - mean) ** 2));
    return [...rangeOf(field.values), mean, Math.sqrt(Math.max(0, variance))];
  }
  const mean = momentOf(field, 0, 1);
  return [...rangeOf(field.values), mean, Math.sqrt(momentOf(field, mean, 2))];
}

/** The most times that a row along x swings from well below the field's mean to well above it, or back. */
export function swingsOf(field: Sampled, volumes?: Weights): number {
  const [, , mean, deviation] = summaryOf(field, volumes);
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
