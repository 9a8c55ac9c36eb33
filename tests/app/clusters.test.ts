import fc from "fast-check";
import { expect, test } from "vitest";
import { fieldEvaluator, scalarOf } from "../../src/analysis/outputs/field.ts";
import { readOutput } from "../../src/analysis/outputs/formula.ts";
import { readerOf } from "../../src/analysis/outputs/readings.ts";
import { trace } from "../../src/analysis/outputs/trace.ts";
import { placeText } from "../../src/app/explore/pictures/sight.ts";
import { painted } from "../../src/app/explore/run/stroke.ts";
import { evenImage } from "../../src/app/plots/evenImage.ts";
import { imageOf, placesOf, reduced } from "../../src/app/plots/image.ts";
import { withAxisRenamed } from "../../src/app/state/axisEdits.ts";
import { withDimensions } from "../../src/app/state/problemEdits.ts";
import { solve } from "../../src/index.ts";
import { readProblem } from "../../src/scenario/problem.ts";
import { readSetting } from "../../src/scenario/problemSetting.ts";
import { meshOf, meshSize, nodeAt, pointOf } from "../../src/simulation/fields.ts";
import { range } from "../support/dense.ts";
import "../support/seed.ts";
import { LINE, scalar } from "../support/solve.ts";

const { abs, exp, sin, cos, hypot, PI } = Math;

const BOTH = { x: { at: 0.7, width: 0.1 }, y: { at: 0, width: 0.2 } };
const specWith = (rest = {}) => scalar("u_t = lap(u)", "u_n = 0", { initial: { u: "0" }, ...rest });

/** A problem whose species u is `shape` at every node. */
function holding(shape, cells, cluster = BOTH, rest = {}) {
  const [setting, problem] = [readSetting(specWith(rest)), readProblem(specWith(rest))];
  const mesh = meshOf(problem, { cells, cluster });
  const points = range(meshSize(mesh)).map((p) => pointOf(mesh, nodeAt(mesh, p)));
  const values = Float64Array.from(points, (point) => shape(...point));
  const moment = { time: 0, values: [values] };
  const field = (text) => [...fieldEvaluator(scalarOf(readOutput(text, setting, problem)), problem, mesh)(moment)];
  const read = (kind, formula) => readerOf({ kind, formula, side: "all" }, { setting, problem, mesh })(moment)[0];
  return { mesh, points, values, field, read };
}

const wave = (x, y) => exp(x) * sin(2 * y + 1);

test.each([
  ["u_x", wave],
  ["lap(u)", (x, y) => -3 * wave(x, y)],
  ["u_xy", (x, y) => 2 * exp(x) * cos(2 * y + 1)],
  ["u_xxx", wave],
])("%s has order 2 on uneven nodes, sides included", (text, exact) => {
  const [coarse, fine] = [40, 80].map((cells) => {
    const { field, points } = holding(wave, cells);
    return Math.max(...field(text).map((value, p) => abs(value - exact(...points[p]))));
  });
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.75);
});

test("integrals and fluxes are exact where the trapezoid rule is", () => {
  expect(holding((x, y) => x * y + 3 * x, 9).read("integral", "u")).toBeCloseTo(1.75, 12);
  expect(holding((x, y) => x * x * y, 9).read("flux", "[u_x, 0]")).toBeCloseTo(1, 11);
});

test("a clustered sphere has its volume, a limit at its centre, and no value at a pole", () => {
  const sphere = { geometry: "spherical", domain: { r: [0, 1] } };
  const { field, read } = holding((r) => 1 + r * r, 16, { r: { at: 0, width: 0.01 } }, sphere);
  expect(read("integral", "1")).toBeCloseTo((4 * PI) / 3, 12);
  expect(field("lap(u)")[0]).toBeCloseTo(6, 7);
  expect(field("r log(r + 1e-300)/r")[0]).toBeNaN();
});

test("a picture shows each value at its place, however it is reduced", () => {
  const plane = (x, y) => 1 + 2 * x - 3 * y + x * y;
  const { mesh, values } = holding(plane, [30, 20]);
  const size = fc.integer({ min: 2, max: 50 });
  fc.assert(
    fc.property(size, size, fc.constantFrom(evenImage, reduced), (width, height, resize) => {
      const image = resize(imageOf(mesh, values), width, height, false);
      const [xs, ys] = [0, 1].map((k) => placesOf(image, k));
      const exact = ys.flatMap((y) => xs.map((x) => plane(x, y)));
      expect(Math.max(...exact.map((value, p) => abs(value - image.values[p])))).toBeLessThan(1e-12);
    }),
  );
});

test("an error at one node survives among the pixels", () => {
  const { mesh, values } = holding(() => 1, 12);
  for (const p of values.keys()) expect(evenImage(imageOf(mesh, values.with(p, -9)), 5, 7, true).values).toContain(-9);
});

test("the brush paints a disc", () => {
  const { mesh, points, values } = holding(() => 0, 40);
  const result = painted(mesh, values, { value: 1, radius: 0.2, from: [0.4, 0.3], to: [0.4, 0.3] });
  const distances = points.map(([x, y]) => hypot(x - 0.4, y - 0.3));
  expect(new Set(result.filter((_, p) => distances[p] < 0.1))).toEqual(new Set([1]));
  expect(new Set(result.filter((_, p) => distances[p] > 0.2))).toEqual(new Set([0]));
});

test("the probe names each node of a thin layer differently", () => {
  const { mesh } = holding(() => 0, 64, { x: { at: 1, width: 1e-6 } }, { domain: LINE });
  expect(new Set(range(65).map((index) => placeText(mesh, [index]))).size).toBe(65);
});

test("snapshots give the nodes, and a followed integral is conserved on them", async () => {
  const problem = specWith({ domain: LINE, initial: { u: "x" } });
  const solver = { cells: 10, steps: 4, method: "amf2-radau", cluster: { x: { at: 0, width: 0.1 } } };
  const snapshots = [];
  await solve({ version: 1, problem, solver }, { onSnapshot: (snapshot) => snapshots.push(snapshot) });
  for (const [k, x] of snapshots[0].coordinates[0].entries())
    expect(x).toBeCloseTo(0.1 * Math.sinh((k / 10) * Math.asinh(10)), 14);
  const readings = [{ kind: "integral", formula: "u", side: "all" }];
  const points = await trace({ run: { problem, solver }, until: problem.end, steps: 4, readings });
  expect(points.map(({ numbers }) => numbers[0].toFixed(12))).toEqual(range(5).map(() => "0.500000000000"));
});

test("a cluster follows its coordinate's name, and goes with it", () => {
  const scenario = { problem: specWith(), solver: { cells: 8, steps: 1, cluster: { y: BOTH.y } } };
  expect(withAxisRenamed({ scenario }, "y", "depth").scenario.solver.cluster).toEqual({ depth: BOTH.y });
  expect(withDimensions(scenario, 3).solver.cluster).toEqual({ y: BOTH.y });
  expect(withDimensions(scenario, 1).solver).not.toHaveProperty("cluster");
});
