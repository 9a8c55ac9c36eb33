import { expect, test } from "vitest";
import { localError } from "../../src/analysis/localError.ts";
import { fieldEvaluator } from "../../src/analysis/outputs/field.ts";
import { outputOf, readerOf } from "../../src/analysis/outputs/readings.ts";
import { trace } from "../../src/analysis/outputs/trace.ts";
import { sweeps } from "../../src/analysis/sweeps.ts";
import { readProblem } from "../../src/scenario/problem.ts";
import { readSetting } from "../../src/scenario/problemSetting.ts";
import { isWithin } from "../../src/scenario/region.ts";
import { FIELD_FORMATS } from "../../src/simulation/fieldFiles.ts";
import { meshOf, meshSize, nodeAt, pointOf } from "../../src/simulation/fields.ts";
import { resampled } from "../../src/simulation/resample.ts";
import { expectWithin } from "../support/solve.ts";

const { PI } = Math;
const BOX = { x: [-1.2, 1.1], y: [-1.1, 1.3] };
const [DISC, RING] = ["x^2 + y^2 < 1", "x^2 + y^2 < 1 and x^2 + y^2 > 0.16"];

const specOf = (region, rest = {}) => ({
  domain: BOX,
  region,
  equations: ["u_t = lap(u)"],
  initial: { u: "0" },
  boundary: { u: { all: "u = 0" } },
  end: 1,
  ...rest,
});

/** A frame that holds `u` exactly, and what is read off it. */
function framed(spec, u, solver = { cells: 48 }) {
  const problem = readProblem(spec);
  const mesh = meshOf(problem, solver);
  const points = Array.from({ length: meshSize(mesh) }, (_, k) => pointOf(mesh, nodeAt(mesh, k)));
  const frame = {
    time: 0,
    values: [Float64Array.from(points, (point) => (isWithin(problem, point) ? u(...point) : Number.NaN))],
  };
  const context = { setting: readSetting(spec), problem, mesh };
  const read = (kind, formula, more = {}) => readerOf({ kind, formula, side: "all", ...more }, context)(frame)[0];
  return { read, context, frame, points };
}

const squared = (...point) => Math.hypot(...point) ** 2;

test("derivatives of a quadratic are exact up to the edge, and blank outside", () => {
  const { context, frame, points } = framed(specOf(DISC), (x, y) => x * x + 3 * x * y - y);
  for (const [formula, truth] of [
    ["u_x", (x, y) => 2 * x + 3 * y],
    ["u_xy + lap(u)", () => 5],
    ["x", (x) => x],
  ]) {
    const [component] = outputOf({ kind: "summary", formula }, context).components;
    const field = fieldEvaluator(component, context.problem, context.mesh)(frame);
    expect([...field].map(Number.isNaN)).toEqual([...frame.values[0]].map(Number.isNaN));
    expect(Math.max(...points.map((point, k) => Math.abs(field[k] - truth(...point)) || 0))).toBeLessThan(1e-9);
  }
});

test.each([{}, { x: { at: 0.3, width: 0.7 } }])("a ring's integrals and fluxes, with the clusters %j", (cluster) => {
  const { read } = framed(specOf(RING), (x, y) => Math.log(squared(x, y)) / 2, { cells: 96, cluster });
  expectWithin(read("integral", "1"), 0.84 * PI, 2e-4);
  expectWithin(read("mean", "u"), -0.5 - (0.16 * Math.log(0.4)) / 0.84, 3e-4);
  expectWithin(read("flux", "1", { side: "edge" }), 2.8 * PI, 1e-5);
  expectWithin(read("flux", "H(x^2 + y^2 - 0.5) u_n"), 2 * PI, 0.01);
  expectWithin(read("flux", "H(0.5 - x^2 - y^2) grad(u)"), -2 * PI, 0.07);
  expectWithin(read("max", "u"), 0, 1e-3);
  expectWithin(read("probe", "u", { point: [0.6, 0.8] }), 0, 1e-3);
  expect(read("probe", "u", { point: [0.39, 0] })).toBeNaN();
  expect(read("mean", "sqrt(x)")).toBeNaN();
  expect(read("min", "sqrt(x)")).toBeNaN();
});

test("a side counts as far as the region covers it, and is refused where it is not reached", () => {
  const { read } = framed(specOf(DISC, { domain: { ...BOX, y: [0.6, 1.2] } }), squared);
  expectWithin(read("flux", "1", { side: "bottom" }), 1.6, 1e-6);
  expectWithin(read("flux", "grad(u)", { side: "bottom" }), -1.2 * 1.6, 1e-6);
  expectWithin(read("flux", "grad(u)"), 4 * (Math.acos(0.6) - 0.48), 2e-3);
  expect(() => read("flux", "u", { side: "top" })).toThrow(/does not reach the top side/);
  expect(() => framed(specOf(undefined), squared).read("flux", "u", { side: "edge" })).toThrow(/region has an edge/);
});

test.each([
  ["in three dimensions", specOf("x^2 + y^2 + z^2 < 1", { domain: { ...BOX, z: [-1.1, 1.1] } }), 16],
  ["about an axis", specOf("r^2 + z^2 < 1", { domain: { r: [0, 1.1], z: [-1.2, 1.1] }, geometry: "cylindrical" }), 32],
])("a ball %s has its volume, area and flux", (_, spec, cells) => {
  const { read } = framed(spec, squared, { cells });
  expectWithin(read("integral", "1"), (4 * PI) / 3, 0.02);
  expectWithin(read("flux", "1"), 4 * PI, 1e-3);
  expectWithin(read("flux", "u_n") / (8 * PI), 1, 2e-3);
});

test("a formula has its limit on the axis, up to the poles of a ball", () => {
  const spec = specOf("r^2 + z^2 < 1", { domain: { r: [0, 2], z: [-1.195, 1.205] }, geometry: "cylindrical" });
  const { read } = framed(spec, squared, { cells: 24 });
  expectWithin(read("mean", "lap(u)"), 6, 0.01);
  expectWithin(read("probe", "lap(u)", { point: [0, -0.995] }), 6, 0.1);
});

test("an insulated region keeps the integral of a sum of species to round-off", async () => {
  const problem = specOf(RING, {
    equations: ["u_t = lap(u) - u v", "v_t = 0.1 lap(v) + u v"],
    initial: { u: "exp(x)", v: "y^2" },
    boundary: { u: { all: "no-flux" }, v: { all: "no-flux" } },
  });
  const run = { problem, solver: { method: "radau", cells: 16, steps: 20 } };
  const points = await trace({
    run,
    until: 0.1,
    steps: 2,
    readings: [{ kind: "integral", formula: "u + v", side: "all" }],
  });
  expect(points).toHaveLength(3);
  for (const { numbers } of points) expectWithin(numbers[0], points[0].numbers[0], 1e-9);
});

test("resampling keeps a cubic exact up to the edge", () => {
  const cubic = (x, y) => x ** 3 - x * y * y + y;
  const [fine, coarse] = [31, 16].map((cells) => framed(specOf(DISC), cubic, { cells }).frame.values[0]);
  const { values } = resampled({ cells: [31, 31], values: fine }, [16, 16]);
  const gaps = [...coarse.keys()].filter((k) => !Number.isNaN(coarse[k])).map((k) => Math.abs(values[k] - coarse[k]));
  expect(Math.max(...gaps)).toBeLessThan(1e-12);
});

test("sweeps and local errors are blank outside a ring, and not empty inside", () => {
  const problem = specOf(RING, { exact: { u: "exp(x + t)" }, initial: {}, boundary: { u: { all: "dirichlet" } } });
  const run = { problem, solver: { method: "amf2-radau", cells: 16, steps: 8 } };
  const outside = [...framed(problem, squared, run.solver).frame.values[0]].map(Number.isNaN);
  const { total, parts } = localError(run, 0, 0.5);
  const { stages, unsplit, gap } = sweeps(run, 0, "node");
  for (const { field, rms } of [total, parts.predictor, ...stages, unsplit, gap]) {
    expect([...field].map(Number.isNaN)).toEqual(outside);
    expect(rms).toBeGreaterThan(0);
  }
});

test("files mark the outside as missing", () => {
  const mesh = {
    cells: [2, 1],
    domain: [
      [0, 2],
      [0, 1],
    ],
  };
  const set = { mesh, fields: [{ name: "u", values: Float64Array.of(1, 2, 3, 4, 5, Number.NaN) }] };
  expect([...FIELD_FORMATS.csv(set)].join("")).toMatch(/\r\n1,1,5\r\n2,1,\r\n$/);
  const flags = [...[...FIELD_FORMATS.vtr(set)].join("").matchAll(/"vtkGhostType".*\n(.*)/g)];
  expect(flags.map(([, text]) => [...Buffer.from(text, "base64").subarray(4)])).toEqual([
    [0, 0, 0, 0, 0, 2],
    [0, 32],
  ]);
});
