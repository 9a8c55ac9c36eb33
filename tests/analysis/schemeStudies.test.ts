import fc from "fast-check";
import { expect, test } from "vitest";
import { bandedEigenvalues } from "../../src/analysis/eigenvalues.ts";
import { predictedOrder } from "../../src/analysis/prediction.ts";
import { completeStudy, planStudy } from "../../src/analysis/scenarioStudy.ts";
import { largestGrowth, spectrumOf } from "../../src/analysis/spectrum.ts";
import { paperProblem } from "../../src/scenario/presets/paper.ts";
import { readProblem } from "../../src/scenario/problem.ts";
import { measure } from "../../src/simulation/measure.ts";
import { expectWithin, LINE, run, scalar } from "../support/solve.ts";

const line = (equation, sides, rest = {}) =>
  scalar(equation, sides, { domain: LINE, initial: { u: "sin(2pi x)" }, end: 0.1, ...rest });

async function finestLevel(problem, solver) {
  const scenario = { problem, solver: { method: "amf2-radau", cells: 16, steps: 64, ...solver } };
  return (await completeStudy(planStudy(scenario, 3, "levels"), scenario, measure)).study.levels[2];
}

test.each([
  ["upwind1", 1, 1 / 2],
  ["upwind3", 3, 7 / 8],
  ["central4", 4, 15 / 16],
])("a study with %s has order %i, and a finer run sees its share of the error", async (differences, order, share) => {
  const known = await finestLevel(line("u_t = -u_x", "periodic", { exact: { u: "sin(2pi(x - t))" } }), { differences });
  const unknown = await finestLevel(line("u_t = -u_x", "periodic"), { differences });
  expectWithin(known.order.rms, order, 0.05);
  expectWithin(unknown.error.rms / known.error.rms, share, 0.01);
});

test("a study refines the same mapping, and h is its widest cell", async () => {
  const solver = { cluster: { x: { at: 1, width: 0.05 } } };
  const exact = { u: "exp(-4pi^2 t) sin(2pi x)" };
  const known = await finestLevel(line("u_t = u_xx", "u = 0", { exact }), solver);
  const unknown = await finestLevel(line("u_t = u_xx", "u = 0"), solver);
  expectWithin(known.h, 1 - 0.05 * Math.sinh((63 / 64) * Math.asinh(20)), 1e-14);
  expectWithin(known.order.rms, 2, 0.05);
  expectWithin(unknown.error.rms / known.error.rms, 3 / 4, 0.01);
});

test("the theorem is for central2 on even nodes", () => {
  const predict = (space) =>
    predictedOrder(
      readProblem(paperProblem(2, 0)),
      { method: "amf2-radau", ...space },
      { refinement: "both", kind: "total", norm: "rms" },
    );
  expect(predict({ differences: "central2", cluster: {} }).order).toBe(3);
  expect(predict({ differences: "central4" }).whyNone).toMatch(/order 2/);
  expect(predict({ cluster: { x: { at: 0, width: 1 } } }).whyNone).toMatch(/evenly/);
});

const SIDES = ["periodic", "u = 0", { left: "u = 0", right: "u_n + 2u = 0" }, "u_n = 0"];

test.each(["central4", "upwind1", "upwind3"])("with %s, the largest |R| is the real run's growth", (differences) => {
  for (const sides of SIDES) {
    const problem = (steps) => line("u_t = 0.1u_xx - 0.5u_x", sides, { initial: { u: "rand()" }, end: 0.2 * steps });
    const size = (steps) => run(problem(steps), { cells: 8, steps, method: "euler", differences }).species.u.rms;
    const spectrum = spectrumOf(readProblem(problem(1)), { cells: [8], steps: 1 }, { differences });
    expectWithin((size(130) / size(100)) ** (1 / 30) / largestGrowth("euler", spectrum), 1, 1e-3);
  }
});

test("central4 has the slow modes of an insulated rod, and none that grows", () => {
  const problem = readProblem(line("u_t = u_xx", "u_n = 0", { end: 1 }));
  const [{ values }] = spectrumOf(problem, { cells: [64], steps: 1 }, { differences: "central4" }).parts;
  const rates = values.map(([re]) => re).sort((a, b) => b - a);
  expect([rates.length, rates[0]]).toEqual([65, 0]);
  // Second-order differences are off by 2e-4.
  expectWithin(rates[1] / Math.PI ** 2, -1, 1e-5);
});

test.each([
  [{ differences: "limited" }, 16, /nonlinear/],
  [{ cluster: { x: { at: 0, width: 0.1 } } }, 16, /clustered/],
  [{ differences: "central4" }, 200, /at most 128 cells/],
])("%j on %i cells says why it has no spectrum", (space, cells, reason) => {
  expect(spectrumOf(readProblem(line("u_t = u_xx - u_x", "u = 0")), { cells: [cells], steps: 1 }, space)).toMatch(
    reason,
  );
});

test("the eigenvalues of a squared tridiagonal matrix are the squares of the known ones", () => {
  const entry = fc.integer({ min: 5, max: 20 });
  fc.assert(
    fc.property(entry, entry, entry, fc.constantFrom(1, -1), fc.integer({ min: 3, max: 20 }), (a, b, size, sign, n) => {
      const c = sign * size;
      const rows = Array.from({ length: n }, (_, i) => [
        a * a,
        2 * a * b,
        b * b + (i % (n - 1) ? 2 : 1) * a * c,
        2 * b * c,
        c * c,
      ]);
      const found = bandedEigenvalues(rows);
      expect(found).toHaveLength(n);
      for (let j = 1; j <= n; j++) {
        const swing = 2 * Math.sqrt(a * size) * Math.cos((Math.PI * j) / (n + 1));
        const [re, im] = sign > 0 ? [(b + swing) ** 2, 0] : [b * b - swing ** 2, 2 * b * swing];
        expect(Math.min(...found.map(([x, y]) => Math.hypot(x - re, y - im)))).toBeLessThan(1e-8);
      }
    }),
  );
});
