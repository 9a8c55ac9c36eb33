import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { checkedRun } from "../../src/analysis/trust/checkedRun.ts";
import { parseScenario } from "../../src/index.ts";
import { PRESETS } from "../../src/scenario/presets/gallery.ts";
import { snapshotOf } from "../../src/simulation/solve.ts";
import { range } from "../support/dense.ts";
import { expectWithin } from "../support/solve.ts";

/** Connected regions of a square field above `level`. */
function islands(field, level) {
  const side = Math.sqrt(field.length);
  const open = new Set(range(field.length).filter((p) => field[p] > level));
  let count = 0;
  for (const start of open) {
    count++;
    const queue = [start];
    for (const p of queue)
      if (open.delete(p))
        queue.push(p - side, p + side, ...[p - 1, p + 1].filter((q) => Math.floor(q / side) === Math.floor(p / side)));
  }
  return count;
}

/** The centre temperature of a slab with Biot number `Bi`, by its eigenfunction series. */
function slabCentre(Bi, t) {
  const root = (n) =>
    range(200).reduce((mu) => n * Math.PI + Math.atan(Bi / ((mu + n * Math.PI + Math.atan(Bi / mu)) / 2)), 1 + n);
  return range(8)
    .map(root)
    .reduce((sum, mu) => sum + ((4 * Math.sin(mu)) / (2 * mu + Math.sin(2 * mu))) * Math.exp(-mu * mu * t), 0);
}

const digits = ({ error }) => -Math.log10(error.rms);

/** For each preset: the warnings that are its lesson, the notes it may give, what to watch, and something true of its run. */
const TRUTHS = {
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
};

test("the gallery has at least 16 presets, each with a thumbnail and a truth", () => {
  expect(PRESETS.length).toBeGreaterThanOrEqual(16);
  expect(PRESETS.map(({ id }) => id).sort()).toEqual(Object.keys(TRUTHS).sort());
  expect(PRESETS.filter(({ id }) => !existsSync(`src/app/explore/thumbnails/${id}.webp`))).toEqual([]);
});

test.each(PRESETS)("$id", async ({ id, scenario }) => {
  const { warnings = [], notes = [], at, watch, check, failure } = TRUTHS[id];
  const history = { seen: [], last: undefined };
  const observe = (simulation) => {
    if (!watch && !simulation.finished) return;
    history.last = snapshotOf(simulation);
    history.seen.push({ time: simulation.time, value: watch?.(history.last) });
  };
  const running = checkedRun(parseScenario(scenario), { at, observe, estimate: true });
  if (failure) return expect(running).rejects.toThrow(failure);
  const { report, assessment } = await running;
  check(report.species, history);
  expect(assessment.warnings.map(({ kind }) => kind)).toEqual([...warnings, ...notes]);
  expect([report.warnings.length, report.notes.length]).toEqual([warnings.length, notes.length]);
});
