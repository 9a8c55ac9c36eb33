import { type Complex, magnitude } from "../../analysis/complex.ts";
import { mixedGrowth } from "../../analysis/mixedTerm.ts";
import { type StabilityFunction, stabilityFunction } from "../../analysis/stabilityFunction.ts";
import type { Interval } from "../../formula/interval.ts";
import type { MethodSpec } from "../../scenario/types.ts";
import type { Image } from "../plots/image.ts";
import type { ViewState } from "../state/viewState.ts";
import { changeSection } from "../state/work.ts";

export type StabilityState = ViewState["stability"];

export const change = (part: Partial<StabilityState>): void => changeSection("stability", part);

const NODES = 161;
/** Each of these costs several values of R, and the map must follow the slider. */
const MIXED_NODES = 81;
/** Powers of ten of −z₁ and −z₂. */
export const REAL_RANGE: Interval = [-1, 5];
/** A mixed term does its harm where the parts are only mildly stiff. */
const MIXED_RANGE: Interval = [-1, 3];
/** Keeps a pole from spoiling the contour. */
const CEILING = 1e12;

/** Whether the axes are two real parts, by their powers of ten. */
export const hasRealAxes = ({ plane }: StabilityState): boolean => plane === "real" || plane === "mixed";

export const partsIn = ({ plane, parts, dimensions }: StabilityState): number =>
  plane === "mixed" ? dimensions : plane === "real" ? 2 : parts;

/** A reaction comes after at least one axis, and the parts of the mixed term's plane are all axes. */
export const hasRoomForReaction = (state: StabilityState): boolean => state.plane !== "mixed" && partsIn(state) > 1;

export const drawsReaction = (state: StabilityState): boolean => state.reaction && hasRoomForReaction(state);

export const drawnFunction = (spec: MethodSpec, state: StabilityState): StabilityFunction =>
  stabilityFunction(spec, state.stages, spec === "irkc" && drawsReaction(state));

export function rangesOf({ plane, zoom }: StabilityState): Interval[] {
  if (plane === "real") return [REAL_RANGE, REAL_RANGE];
  if (plane === "mixed") return [MIXED_RANGE, MIXED_RANGE];
  const reach = 10 ** zoom;
  return [
    [-1.4 * reach, 0.6 * reach],
    [-reach, reach],
  ];
}

function sizeAt(R: StabilityFunction, state: StabilityState, x: number, y: number): number {
  const { plane, parts, others, dimensions, correlation } = state;
  switch (plane) {
    case "equal":
      return magnitude(R(Array<Complex>(parts).fill([x, y])));
    case "free":
      return magnitude(R([[x, y], ...others.slice(0, parts - 1)]));
    case "real":
      return magnitude(R([x, y].map((power): Complex => [-(10 ** power), 0])));
    case "mixed":
      return mixedGrowth(
        R,
        [x, y, y].slice(0, dimensions).map((power) => -(10 ** power)),
        correlation,
      );
  }
}

function labelsOf(state: StabilityState): Image["labels"] {
  if (hasRealAxes(state)) return ["−z₁", partsIn(state) === 3 ? "−z₂ = −z₃" : "−z₂"];
  const z = state.plane === "free" && state.parts > 1 ? "z₁" : "z";
  return [`Re ${z}`, `Im ${z}`];
}

/** |R| over the chosen plane. */
export function stabilityImage(R: StabilityFunction, state: StabilityState): Image {
  const ranges = rangesOf(state);
  const nodes = state.plane === "mixed" ? MIXED_NODES : NODES;
  const [xs, ys] = ranges.map(([low, high]) =>
    Array.from({ length: nodes }, (_, k) => low + ((high - low) * k) / (nodes - 1)),
  );
  const values = new Float64Array(nodes * nodes).map((_, p) => {
    const size = sizeAt(R, state, xs[p % nodes], ys[Math.floor(p / nodes)]);
    return Number.isNaN(size) ? CEILING : Math.min(size, CEILING);
  });
  return { columns: nodes, rows: nodes, values, ranges, labels: labelsOf(state) };
}
