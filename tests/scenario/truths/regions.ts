import { expect } from "vitest";
import { range } from "../../support/dense.ts";
import { expectWithin } from "../../support/solve.ts";
import { sum } from "../closedForms.ts";
import { islands, overTime } from "../measures.ts";

const ANGLES = range(64).map((k) => (Math.PI * (k + 0.5)) / 64);

/** Bessel's integral. */
const bessel = (m, x) => ANGLES.reduce((total, angle) => total + Math.cos(m * angle - x * Math.sin(angle)), 0) / 64;

/** Those of J_m below 36. */
function besselZeros(m) {
  const starts = range(36).filter((x) => x > m && bessel(m, x) * bessel(m, x + 1) < 0);
  const newton = (x) => x - (2 * bessel(m, x)) / (bessel(m - 1, x) - bessel(m + 1, x));
  return starts.map((x) => range(5).reduce(newton, x + 0.5));
}

/** The unit drum's modes J_m(kr) cos mθ cos kt, summed for a Gaussian of width w at (a, 0). */
function struckDrum(a, w, [x, y], t) {
  const mode = (m, k) =>
    ((m ? 2 : 1) * w * w * Math.exp(-((k * w) ** 2) / 4) * bessel(m, k * a) * bessel(m, k * Math.hypot(x, y))) /
    bessel(m + 1, k) ** 2;
  return sum(
    range(24).flatMap((m) => besselZeros(m).map((k) => mode(m, k) * Math.cos(m * Math.atan2(y, x)) * Math.cos(k * t))),
  );
}

const DRUM_POINTS = [
  [0, 0],
  [0.35, 0],
  [-0.5, 0.5],
  [0.6, -0.75],
];

/** What flow and diffusion carry across the line x = 1, behind the pillar. */
function carriedPast({ values: { c }, coordinates: [xs, ys] }) {
  const i = xs.findIndex((x) => Math.abs(x - 1) < 1e-9);
  const flux = (y, p) =>
    (1 - (0.25 * (1 - y * y)) / (1 + y * y) ** 2) * c[p] - (0.01 * (c[p + 1] - c[p - 1])) / (xs[i + 1] - xs[i - 1]);
  return sum(Array.from(ys, (y, j) => flux(y, j * xs.length + i))) * (ys[1] - ys[0]);
}

export const REGION_TRUTHS = {
  drum: {
    at: DRUM_POINTS,
    check({ u }) {
      expect(besselZeros(0)[0]).toBeCloseTo(2.404825557695773, 12);
      for (const [k, point] of DRUM_POINTS.entries())
        expectWithin(u.at[k], struckDrum(0.35, 0.2, point, 4), Math.min(0.01, u.estimate.max));
    },
  },
  "turing-ring": {
    notes: ["sensitive"],
    check({ u }, { last }) {
      // Nothing leaves the ring, so at rest the reactions balance: the mean of u is 0.13 + 0.77.
      expectWithin(u.mean, 0.9, 1e-3);
      // A hexagonal lattice has √3 k²/(8π²) spots to a unit of area, and 336 < k² < 3016 is the band that grows.
      const spots = islands(last.values.u, 1.5) / (Math.PI * (0.58 ** 2 - 0.26 ** 2));
      expectWithin((spots * 8 * Math.PI ** 2) / Math.sqrt(3), (336 + 3016) / 2, (3016 - 336) / 2);
    },
  },
  plume: {
    watch: carriedPast,
    // In its last period, all that the chimney gives in one passes the pillar.
    check(_, { seen }) {
      const lastPeriod = seen.filter(({ time }) => time > 6 - 1e-9);
      expectWithin(overTime(lastPeriod, (flux) => flux) / (10 * 1.5 * (3 / 8) * Math.PI * 0.2 ** 2), 1, 0.01);
    },
  },
};
