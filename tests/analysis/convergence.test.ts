import { expect, test } from "vitest";
import { observedOrders, refinedLevels, runStudy } from "../../src/analysis/convergence.ts";
import { ErrorMeter } from "../../src/analysis/errorMeter.ts";
import { predictedOrder } from "../../src/analysis/prediction.ts";
import { paperProblem } from "../../src/scenario/presets/paper.ts";
import { readProblem } from "../../src/scenario/problem.ts";
import { measure } from "../../src/simulation/measure.ts";
import { expectWithin, scalar } from "../support/solve.ts";

async function curveOf(
  problem,
  {
    kind = "total",
    method = "amf2-radau",
    boundaryCorrection = false,
    refinement,
    cells = 12,
    steps = 6,
    count = 3,
  } = {},
) {
  const levels = refinedLevels({ cells: [cells, cells], steps }, count, refinement);
  return (
    await runStudy(
      [{ meter: new ErrorMeter({ problem }, kind), variant: { method, boundaryCorrection }, levels }],
      measure,
    )
  )[0];
}

const decay = "sin(pi x)sin(2pi y)";
const known = scalar("u_t = 0.05lap(u)", "u = 0", { exact: { u: `${decay}exp(-0.25pi^2 t)` } });
const unknown = scalar("u_t = 0.05lap(u)", "u = 0", { initial: { u: decay } });

test.each([
  ["total", 2, 0.75],
  ["space", 2, 0.75],
  ["time", 3, 1],
])("without an exact solution the %s error has its true order, and the documented size", async (kind, order, share) => {
  const [exact, finer] = [
    await curveOf(known, { kind, cells: 24, steps: 12 }),
    await curveOf(unknown, { kind, cells: 24, steps: 12 }),
  ];
  expectWithin(observedOrders(exact, "rms")[2], order, 0.1);
  expectWithin(observedOrders(finer, "rms")[2], order, 0.1);
  expectWithin(finer[2].error.rms / exact[2].error.rms, share, 0.02);
});

test("the space error is the semi-discrete one, whatever the method", async () => {
  const decayRate = (waves) => 0.05 * 4 * (12 * Math.sin((waves * Math.PI) / 24)) ** 2;
  const expected = Math.exp(-decayRate(1) - decayRate(2)) - Math.exp(-0.25 * Math.PI ** 2);
  for (const method of ["amf2-radau", "douglas"]) {
    const [point] = await curveOf(known, { kind: "space", method, steps: 96, count: 1 });
    expectWithin(point.error.max / expected, 1, 1e-3);
  }
});

test.each([
  ["a plane", scalar("u_t = lap(u)", "dirichlet", { exact: { u: "x + y" } }), "total"],
  ["a large plane", scalar("u_t = lap(u)", "dirichlet", { exact: { u: "1e9(x/3 + y/7)" } }), "total"],
  ["zero", scalar("u_t = lap(u)", "u = 0", { initial: { u: "0" } }), "total"],
  ["the space error of a polynomial", paperProblem(2, 0), "space"],
])("%s is at round-off, and has no order", async (_, problem, kind) => {
  const curve = await curveOf(problem, { kind, cells: 13, count: 4 });
  expect(curve.map(({ status }) => status)).toEqual(Array(4).fill("round-off"));
  expect(observedOrders(curve, "rms")).toEqual(Array(4).fill(undefined));
});

test("a small solution is not mistaken for round-off", async () => {
  const tiny = { ...known, exact: { u: `1e-20 ${known.exact.u}` } };
  expectWithin(observedOrders(await curveOf(tiny), "rms")[2], 2, 0.1);
});

test("an unstable run is marked, gives no order, and the rest go on", async () => {
  const curve = await curveOf(paperProblem(2, 0), {
    method: "euler",
    refinement: "time",
    cells: 16,
    steps: 32,
    count: 4,
  });
  expect(curve.map(({ status }) => status)).toEqual(["failed", "failed", "ok", "ok"]);
  // h²/4ε.
  expect(curve[0].failure).toContain("step limit on this grid is τ = 0.00977");
  expect(observedOrders(curve, "rms")).toEqual([undefined, undefined, undefined, expect.closeTo(1, 1)]);
});

test("a random start has no finer twin", () => {
  expect(new ErrorMeter({ problem: { ...unknown, initial: { u: "rand()" } } }, "total").obstacle).toMatch(/rand\(\)/);
});

test.each([
  [{}, {}, 1],
  [{ exact: known.exact }, {}, 2],
  [{ exact: known.exact }, { kind: "time" }, 3],
  [{ equations: ["u_t = 0.1u_xx + 0.1u_yy"] }, {}, 1],
  [{}, { norm: "max" }, /RMS/],
  [{}, { refinement: "time" }, /together/],
  [{}, { boundaryCorrection: true }, /correction/],
  [{}, { method: "douglas" }, /AMF₁/],
  [{ equations: ["u_t = 0.1lap(u) - u_x"] }, {}, /εΔu/],
  [{ equations: ["u_t = 0.1lap(u) + u^2"] }, {}, /εΔu/],
  [{ equations: ["u_t = (1 + x)lap(u)"] }, {}, /εΔu/],
  [{ boundary: { u: { all: "robin" } } }, {}, /Dirichlet/],
  [{ manufactured: false }, {}, /smooth/],
  [{ exact: { u: "x^2.5 e^t" } }, {}, /smooth/],
  [paperProblem(3, 1), {}, /3D/],
])("the theorem is applied only where it holds: %j %j", (change, settings, expected) => {
  const all = {
    method: "amf2-radau",
    boundaryCorrection: false,
    refinement: "both",
    kind: "total",
    norm: "rms",
    ...settings,
  };
  const prediction = predictedOrder(readProblem({ ...paperProblem(2, 1), ...change }), all, all);
  expect(prediction).toEqual(
    expected instanceof RegExp ? { whyNone: expect.stringMatching(expected) } : { order: expected },
  );
});
