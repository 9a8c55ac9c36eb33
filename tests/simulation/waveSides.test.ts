import { expect, test } from "vitest";
import { warningsOf } from "../../src/analysis/trust/assessment.ts";
import { caseOf } from "../../src/analysis/trust/warning.ts";
import { expectWithin, LINE, order, run, SQUARE, scalar } from "../support/solve.ts";

const FINE = { cells: 100, tolerance: 1e-6 };
const RIVER = ["u_t + v_x = 0", "v_t + (v^2/u + 9.81u^2/2)_x = 0"];

const sidesOf = (sides) => (typeof sides === "string" ? { all: sides } : sides);
const pair = (u, v, rest) => ({
  domain: LINE,
  equations: ["u_t = v_x", "v_t = u_x"],
  boundary: { u: sidesOf(u), v: sidesOf(v) },
  end: 1.7,
  ...rest,
});
const largestError = (problem, solver = FINE) =>
  Math.max(...Object.values(run(problem, solver).species).map(({ error }) => error.max));

test("a slope beside a free side makes a wall", () => {
  const exact = { u: "cos(pi x) cos(pi t)", v: "-sin(pi x) sin(pi t)" };
  expect(largestError(pair("u_x = 0", "free", { exact }))).toBeLessThan(1.5e-3);
});

test("a rod on a spring keeps its mode, for which tan k = −k", () => {
  const exact = { u: "sin(k x) cos(k t)", v: "cos(k x) sin(k t)" };
  const problem = pair({ left: "u = 0", right: "u_x + u = 0" }, "free", { exact, parameters: { k: 2.02875783811 } });
  expect(largestError(problem)).toBeLessThan(3e-4);
});

test("sound stands in a room with rigid walls", () => {
  const [shape, w] = [(f, g) => `${f}(pi x) ${g}(pi y)`, "sqrt(2) pi t"];
  const problem = {
    domain: SQUARE,
    equations: ["p_t = -u_x - v_y", "u_t = -p_x", "v_t = -p_y"],
    exact: {
      p: `${shape("cos", "cos")} cos(${w})`,
      u: `${shape("sin", "cos")} sin(${w})/sqrt(2)`,
      v: `${shape("cos", "sin")} sin(${w})/sqrt(2)`,
    },
    boundary: { p: { all: "p_n = 0" }, u: { all: "free" }, v: { all: "free" } },
    end: 1.7,
  };
  expect(largestError(problem, { cells: 40, steps: 64 })).toBeLessThan(1e-2);
});

test("level sides let a pulse out", () => {
  const { u } = run(pair("u_x = 0", "v_x = 0", { initial: { u: "exp(-50(x - 0.5)^2)", v: "0" } }), FINE).species;
  expect(Math.max(u.max, -u.min)).toBeLessThan(2e-3);
});

test.each([
  ["neumann", "neumann"],
  ["neumann", "free"],
  ["free", "robin"],
])("a river with %s and %s sides has order 2", (u, v) => {
  const exact = { u: "2 + 0.2sin(x/2 - t)", v: "2 + 0.3cos(x/3 + t)" };
  const problem = pair(u, v, { domain: { x: [0, 10] }, equations: RIVER, exact, manufactured: true, end: 4 });
  expectWithin(order(problem, { cells: 80, steps: 160 }), 2, 0.2);
});

// An upwind scheme takes the species as level beyond a flux side, which costs an order where it is not.
test.each([
  ["central2", 2],
  ["upwind3", 1],
])("a flux form feels the slope at its inlet: %s has order %i", (differences, expected) => {
  const rest = { domain: LINE, exact: { u: "2 + 0.3sin(3x - 3t)" }, manufactured: true };
  const problem = scalar("u_t + (u^2/2)_x = 0", { left: "neumann", right: "free" }, rest);
  expectWithin(order(problem, { cells: 50, steps: 100, differences }), expected, 0.2);
});

test.each(["-sin(pi x)", "sqrt(x) (1 - x)"])("a speed %s that is zero on level sides keeps the mass", (speed) => {
  const problem = scalar(`u_t + ((${speed}) u)_x = 0`, "u_n = 0", { domain: LINE, initial: { u: "1 + x" }, end: 0.2 });
  expectWithin(run(problem, { cells: 20, steps: 10 }).species.u.mean, 1.5, 1e-13);
});

test("a closed region keeps its mass in the cells of a side that it does not quite reach", () => {
  const rest = { region: "(x - 0.5)^2 + (y - 0.5)^2 < 0.495^2", initial: { u: "1 + x y" } };
  const problem = scalar("u_t + ((1 + y) u)_x = 0", "no-flux", rest);
  const [early, late] = [1e-9, 0.02].map((end) => run({ ...problem, end }, { cells: 12, steps: 8, method: "radau" }));
  expectWithin(late.species.u.mean, early.species.u.mean, 1e-12);
});

const AT_REST = { initial: { u: "1", v: "0" } };
const SWIFT = { equations: RIVER, initial: { u: "0.5", v: "3" } };
const SLOW = { equations: RIVER, initial: { u: "2", v: "1.3" } };
const SCHROEDINGER = { ...AT_REST, equations: ["u_t = -v_xx", "v_t = u_xx"] };
const BALL = { ...AT_REST, domain: { r: [0, 1] }, geometry: "spherical", equations: ["u_t = -div([v])", "v_t = -u_r"] };

test.each([
  [pair({ left: "free", right: "u = 1" }, "free", AT_REST), [/left side, and too few .* one of them/]],
  [pair({ left: "u = 0.5", right: "free" }, "free", SWIFT), [/left side, and too few .* Give v a value/]],
  [pair({ left: "free", right: "u = 2" }, { left: "v = 1.3", right: "free" }, SLOW), []],
  [pair("u_x = 0", "v_x = 0", AT_REST), [/the wave leaves the box/]],
  [pair("u_x = 0", "v = 0", AT_REST), []],
  [pair({ right: "u = 1" }, { right: "free" }, BALL), [/need a condition at r = 0/]],
  [pair({ right: "u = 1" }, { left: "v = 0", right: "free" }, BALL), []],
  [pair("u = 1", { left: "v = 0", right: "v_x = 0" }, SCHROEDINGER), [/right side, and that of v adds nothing/]],
  [pair("u_x = 0", "no-flux", SCHROEDINGER), [/left side, and that of u/]],
  [pair("u_x = 0", "free", SCHROEDINGER), [/left side, and that of v/]],
  [pair("u_x = 0", "v_x = 0", SCHROEDINGER), []],
  [pair("u = 1", "no-flux", SCHROEDINGER), []],
])("the conditions of waves are counted: %#", (problem, expected) => {
  const found = warningsOf(caseOf({ problem, solver: { method: "amf2-radau", ...FINE } }));
  const texts = found.filter(({ kind }) => kind.endsWith("side")).map(({ text }) => text);
  expect(texts).toEqual(expected.map((text) => expect.stringMatching(text)));
});

test("slopes on the edge of a region are refused for such waves", () => {
  const disc = { ...AT_REST, domain: SQUARE, region: "(x - 0.5)^2 + (y - 0.5)^2 < 0.2" };
  expect(() => run(pair("u_n = 0", "v_n = 0", disc), { cells: 12, steps: 2 })).toThrow("write no-flux");
});
