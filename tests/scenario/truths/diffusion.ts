import mathjs from "mathjs/lib/browser/math.js";
import { expect } from "vitest";
import { presetById } from "../../../src/scenario/presets/gallery.ts";
import { range } from "../../support/dense.ts";
import { expectWithin } from "../../support/solve.ts";
import { blurredPixels, slabCentre, sphereSurface, sum, turnedSpots } from "../closedForms.ts";
import { meanOver, overTime, squareMean } from "../measures.ts";

function airAt(hour) {
  const { values } = presetById("wall").scenario.problem.tables.air;
  const before = Math.min(23, Math.floor(hour));
  return values[before] + (hour - before) * (values[before + 1] - values[before]);
}

const FIBRE_POINTS = [
  [0.25, 0],
  [-0.5, 0],
  [0.5, -0.5],
];

const digits = ({ error }) => -Math.log10(error.rms);

export const DIFFUSION_TRUTHS = {
  "problem-1": { warnings: ["uncorrected"], check: ({ u }) => expectWithin(digits(u), 3.27, 0.005) },
  "problem-2": { check: ({ u }) => expectWithin(digits(u), 5.2, 0.005) },
  "heat-wave": {
    at: [[0.25, 0.5]],
    check({ u }) {
      // The periodic state is Im[sin(πy) exp(iωt − kx)] with k² = π² + iω/d; the far wall hardly matters.
      const [size, angle] = [Math.hypot(Math.PI ** 2, 50) ** 0.5, Math.atan2(50, Math.PI ** 2) / 2];
      expectWithin(
        u.at[0],
        Math.exp(-0.25 * size * Math.cos(angle)) * Math.sin(20 - 0.25 * size * Math.sin(angle)),
        5e-4,
      );
    },
  },
  "robin-cooling": { at: [[0, 0]], check: ({ T }) => expectWithin(T.at[0], slabCentre(2, 0.3) ** 2, 1e-4) },
  "nafems-t3": { at: [[0.08]], check: ({ T }) => expectWithin(T.at[0], 36.6, 0.005) },
  "tanh-front": { check: ({ u }) => expect(u.error.max).toBeLessThan(0.015) },
  "porous-medium": { check: ({ u }) => expectWithin(36 * u.mean, Math.PI / 2, 1e-3) },
  fibres: {
    at: FIBRE_POINTS,
    check({ u }) {
      const spots = [
        [0.5, 0.25, 0],
        [1, -0.3, 0.4],
        [1.5, 0, -0.72],
      ];
      const errors = FIBRE_POINTS.map((point, k) => Math.abs(u.at[k] - turnedSpots(point, 0.5, 0.005, spots)));
      expectWithin(Math.max(...errors), 0, Math.min(2e-3, u.estimate.max));
    },
  },
  "radiating-plate": {
    watch({ values: { T } }) {
      const glow = (i, j) => 0.8 * 5.67e-8 * ((T[j * 97 + i] ** 2) ** 2 - 293 ** 4);
      const rim = sum(range(96).map((k) => glow(k, 0) + glow(96, k) + glow(96 - k, 96) + glow(0, 96 - k))) / 96;
      return 2 * 0.1 ** 2 * meanOver(96, glow) + 0.1 * 0.001 * rim;
    },
    // The beam's 9000 J are either stored or radiated. The rim's share is about 30 J.
    check({ T }, { seen }) {
      const stored = 7900 * 500 * 0.1 ** 2 * 0.001 * (T.mean - 293);
      expectWithin(stored + overTime(seen, (watts) => watts), 200 * 45, 2);
    },
  },
  // Heston's Fourier integral gives 8.89487.
  heston: { at: [[100, 0.04]], check: ({ V }) => expectWithin(V.at[0], 8.89487, 1e-3) },
  "call-option": {
    at: [[100]],
    // Black and Scholes' formula, with d₁ = (r + σ²/2)/σ and d₂ = d₁ − σ at the money.
    check({ V }) {
      const normal = (x) => (1 + mathjs.erf(x / Math.SQRT2)) / 2;
      const d1 = (0.05 + 0.045) / 0.3;
      expectWithin(V.at[0], 100 * (normal(d1) - Math.exp(-0.05) * normal(d1 - 0.3)), 1e-3);
    },
  },
  "battery-particle": {
    at: [[5e-6]],
    check({ c }) {
      const drawn = (t) => ((1.4e-5 * 5e-6) / 4e-15) * sphereSurface((4e-15 * t) / 25e-12);
      expectWithin(c.mean, 25000 - (3 * 1.4e-5 * 1800) / 5e-6, 1e-3);
      expectWithin(c.at[0], 25000 - drawn(2700) + drawn(900), 0.2);
    },
  },
  wall: {
    watch: ({ time, values: { T } }) => 25 * (airAt(time) - T[0]) + 8 * (21 - T[96]),
    // What has come in through the two faces is stored. About 2 MJ/m² pass in the day.
    check({ T }, { seen }) {
      expectWithin(3600 * overTime(seen, (watts) => watts), 1800 * 900 * 0.24 * (T.mean - 21), 500);
      expect(range(24).filter((hour) => !seen.some(({ time }) => Math.abs(time - hour) < 1e-9))).toEqual([]);
    },
  },
  picture: {
    at: [[0.25, 0.5]],
    check({ u }) {
      const { values } = presetById("picture").scenario.problem.tables.picture;
      expectWithin(u.mean, squareMean(values), 1e-12);
      expectWithin(u.at[0], blurredPixels(values, [0.25, 0.5], 0.002), Math.min(1e-3, u.estimate.max));
    },
  },
};
