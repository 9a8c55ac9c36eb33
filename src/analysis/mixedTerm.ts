import type { Interval } from "../formula/interval.ts";
import { type Complex, magnitude } from "./complex.ts";
import type { StabilityFunction } from "./stabilityFunction.ts";

// Stability on u_t = Δu + 2ρ Σ u_xy, summed over the pairs of axes, with central differences and 0 ≤ ρ ≤ 1.

/** Powers of ten of −z_j, and values for each decade by the number of dimensions. */
const [SMALLEST, LARGEST] = [-1, 5];
const DENSITY = [0, 0, 12, 4];
/** R is not linear in z₀, so |R| may peak between the ends of its range. */
const SAMPLES = 4;
const ROUND_OFF = 1e-9;
const RESOLUTION = 1e-3;

/**
 * The values of z₀ beside the real parts z_j ≤ 0. A mode has z₀ = −2ρ Σ a_i a_j with a_j² ≤ −z_j, so the ends are
 * ±2ρ√(z₁z₂) in 2D. In 3D the three products cannot all be negative, and the upper end is the smaller.
 */
export function mixedRange(parts: readonly number[], rho: number): Interval {
  const roots = parts.map((z) => Math.sqrt(-z));
  const squares = -parts.reduce((a, b) => a + b);
  const total = roots.reduce((a, b) => a + b);
  // 2 Σ a_i a_j = (Σ a_j)² − Σ a_j², and up to three roots cancel best when the largest opposes the rest.
  const least = 2 * Math.max(...roots) - total;
  return [rho * (squares - total ** 2), rho * (squares - least ** 2)];
}

/** The largest |R| of the modes that have these real parts. */
export function mixedGrowth(R: StabilityFunction, parts: readonly number[], rho: number): number {
  const [low, high] = mixedRange(parts, rho);
  const z = parts.map((re): Complex => [re, 0]);
  let largest = 0;
  for (let k = 0; k <= SAMPLES; k++) {
    // Only overflow gives NaN.
    const size = magnitude(R(z, [low + ((high - low) * k) / SAMPLES, 0]));
    largest = Math.max(largest, Number.isNaN(size) ? Infinity : size);
  }
  return largest;
}

/** R is symmetric in its parts, so the search takes them in falling order. */
function isStableAt(R: StabilityFunction, dimensions: number, rho: number): boolean {
  const density = DENSITY[dimensions];
  const values = Array.from(
    { length: (LARGEST - SMALLEST) * density + 1 },
    (_, k) => -(10 ** (SMALLEST + k / density)),
  );
  const search = (parts: number[], from: number): boolean =>
    parts.length === dimensions
      ? mixedGrowth(R, parts, rho) <= 1 + ROUND_OFF
      : values.every((z, k) => k < from || search([...parts, z], k));
  return search([], 0);
}

/** The largest ρ up to which steps of any length are stable, in 2D or 3D. Null if long steps fail even at ρ = 0. */
export function correlationLimit(R: StabilityFunction, dimensions: number): number | null {
  if (!isStableAt(R, dimensions, 0)) return null;
  if (isStableAt(R, dimensions, 1)) return 1;
  let [stable, unstable] = [0, 1];
  while (unstable - stable > RESOLUTION) {
    const middle = (stable + unstable) / 2;
    if (isStableAt(R, dimensions, middle)) stable = middle;
    else unstable = middle;
  }
  return stable;
}
