import { range } from "../support/dense.ts";

export const sum = (values) => values.reduce((a, b) => a + b, 0);

/** The centre temperature of a slab with Biot number `Bi`, by its eigenfunction series. */
export function slabCentre(Bi, t) {
  const root = (n) =>
    range(200).reduce((mu) => n * Math.PI + Math.atan(Bi / ((mu + n * Math.PI + Math.atan(Bi / mu)) / 2)), 1 + n);
  return range(8)
    .map(root)
    .reduce((sum, mu) => sum + ((4 * Math.sin(mu)) / (2 * mu + Math.sin(2 * mu))) * Math.exp(-mu * mu * t), 0);
}

/** The clamped unit square, released from a Gaussian of width `w` at (a, a), by its sine series. */
export function pluckedSquare([x, y], t, a, w) {
  const modes = range(40).map((n) => (n + 1) * Math.PI);
  const part = (k, at) =>
    2 * w * Math.sqrt(Math.PI) * Math.exp(-((k * w) ** 2) / 4) * Math.sin(k * a) * Math.sin(k * at);
  return sum(modes.flatMap((k) => modes.map((l) => part(k, x) * part(l, y) * Math.cos(Math.hypot(k, l) * t))));
}

/**
 * u_t = d lap(u) + u_θθ in the plane, from Gaussian spots exp(−100r²). The two operators commute, so each spot
 * widens as in plain diffusion and is turned about the origin by a normal angle of variance 2t.
 */
export function turnedSpots([x, y], t, d, spots) {
  const spread = 1 + 400 * d * t;
  const turned = (angle) => {
    const [p, q] = [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
    return sum(
      spots.map(([size, a, b]) => (size / spread) * Math.exp((-100 * ((p - a) ** 2 + (q - b) ** 2)) / spread)),
    );
  };
  const angles = range(1601).map((k) => (k - 800) / 100);
  return (
    sum(angles.map((angle) => turned(angle) * Math.exp(-(angle ** 2) / (4 * t)))) / 100 / Math.sqrt(4 * Math.PI * t)
  );
}

/** The share of a plane wave that passes the barrier V/cosh²(x/w), for 8Vw² > 1 and ħ = m = 1. */
export function transmission(k, V, w) {
  const passing = Math.sinh(Math.PI * k * w) ** 2;
  return passing / (passing + Math.cosh((Math.PI / 2) * Math.sqrt(8 * V * w * w - 1)) ** 2);
}

/** How far the surface of the unit sphere has risen under a unit inflow. The sum is over the roots of tan α = α. */
export function sphereSurface(t) {
  const root = (n) => range(30).reduce((alpha) => n * Math.PI + Math.atan(alpha), n * Math.PI);
  return 3 * t + 0.2 - 2 * sum(range(40).map((n) => Math.exp(-(root(n + 1) ** 2) * t) / root(n + 1) ** 2));
}

/** The bilinear interpolant of a square of pixels after diffusing for Dt in a closed box, by its cosine series. */
export function blurredPixels(pixels, point, Dt) {
  const n = Math.sqrt(pixels.length) - 1;
  const hatAt = (x, i) =>
    sum(
      range(60).map((m) => {
        const [k, half] = [m * Math.PI, (m * Math.PI) / (2 * n)];
        const share = ((i % n ? 1 : 0.5) / n) * (m ? 2 * (Math.sin(half) / half) ** 2 : 1);
        return share * Math.cos((k * i) / n) * Math.cos(k * x) * Math.exp(-k * k * Dt);
      }),
    );
  const [across, up] = point.map((x) => range(n + 1).map((i) => hatAt(x, i)));
  return sum(pixels.map((value, p) => value * across[p % (n + 1)] * up[Math.floor(p / (n + 1))]));
}
