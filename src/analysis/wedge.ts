import { type Complex, magnitude } from "./complex.ts";
import type { StabilityFunction } from "./stabilityFunction.ts";

/** Radii for each decade, by the number of parts: the search visits every combination of them. */
const DENSITY = [0, 100, 24, 6, 2.5];
/** The limit for many parts comes from very large z, where |R| exceeds 1 only slightly. */
const [SMALLEST, LARGEST] = [-2, 4.4];
const ROUND_OFF = 1e-13;
const RESOLUTION = 0.02;

/**
 * Whether |R| ≤ 1 while every z_k lies within `degrees` of the negative real axis. R is analytic there,
 * so the two edges of the wedge are enough; it is symmetric in its parts, so their order does not matter.
 */
function isStableWithin(R: StabilityFunction, parts: number, degrees: number): boolean {
  const angle = (degrees * Math.PI) / 180;
  const count = Math.round((LARGEST - SMALLEST) * DENSITY[parts]);
  const radii = Array.from({ length: count + 1 }, (_, k) => 10 ** (LARGEST - k / DENSITY[parts]));
  const edge: Complex[] = [
    ...[1, -1].flatMap((sign) => radii.map((r): Complex => [-r * Math.cos(angle), sign * r * Math.sin(angle)])),
    [0, 0],
  ];
  const z: Complex[] = [];
  const search = (k: number, from: number): boolean => {
    if (k === parts) return magnitude(R(z)) <= 1 + ROUND_OFF;
    for (let choice = from; choice < edge.length; choice++) {
      z[k] = edge[choice];
      if (!search(k + 1, choice)) return false;
    }
    return true;
  };
  return search(0, 0);
}

/** The half-angle of the widest stable wedge, in degrees, good to about 0.1. Null if even the real axis is unstable. */
export function wedgeAngle(R: StabilityFunction, parts: number): number | null {
  if (isStableWithin(R, parts, 90)) return 90;
  if (!isStableWithin(R, parts, 0)) return null;
  let [stable, unstable] = [0, 90];
  while (unstable - stable > RESOLUTION) {
    const middle = (stable + unstable) / 2;
    if (isStableWithin(R, parts, middle)) stable = middle;
    else unstable = middle;
  }
  return stable;
}
