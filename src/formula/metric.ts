import { call, mul, pow } from "./algebra.ts";
import { COORDINATES, type Expr, ONE } from "./expression.ts";
import { spellings } from "./greek.ts";

export const GEOMETRIES = ["cylindrical", "spherical"] as const;
export type Geometry = (typeof GEOMETRIES)[number];

/**
 * For each axis: a step dx along it has the length `scale`·dx, and a volume is the product of each axis' `weight`·dx.
 * A weight depends on its own coordinate only.
 */
export type Metric = readonly { weight: Expr; scale: Expr }[];

export const FLAT: Metric = COORDINATES.map(() => ({ weight: ONE, scale: ONE }));

export const isAngle = (name: string): boolean => /^(var)?(theta|phi)$/.test(spellings(name)[0]);

/** The first axis is the radius. In a cylinder, one named θ or φ goes round it. A sphere has its polar angle second. */
export function metricOf(geometry: Geometry | undefined, names: readonly string[]): Metric {
  const [r, theta] = COORDINATES;
  if (geometry === "spherical")
    return [
      { weight: pow(r, 2), scale: ONE },
      { weight: call("sin", theta), scale: r },
      { weight: ONE, scale: mul(r, call("sin", theta)) },
    ];
  if (!geometry) return FLAT;
  return FLAT.map((flat, axis) =>
    axis === 0 ? { ...flat, weight: r } : isAngle(names[axis] ?? "") ? { ...flat, scale: r } : flat,
  );
}
