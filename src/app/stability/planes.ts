import { type Complex, magnitude, type StabilityFunction } from "../../analysis/stabilityFunction.ts";
import type { Interval } from "../../formula/interval.ts";
import type { Image } from "../plots/image.ts";
import type { ViewState } from "../state/viewState.ts";
import { changeSection } from "../state/work.ts";

export type StabilityState = ViewState["stability"];

export const change = (part: Partial<StabilityState>): void => changeSection("stability", part);

const NODES = 161;
/** Powers of ten of −z₁ and −z₂. */
export const REAL_RANGE: Interval = [-1, 5];
/** Keeps a pole from spoiling the contour. */
const CEILING = 1e12;

export const partsIn = ({ plane, parts }: StabilityState): number => (plane === "real" ? 2 : parts);

export function rangesOf({ plane, zoom }: StabilityState): Interval[] {
  const reach = 10 ** zoom;
  return plane === "real"
    ? [REAL_RANGE, REAL_RANGE]
    : [
        [-1.4 * reach, 0.6 * reach],
        [-reach, reach],
      ];
}

/** |R| over the chosen plane. */
export function stabilityImage(R: StabilityFunction, state: StabilityState): Image {
  const { plane, parts, others } = state;
  const ranges = rangesOf(state);
  const partsAt = (x: number, y: number): Complex[] => {
    if (plane === "real")
      return [
        [-(10 ** x), 0],
        [-(10 ** y), 0],
      ];
    return plane === "equal" ? Array<Complex>(parts).fill([x, y]) : [[x, y], ...others.slice(0, parts - 1)];
  };
  const [xs, ys] = ranges.map(([low, high]) =>
    Array.from({ length: NODES }, (_, k) => low + ((high - low) * k) / (NODES - 1)),
  );
  const values = new Float64Array(NODES * NODES).map((_, p) => {
    const size = magnitude(R(partsAt(xs[p % NODES], ys[Math.floor(p / NODES)])));
    return Number.isNaN(size) ? CEILING : Math.min(size, CEILING);
  });
  const z = plane === "free" && parts > 1 ? "z₁" : "z";
  return {
    columns: NODES,
    rows: NODES,
    values,
    ranges,
    labels: plane === "real" ? ["−z₁", "−z₂"] : [`Re ${z}`, `Im ${z}`],
  };
}
