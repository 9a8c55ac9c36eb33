import { within } from "../../../formula/interval.ts";
import { spacingNear } from "../../../lattice/nodes.ts";
import { fractionOf, indexAtFraction, type Mesh, nodeAt } from "../../../simulation/fields.ts";

export interface Stroke {
  species: number;
  value: number;
  /** As a fraction of the longest side. */
  radius: number;
  /** The ends of the stroke, as fractions of each axis. */
  from: readonly number[];
  to: readonly number[];
}

/** A copy of `field` with the stroke in it. The edge is soft, since a split step leaves a sharp one ringing. */
export function painted(mesh: Mesh, field: Float64Array, { value, radius, from, to }: Stroke): Float64Array {
  const lengths = mesh.domain.map(([low, high]) => high - low);
  const scales = lengths.map((length) => length / Math.max(...lengths));
  const spacings = mesh.domain.flatMap((range, axis) =>
    [from, to].map((end) => spacingNear(mesh, axis, within(range, end[axis]))),
  );
  const reach = Math.max(radius, Math.max(...spacings) / Math.max(...lengths));
  const along = scales.map((scale, axis) => scale * (to[axis] - from[axis]));
  const lengthSquared = along.reduce((sum, part) => sum + part * part, 0);
  const first = mesh.cells.map((_, axis) =>
    Math.max(0, Math.ceil(indexAtFraction(mesh, axis, Math.min(from[axis], to[axis]) - reach / scales[axis]))),
  );
  const last = mesh.cells.map((n, axis) =>
    Math.min(n, Math.floor(indexAtFraction(mesh, axis, Math.max(from[axis], to[axis]) + reach / scales[axis]))),
  );
  const box = { ...mesh, cells: last.map((end, axis) => end - first[axis]) };
  const result = field.slice();
  const count = box.cells.reduce((product, n) => product * Math.max(0, n + 1), 1);
  for (let position = 0; position < count; position++) {
    const node = nodeAt(box, position).map((index, axis) => index + first[axis]);
    const offset = node.map((index, axis) => scales[axis] * (fractionOf(mesh, axis, index) - from[axis]));
    const share = Math.max(
      0,
      Math.min(1, offset.reduce((sum, part, axis) => sum + part * along[axis], 0) / lengthSquared || 0),
    );
    const distance = Math.hypot(...offset.map((part, axis) => part - share * along[axis])) / reach;
    const depth = Math.max(0, Math.min(1, 2 * (1 - distance)));
    const at = node.reduceRight((base, index, axis) => base * (mesh.cells[axis] + 1) + index, 0);
    result[at] += depth * depth * (3 - 2 * depth) * (value - result[at]);
  }
  return result;
}
