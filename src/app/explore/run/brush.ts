import { type Mesh, nodeAt } from "../../../simulation/fields.ts";
import { rewindTo, solveOn } from "./solving.ts";
import { shownFrame, useRun } from "./store.ts";
import { play } from "./transport.ts";

/** The solver goes on once the brush has rested this long. */
const REST_MS = 40;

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
  const reach = Math.max(radius, ...scales.map((scale, axis) => scale / mesh.cells[axis]));
  const along = scales.map((scale, axis) => scale * (to[axis] - from[axis]));
  const lengthSquared = along.reduce((sum, part) => sum + part * part, 0);
  const first = mesh.cells.map((n, axis) =>
    Math.max(0, Math.ceil(n * (Math.min(from[axis], to[axis]) - reach / scales[axis]))),
  );
  const last = mesh.cells.map((n, axis) =>
    Math.min(n, Math.floor(n * (Math.max(from[axis], to[axis]) + reach / scales[axis]))),
  );
  const box = { ...mesh, cells: last.map((end, axis) => end - first[axis]) };
  const result = field.slice();
  const count = box.cells.reduce((product, n) => product * Math.max(0, n + 1), 1);
  for (let position = 0; position < count; position++) {
    const node = nodeAt(box, position).map((index, axis) => index + first[axis]);
    const offset = node.map((index, axis) => scales[axis] * (index / mesh.cells[axis] - from[axis]));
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

let resting: ReturnType<typeof setTimeout> | undefined;

/** Paints into the frame on show. What came after that frame is solved anew. */
export function paint(stroke: Stroke): void {
  const state = useRun.getState();
  const frame = shownFrame(state);
  if (!state.run || !frame || state.stale) return;
  const values = frame.values.with(stroke.species, painted(state.run.mesh, frame.values[stroke.species], stroke));
  const statistics = frame.statistics.map(({ error: _, ...moments }) => moments);
  const alteredAt = Math.min(state.run.alteredAt ?? Infinity, frame.time);
  const wasAtEnd = frame.time >= state.run.until;
  rewindTo({ ...frame, values, errors: [], statistics }, { alteredAt, painted: true });
  useRun.setState({ cursor: frame.time, status: "running" });
  clearTimeout(resting);
  resting = setTimeout(() => {
    if (useRun.getState().stale || useRun.getState().status !== "running") return;
    solveOn();
    if (wasAtEnd) play();
  }, REST_MS);
}
