import { evaluator } from "../../formula/evaluate.ts";
import { COORDINATES, type Expr, nodesOf } from "../../formula/expression.ts";
import { within } from "../../formula/interval.ts";
import { nodeCoordinate } from "../../lattice/nodes.ts";
import { axisOfSide, outward } from "../../scenario/condition.ts";
import { type Mesh, strideOf } from "../../simulation/fields.ts";
import { lagrangeWeights } from "./differences.ts";

/** A value that is nothing special, for a species, the time, or a fraction of an axis. */
const ORDINARY = 0.6180339887;
/** Towards a pole each step in value outgrows the last, by at least these shares of the ratios that log r has. */
const POLE_SHARES = [0.907, 0.922];
/** Steps below this share of the values along a line are the solver's own noise. */
const NOISE = 1e-3;

/** The sides on which `formula` divides by zero whatever the species are: the centre r = 0, and a sphere's axis. */
export function singularSides(formula: Expr, { domain }: Mesh): number[] {
  const divisors = nodesOf([formula]).flatMap(({ op, args: [a, b] }) =>
    op === "div" ? [evaluator(b)] : op === "pow" && b.op === "number" && b.value < 0 ? [evaluator(a)] : [],
  );
  const inside = domain.map((range) => within(range, ORDINARY));
  const sizeAt = (divisor: ReturnType<typeof evaluator>, point: number[]): number =>
    Math.abs(divisor((leaf) => point[COORDINATES.indexOf(leaf)] ?? ORDINARY));
  return domain.flatMap((ends, axis) =>
    ends.flatMap((end, high) => {
      const nearby = inside.with(axis, within(ends, Math.abs(high - 1e-6)));
      // sin π is not quite zero.
      const vanishes = (divisor: ReturnType<typeof evaluator>): boolean =>
        sizeAt(divisor, inside.with(axis, end)) < 1e-6 * sizeAt(divisor, nearby);
      return divisors.some(vanishes) ? [2 * axis + high] : [];
    }),
  );
}

/** Gives the nodes of a side the limit of the values inside, by a parabola. Where those head for a pole there is none. */
export function takeLimits(mesh: Mesh, field: Float64Array, side: number): void {
  const axis = axisOfSide(side);
  const [n, stride] = [mesh.cells[axis], strideOf(mesh, axis)];
  const inward = -outward(side) * stride;
  const [end, ...inner] = [0, 1, 2, 3, 4].map((k) => nodeCoordinate(mesh, axis, side & 1 ? n - k : k));
  const distances = inner.map((x) => Math.abs(x - end));
  const logStep = (k: number): number => Math.log(distances[k + 1] / distances[k]);
  const poleRatios = POLE_SHARES.map((share, k) => (share * logStep(k)) / logStep(k + 1));
  const [nearest, next] = lagrangeWeights(distances.slice(0, 3), 0);
  for (let block = side & 1 ? n * stride : 0; block < field.length; block += (n + 1) * stride) {
    for (let position = block; position < block + stride; position++) {
      const [a, b, c, d] = [1, 2, 3, 4].map((k) => (k < n ? field[position + k * inward] : Number.NaN));
      let largest = 0;
      for (let k = 1; k < n; k++) largest = Math.max(largest, Math.abs(field[position + k * inward]) || 0);
      const grows = (a - b) / (b - c) > poleRatios[0] && !((b - c) / (c - d) <= poleRatios[1]);
      field[position] =
        grows && Math.abs(a - b) > NOISE * largest ? Number.NaN : nearest * (a - c) + next * (b - c) + c;
    }
  }
}
