import { expect, test } from "vitest";
import { expectWithin, LINE, order, run, SQUARE, scalar } from "../support/solve.ts";

const { cos, exp, PI, sin, sqrt } = Math;
const FINE = { tolerance: 1e-6 };

const rod = (length, equations, initial, sides, end) => ({
  domain: { x: [0, length] },
  equations,
  initial,
  boundary: Object.fromEntries(
    Object.entries(sides).map(([name, side]) => [name, typeof side === "string" ? { all: side } : side]),
  ),
  end,
});

const valueAt = (problem, solver, point, name = "u") => run(problem, solver, [point]).species[name].at[0];

test("a damped guitar string, in SI units", () => {
  const start = { u: "0.002sin(pi x/0.648)", u_t: "0" };
  const problem = rod(0.648, ["0.00114(u_tt + 2.6u_t) = 72.6u_xx"], start, { u: "u = 0" }, 0.0137);
  const w = sqrt(((PI / 0.648) ** 2 * 72.6) / 0.00114 - 1.3 ** 2);
  const exact = 0.002 * exp(-1.3 * 0.0137) * (cos(w * 0.0137) + (1.3 / w) * sin(w * 0.0137));
  expectWithin(valueAt(problem, { cells: 130, ...FINE }, [0.324]), exact, 1e-6);
});

test("a transmission line, as two equations of first order", () => {
  const equations = ["2.5e-7i_t = -V_x", "1e-10V_t = -i_x"];
  const problem = rod(1500, equations, { V: "5cos(pi x/1500)", i: "0" }, { i: "i = 0", V: "V_n = 0" }, 1.3e-5);
  expectWithin(valueAt(problem, { cells: 150, steps: 200 }, [0], "V"), 5 * cos((PI / 1500) * 2e8 * 1.3e-5), 2e-3);
});

test("a beam with sliding ends", () => {
  const problem = rod(2.3, ["3.14u_tt + 2793u_xxxx = 0"], { u: "cos(pi x/2.3)", u_t: "0" }, { u: "no-flux" }, 0.05);
  const exact = cos((PI / 2.3) ** 2 * sqrt(2793 / 3.14) * 0.05);
  expectWithin(valueAt(problem, { cells: 92, ...FINE }, [0]), exact, 2e-4);
});

test("a furnace wall settles where conduction meets radiation", () => {
  const sides = { u: { left: "u = 1100", right: "-1.4u_x = 0.85*5.67e-8(u^4 - 295^4)" } };
  const T = valueAt(rod(0.12, ["2.1e6u_t = 1.4u_xx"], { u: "300" }, sides, 3e5), { cells: 30, ...FINE }, [0.12]);
  expectWithin((1.4 * (1100 - T)) / 0.12 / (0.85 * 5.67e-8 * (T ** 4 - 295 ** 4)), 1, 1e-6);
});

test("an electrode turns A into B", () => {
  const sides = {
    A: { left: "7.6e-10A_x = 2e-5A - 1e-5B", right: "A = 1" },
    B: { left: "B_x = -A_x", right: "B = 0" },
  };
  const problem = rod(5e-4, ["A_t = 7.6e-10A_xx", "B_t = 7.6e-10B_xx"], { A: "1", B: "0" }, sides, 4000);
  expectWithin(valueAt(problem, { cells: 50, ...FINE }, [0], "A"), (1.52e-6 + 1e-5) / (1.52e-6 + 3e-5), 1e-8);
});

test("no-flux holds back a drift", () => {
  const problem = rod(0.3, ["u_t = 2.2e-6u_xx + 3.1e-5u_x"], { u: "1" }, { u: "no-flux" }, 2e5);
  const a = (0.3 * 31) / 2.2;
  expectWithin(valueAt(problem, { cells: 120, ...FINE }, [0]), a / (1 - exp(-a)), 3e-4);
});

test.each([
  ["no-flux", "0.5cos(pi x) cos(2pi y) exp(-t)"],
  ["periodic", "0.5sin(2pi x + 1) cos(2pi y) exp(-t)"],
])("Cahn-Hilliard with a mobility that varies has order 2 with %s sides", (side, u) => {
  const problem = scalar("u_t = div((1 + u^2) grad(u^3 - u - 0.1lap(u)))", side, { exact: { u }, manufactured: true });
  expectWithin(order({ ...problem, end: 0.01 }, { cells: [48, 40], steps: 100, method: "amf3-radau" }), 2, 0.1);
});

test.each(["-", "+"])("a soliton sech(x %s t) runs between closed sides as on a whole line", (sign) => {
  const problem = scalar(`u_t = ${sign}((3u^2)_x + u_xxx)`, "no-flux", {
    domain: { x: [-20, 20] },
    exact: { u: `0.5sech((x ${sign} t)/2)^2` },
    end: 3,
  });
  expectWithin(order(problem, { cells: 200, steps: 50 }), 2, 0.1);
});

test("dispersion between closed sides keeps its mass, and settles as its short waves leave", () => {
  const { u } = run(rod(2, ["u_t + u_xxx = 0"], { u: "x^2" }, { u: "no-flux" }, 20), { cells: 21, ...FINE }).species;
  const trapezoidMean = 4 / 3 + (2 / 21) ** 2 / 6;
  for (const value of [u.min, u.mean, u.max]) expectWithin(value, trapezoidMean, 1e-6);
});

const DISC = { domain: { r: [0, 1], theta: [0, "2pi"] }, geometry: "cylindrical", initial: { u: "r" } };
const WAVE = { u: "0", u_t: "0" };

test.each([
  [/jump from the initial values/, rod(1, ["u_tt = u_xx + 0.1u_txx"], WAVE, { u: "u = 1" }, 1)],
  [/jump at t = 0.3/, rod(1, ["u_tt = u_xx + 0.1u_txx"], WAVE, { u: "u_n = H(t - 0.3)" }, 1)],
  [/carry each other/, rod(1, ["h_t = -u_x", "u_t = -h_x"], { h: "x", u: "0" }, { h: "no-flux", u: "no-flux" }, 1)],
  [/third derivative/, rod(1, ["u_t = v_xxx", "v_t = u_xxx"], { u: "x", v: "0" }, { u: "no-flux", v: "no-flux" }, 1)],
  [/may be a drift or not/, scalar("u_t = u_xx + (1 + x) u_x", "no-flux", { domain: LINE, initial: { u: "1" } })],
  [/order 3 or 4 along theta .* r = 0/, scalar("u_t = -lap(lap(u))", { all: "periodic", right: "no-flux" }, DISC)],
  [/conservation form/, scalar("u_t = lap(u) - u u_x", "no-flux", { domain: SQUARE, initial: { u: "1" } })],
])("what has no one answer is refused: %s", (message, problem) => {
  expect(() => run(problem, { cells: 8, steps: 2 })).toThrow(message);
});
