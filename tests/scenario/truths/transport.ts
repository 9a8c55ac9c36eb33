import mathjs from "mathjs/lib/browser/math.js";
import { expect } from "vitest";
import { range } from "../../support/dense.ts";
import { expectWithin } from "../../support/solve.ts";
import { pluckedSquare, sum, transmission } from "../closedForms.ts";

const DRUM_POINTS = [
  [0.5, 0.5],
  [0.25, 0.75],
  [0.875, 0.625],
];

const block = (warnings, notes, check) => ({
  warnings,
  notes,
  check({ u }) {
    expectWithin(u.mean, 0.25, 1e-12);
    check(u);
  },
});

export const TRANSPORT_TRUTHS = {
  "rotating-pulse": { check: ({ u }) => expect(u.error.max).toBeLessThan(2e-3) },
  // Away from the layers the steady solution is the time spent in the flow, min(x, y/0.7).
  "boundary-layer": { at: [[0.3, 0.8]], check: ({ u }) => expectWithin(u.at[0], 0.3, 1e-3) },
  burgers: {
    watch: ({ values }) => (values.u[999] - values.u[1001]) / 0.002,
    // Basdevant and others, Computers & Fluids 14 (1986): 152.005 at t = 0.5105.
    check(_, { seen }) {
      const steepest = seen.reduce((a, b) => (b.value > a.value ? b : a));
      expectWithin(steepest.value, 152.005, 1);
      expectWithin(steepest.time, 0.5105, 0.005);
    },
  },
  "drift-2d": { warnings: ["peclet"], check: ({ u }) => expect(u.max).toBeLessThan(1) },
  "drift-3d": { failure: /no longer finite.*\n.*past the stability limit.*\n.*Péclet/ },
  membrane: {
    at: DRUM_POINTS,
    check({ u }) {
      const errors = DRUM_POINTS.map((point, k) => Math.abs(u.at[k] - pluckedSquare(point, 1.5, 0.35, 0.1)));
      expectWithin(Math.max(...errors), 0, Math.min(2e-3, u.estimate.max));
    },
  },
  solitons: {
    // A soliton of height 2a² holds the mass 4a.
    check({ u }) {
      expectWithin(u.error.max, 0, 0.01);
      expectWithin(u.estimate.max / u.error.max, 1.5, 0.5);
      expectWithin(60 * u.mean, 4 * (1 + 0.5), 1e-6);
    },
  },
  "block-central2": block(["peclet", "negative"], [], ({ min }) => expect(min).toBeLessThan(-0.2)),
  // Its error is that of a diffusivity h/2, which leaves erf(L/(4√(ht/2))) in the middle of a block of length L.
  "block-upwind1": block(["inaccurate"], [], ({ max }) =>
    expectWithin(max, mathjs.erf(0.25 / 4 / Math.sqrt(0.0025)), 1e-3),
  ),
  "block-upwind3": block(["negative"], [], ({ min }) => expectWithin(min, -0.06, 0.02)),
  "block-limited": block(["inaccurate"], [], ({ min, max }) =>
    expectWithin(Math.max(-min, Math.abs(max - 1)), 0, 0.003),
  ),
  shock: {
    notes: ["front"],
    at: [[0.7], [1.28], [1.32]],
    // The fan is (x − 0.2)/t, and the shock is at 0.8 + t/2.
    check({ u }) {
      for (const [k, value] of [0.5, 1, 0].entries()) expectWithin(u.at[k], value, 1e-3);
      expectWithin(u.mean, 0.3, 1e-12);
    },
  },
  "thin-layer": {
    at: [[0.5], [0.999]],
    // The steady state is x − exp((x − 1)/ε).
    check({ u }) {
      expectWithin(u.at[0], 0.5, 2e-3);
      expectWithin(u.at[1], 0.999 - Math.exp(-1), 2e-3);
    },
  },
  "wave-packet": {
    // The envelope exp(−x²/36) has the norm √(18π), and wavenumbers that are normal with a deviation of 1/6.
    check(_, { last: { values } }) {
      const density = range(3200).map((i) => (values.u[i] ** 2 + values.v[i] ** 2) / 40 / Math.sqrt(18 * Math.PI));
      const weighed = (s) => (transmission(2 + s / 6, 2.2, 0.5) * Math.exp(-(s * s) / 2)) / Math.sqrt(2 * Math.PI);
      expectWithin(sum(density), 1, 1e-3);
      expectWithin(sum(density.slice(1600)), sum(range(49).map((k) => weighed(k / 4 - 6))) / 4, 1e-3);
    },
  },
};
