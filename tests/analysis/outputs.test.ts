import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fieldEvaluator, scalarOf } from "../../src/analysis/outputs/field.ts";
import { readOutput } from "../../src/analysis/outputs/formula.ts";
import { misfitOf } from "../../src/analysis/outputs/misfit.ts";
import { readerOf } from "../../src/analysis/outputs/readings.ts";
import { trace } from "../../src/analysis/outputs/trace.ts";
import { readProblem } from "../../src/scenario/problem.ts";
import { readSetting } from "../../src/scenario/problemSetting.ts";
import { meshSize, nodeAt, pointOf } from "../../src/simulation/fields.ts";
import { range } from "../support/dense.ts";
import "../support/seed.ts";
import { expectWithin, LINE, scalar } from "../support/solve.ts";

const { PI, sin, cos, exp, abs } = Math;

/** A problem whose species u is `shape` at every node. */
function holding(shape, cells, rest = {}, sides = "u = 0") {
  const spec = scalar("u_t = lap(u)", sides, { initial: { u: "0" }, ...rest });
  const [setting, problem] = [readSetting(spec), readProblem(spec)];
  const mesh = { cells: problem.axes.map(() => cells), domain: problem.domain };
  const points = range(meshSize(mesh)).map((p) => pointOf(mesh, nodeAt(mesh, p)));
  const moment = { time: 0.25, values: [Float64Array.from(points, (point) => shape(...point))] };
  const field = (text) => [...fieldEvaluator(scalarOf(readOutput(text, setting, problem)), problem, mesh)(moment)];
  return {
    field,
    error: (text, exact) => Math.max(...field(text).map((value, p) => abs(value - exact(...points[p])))),
    read: (kind, formula, more) =>
      readerOf({ kind, formula, side: "all", ...more }, { setting, problem, mesh })(moment)[0],
  };
}

const orderOf = (errorAt) => Math.log2(errorAt(24) / errorAt(48));

describe("a formula of the solution", () => {
  const u = (x, y) => exp(x) * sin(2 * y + 1);
  test.each([
    ["u_x", u],
    ["lap(u)", (x, y) => -3 * u(x, y)],
    ["u_xy", (x, y) => 2 * exp(x) * cos(2 * y + 1)],
    ["u_xxx", u],
    ["lap(lap(u))", (x, y) => 9 * u(x, y)],
    ["(x u u_x)_x", (x, y) => (1 + 2 * x) * u(x, y) ** 2],
    ["-grad(u)", (x, y) => Math.hypot(u(x, y), 2 * exp(x) * cos(2 * y + 1))],
  ])("%s is of order 2 up to the sides and corners", (text, exact) => {
    expectWithin(
      orderOf((cells) => holding(u, cells).error(text, exact)),
      2,
      0.2,
    );
  });

  test("wraps on a periodic axis, where a coordinate does not", () => {
    const ring = holding(sin, 16, { domain: { s: [0, "2pi"] } }, "periodic");
    const h = PI / 8;
    expect(ring.error("(s u)_s", (s) => sin(s) + (s * cos(s) * sin(h)) / h)).toBeLessThan(1e-13);
  });

  test("is exact for parabolas on any interval", () => {
    const number = (min, max) => fc.double({ min, max, noNaN: true });
    const property = fc.property(number(-9, 9), number(-3, 3), fc.integer({ min: 2, max: 9 }), (power, from, cells) => {
      const L = 10 ** power;
      const line = holding((x) => (x / L) ** 2, cells, { domain: { x: [from * L, (from + 1) * L] } });
      expect(line.error("u_x", (x) => (2 * x) / L ** 2) * L).toBeLessThan(1e-11);
      expect(line.error("u_xx", () => 2 / L ** 2) * L ** 2).toBeLessThan(1e-10);
    });
    fc.assert(property, { numRuns: 30 });
  });

  test("knows the problem's time, parameters, definitions and tables", () => {
    const line = holding((S) => S, 4, {
      domain: { S: [0, 4] },
      start: 1991,
      end: 1990,
      parameters: { a: 3 },
      definitions: { q: "-k(u) grad(u)" },
      tables: { k: { axes: [[1, 3]], values: [10, 20] } },
    });
    expect(line.field("a S + t")).toEqual([1990.75, 1993.75, 1996.75, 1999.75, 2002.75]);
    expect(line.field("q")).toEqual([-10, -10, -15, -20, -20]);
  });

  test("is blank where it has no value", () => {
    const line = holding((x) => x - 0.5, 4, { domain: LINE });
    expect(line.field("sqrt(u)")).toEqual([Number.NaN, Number.NaN, 0, 0.5, Math.SQRT1_2]);
    expect(line.field("H(log(u) + 1)")).toEqual([Number.NaN, Number.NaN, 0, 0, 1]);
    expect(line.field("1/u")[2]).toBeNaN();
    for (const kind of ["integral", "mean", "min", "max"]) expect(line.read(kind, "1/u")).toBeNaN();
    expect(line.read("probe", "sqrt(u)", { point: [0.5] })).toBe(0);
    expect(holding(exp, 2, { domain: LINE }).field("u_xxx")).toEqual([Number.NaN, Number.NaN, Number.NaN]);
  });

  test.each([
    ["cylindrical", 4],
    ["spherical", 6],
  ])("takes its limit at a %s centre, if it has one", (geometry, factor) => {
    const ball = (cells) => holding((r) => exp(-r * r), cells, { domain: { r: [0, 1] }, geometry });
    const exact = (r) => (4 * r * r - factor) * exp(-r * r);
    expect(orderOf((cells) => ball(cells).error("lap(u)", exact))).toBeGreaterThan(1.8);
    expectWithin(ball(48).field("sin(r)/r")[0], 1, 1e-5);
    for (const pole of ["u/r", "log(r)", "log(r) sin(r)/r", "1/sqrt(r)"])
      expect(ball(48).field(pole)[0], pole).toBeNaN();
  });

  test("takes its limit on a sphere's axis", () => {
    const domain = { r: [1, 2], theta: [0, "pi"] };
    const shell = (cells) => holding((r, theta) => r * r * cos(theta), cells, { domain, geometry: "spherical" });
    expect(orderOf((cells) => shell(cells).error("lap(u)", (_, theta) => 4 * cos(theta)))).toBeGreaterThan(1.8);
  });

  test.each([10, 11])("gives one heat flux right through a wall of two layers, on %i cells", (cells) => {
    const wall = holding((x) => (x < 0.1 ? x / 0.04 : 2.5 + (x - 0.1) / 1.7), cells, {
      domain: { x: [0, 0.2] },
      definitions: { k: "0.04 + 1.66 H(x - 0.1)" },
      equations: ["2e6 u_t = div(k grad(u))"],
    });
    expect(wall.error("-k u_x", () => -1)).toBeLessThan(1e-12);
    expect(wall.error("div(k grad(u))", () => 0)).toBeLessThan(1e-9);
  });

  test("differentiates through tables and conditions", () => {
    const line = holding((x) => x * x, 8, { domain: LINE, tables: { k: { axes: [[-1, 2]], values: [0, 6] } } });
    expect(line.error("lap(k(u))", () => 4)).toBeLessThan(1e-12);
    expect(line.error("if(u > 0.3, |grad(u)|^2, 0)", (x) => (x * x > 0.3 ? 4 * x * x : 0))).toBeLessThan(1e-12);
  });

  test.each([
    ["u_t", /u_t is not kept/],
    ["(u^2)_t", /u_t is not kept/],
    ["u_n", /normal derivative/],
    ["(H(u))_x", /differentiates a step/],
    ["delta(x - 0.5) u", /delta/],
    ["u + w", /Unknown name "w"/],
  ])("%s is refused", (text, message) => expect(() => holding(u, 4).field(text)).toThrow(message));
});

describe("integrals and fluxes", () => {
  const [R, L] = [5e-6, 0.07];
  const r = [0, R];
  test.each([
    [undefined, { x: r, y: [L, 2 * L], z: [-3, 0] }, 3 * R * L, 2 * (R * L + 3 * R + 3 * L)],
    ["cylindrical", { r }, PI * R * R, 2 * PI * R],
    ["cylindrical", { r, z: [0, L] }, PI * R * R * L, 2 * PI * R * (R + L)],
    ["cylindrical", { r, theta: [0, 1] }, (R * R) / 2, 3 * R],
    ["spherical", { r }, (4 / 3) * PI * R ** 3, 4 * PI * R * R],
    ["spherical", { r, theta: [0, "pi/2"] }, (2 / 3) * PI * R ** 3, 3 * PI * R * R],
    ["spherical", { r, theta: [0, "pi"], phi: [0, "pi/2"] }, (PI * R ** 3) / 3, 2 * PI * R * R],
  ])("with the geometry %s, %j has its volume and its area", (geometry, domain, volume, area) => {
    const body = holding(() => 7, 12, { geometry, domain });
    expectWithin(body.read("integral", "1") / volume, 1, 1e-5);
    expectWithin(body.read("flux", "1") / area, 1, 1e-5);
    expectWithin(body.read("mean", "u"), 7, 1e-13);
  });

  test.each([
    [undefined, { x: [1, 2], y: [0, 1] }],
    ["cylindrical", { r: [1, 2], theta: [0, 1] }],
    ["spherical", { r: [1, 2], theta: [0.5, 2] }],
  ])("Gauss's theorem holds to order 2 with the geometry %s", (geometry, domain) => {
    const body = (cells) => holding((a, b) => a * a * exp(b), cells, { geometry, domain });
    const gap = (cells) => abs(body(cells).read("flux", "u u_n") - body(cells).read("integral", "div(u grad(u))"));
    expectWithin(orderOf(gap), 2, 0.25);
    expectWithin(body(8).read("flux", "u grad(u)") / body(8).read("flux", "u u_n"), 1, 1e-14);
  });

  test("a pipe loses the heat of the textbook, in at one side and out at the other", () => {
    const pipe = holding((radius) => 400 - (100 * Math.log(radius / 0.05)) / Math.log(1.6), 64, {
      domain: { r: [0.05, 0.08] },
      geometry: "cylindrical",
    });
    const loss = (2 * PI * 0.04 * 100) / Math.log(1.6);
    expectWithin(pipe.read("flux", "-0.04 u_n", { side: "right" }) / loss, 1, 1e-4);
    expectWithin(pipe.read("flux", "-0.04 u_n", { side: "left" }) / loss, -1, 1e-4);
    expect(() => pipe.read("flux", "u", { side: "top" })).toThrow(/no top side/);
  });
});

describe("a trace", () => {
  const follow = (problem, solver, formula) =>
    trace({
      run: { problem, solver },
      until: 1,
      steps: solver.steps,
      readings: [{ kind: "integral", formula, side: "all" }],
    });

  test("has every step, and shows that diffusion keeps its mass", async () => {
    const problem = scalar("u_t = div((1 + x) grad(u))", "no-flux", { domain: LINE, initial: { u: "exp(3x)" } });
    const points = await follow(problem, { method: "amf2-radau", cells: 16, steps: 500 }, "u");
    expect(points).toHaveLength(501);
    for (const { numbers } of points) expectWithin(numbers[0], points[0].numbers[0], 1e-11);
  });

  test.each(["cylindrical", "spherical"])("keeps the mass of a closed %s body", async (geometry) => {
    const body = { domain: { r: [0, 2] }, geometry, initial: { u: "exp(-3r^2)" } };
    const points = await follow(
      scalar("u_t = lap(u)", { right: "no-flux" }, body),
      { method: "amf2-radau", cells: 9, steps: 5 },
      "u",
    );
    expectWithin(points.at(-1).numbers[0], points[0].numbers[0], 1e-13);
  });

  test("finds the energy that a method takes from a wave", async () => {
    const wave = scalar("u_tt = u_xx", "periodic", { domain: LINE, initial: { u: "sin(2pi x)", u_t: "0" } });
    const points = await follow(wave, { method: "radau", cells: 32, steps: 8 }, "u_t^2 - u u_xx");
    const loss = 1 - points.at(-1).numbers[0] / points[0].numbers[0];
    // |R(iy)|² of Radau IIA with two stages, for each of the eight steps.
    const y = (64 * sin(PI / 32)) / 8;
    expectWithin(loss, 1 - ((36 + 4 * y ** 2) / (36 + 4 * y ** 2 + y ** 4)) ** 8, 1e-6);
  });
});

describe("a misfit", () => {
  const times = range(21).map((k) => 1991 - k / 20);
  const curve = (t) => exp(3 * (1990 - t));

  test("counts the measurements inside a backward run, and reads between its points", () => {
    const at = [1989, 1990, 1990.37, 1990.62, 1991, 1992];
    const values = at.map((t, k) => curve(t) + [9, 0.3, -0.4, 0, 0, 9][k]);
    const { count, rms, doubt } = misfitOf(times, times.map(curve), { axes: [at], values });
    expect(count).toBe(4);
    expectWithin(rms, 0.25, Math.min(1e-5, doubt));
  });

  test("owns up to steps that are too far apart", () => {
    const wave = (t) => sin(40 * (t - 1990));
    const at = range(50).map((k) => 1990 + k / 49);
    const { rms, doubt } = misfitOf(times, times.map(wave), { axes: [at], values: at.map(wave) });
    expect(doubt).toBeGreaterThan(rms / 2);
  });
});
