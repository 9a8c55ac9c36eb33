import { expect } from "vitest";
import { range } from "../../support/dense.ts";
import { expectWithin } from "../../support/solve.ts";
import { sum } from "../closedForms.ts";
import { islands, meanSquareSlope, overTime, squareMean } from "../measures.ts";

export const REACTION_TRUTHS = {
  "fisher-kpp": { at: [[(5 * 18) / Math.sqrt(6)]], check: ({ u }) => expectWithin(u.at[0], 0.25, 1e-3) },
  "allen-cahn": {
    notes: ["sensitive"],
    check({ u }) {
      expect([u.min, u.max]).toEqual([expect.closeTo(-1, 3), expect.closeTo(1, 3)]);
      expect(u.rms).toBeGreaterThan(0.9);
    },
  },
  brusselator: {
    notes: ["sensitive"],
    check({ u }) {
      // Adding the equations shows that a steady pattern has the mean a.
      expectWithin(u.mean, 3, 0.01);
      expect(u.max - u.min).toBeGreaterThan(2);
    },
  },
  "stiff-brusselator": { check: ({ u }) => expectWithin(u.rms, 0.530857, 1e-5) },
  schnakenberg: {
    notes: ["sensitive"],
    check({ u }, { last }) {
      expectWithin(u.mean, 0.9, 0.01);
      expect(islands(last.values.u, 1.8)).toBeGreaterThan(20);
    },
  },
  "gray-scott": {
    notes: ["sensitive"],
    check: (_, { last }) => expect(islands(last.values.v, 0.25)).toBeGreaterThan(30),
  },
  "fitzhugh-nagumo": {
    notes: ["sensitive"],
    watch: ({ values }) => values.u[100 * 201 + 100] > 0,
    // A lone wave would pass once; spirals send wave after wave.
    check: (_, { seen }) =>
      expect(seen.filter(({ value }, k) => value && !seen[k - 1]?.value).length).toBeGreaterThanOrEqual(3),
  },
  combustion: {
    watch: ({ values }) => values.T[0],
    check({ T }, { seen }) {
      expectWithin(seen.find(({ value }) => value > 1.9).time, 0.29, 0.005);
      expectWithin(T.max, 2, 1e-4);
    },
  },
  "cahn-hilliard": {
    notes: ["sensitive"],
    watch: ({ values: { c } }) => ({
      mass: squareMean(c),
      energy: squareMean(c.map((value) => (value * value - 1) ** 2 / 4)) + meanSquareSlope(c, 80) / 2,
    }),
    // The equation keeps the mass, and is a gradient flow of the free energy, whose wells lie at ±1.
    check({ c }, { seen }) {
      expectWithin(c.mean, seen[0].value.mass, 1e-10);
      expect(seen.filter(({ value }, k) => value.energy > seen[k - 1]?.value.energy)).toEqual([]);
      expectWithin((c.max - c.min) / 2, 1, 0.05);
    },
  },
  "swift-hohenberg": {
    notes: ["sensitive"],
    // The growth rate r − (1 − k²)² peaks at k = 1, and straight stripes saturate at an rms of √(2r/3).
    check({ u }, { last }) {
      expectWithin(Math.sqrt(meanSquareSlope(last.values.u, 60)) / u.rms, 1, 0.02);
      expectWithin(u.rms / Math.sqrt(0.2), 0.95, 0.05);
    },
  },
  "keller-segel": {
    notes: ["sensitive"],
    watch: ({ values }) => squareMean(values.u),
    // No cell is made or lost, and the drift vanishes at u = 0 and u = 1, which therefore bound the crowds.
    check({ u }, { seen }) {
      expectWithin(u.mean, seen[0].value, 1e-10);
      expectWithin(u.min, 0.01, 0.01);
      expectWithin(u.max, 0.99, 0.01);
    },
  },
  "kuramoto-sivashinsky": {
    notes: ["sensitive"],
    watch({ values: { u } }) {
      const n = u.length - 1;
      const h = 100 / n;
      const gain = (i) => ((u[i + 1] - u[i]) / h) ** 2 - ((u[i + 1] - 2 * u[i] + u[i ? i - 1 : n - 1]) / h ** 2) ** 2;
      return sum(range(n).map(gain)) / n;
    },
    // The mean is kept, and the mean of u²/2 grows at the rate u_x² − u_xx², however chaotic the details.
    check({ u }, { seen }) {
      expectWithin(100 * u.mean, 2 * Math.sqrt(Math.PI), 1e-8);
      expectWithin((u.rms ** 2 - Math.sqrt(2 * Math.PI) / 100) / 2 / overTime(seen, (rate) => rate), 1, 0.02);
    },
  },
};
