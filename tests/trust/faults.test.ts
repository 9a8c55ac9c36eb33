import { describe, expect, test } from "vitest";
import { paperProblem } from "../../src/scenario/presets/paper.ts";
import { CUBE, scalar } from "../support/solve.ts";
import { cured, parabola, plate, rod, scenarioOf, warningsOf } from "./cases.ts";

const FAULTS = [
  ["unstable", /1.28 times too long/, parabola, { cells: 16, steps: 40, method: "euler" }],
  [
    "unstable",
    /stability limit of Forward Euler.* need steps shorter than 2\/ρ/,
    rod("u_t = 0.0005u_xx - u_x", "periodic", "sin(2pi x)"),
    { cells: 256, steps: 300, method: "euler" },
  ],
  [
    "peclet",
    /reaches about 63/,
    rod("u_t = 0.001u_xx - u_x", { left: "u = 1", right: "u = 0" }, "0", { end: 5 }),
    { cells: 16, tolerance: 1e-6 },
  ],
  [
    "peclet",
    /reaches about/,
    rod("u_t = 0.005u_xx - u u_x", { left: "u = 1 - exp(-9t)", right: "u = 0" }, "0"),
    { cells: 20, steps: 200 },
  ],
  ["ripples", /rough start/, plate("u_t = lap(u)", "u = 0", "1"), { cells: 32, steps: 4 }],
  ["ripples", /rough start/, rod("u_t = u_xx", "u_n = 0", "H(x - 0.5)"), { cells: 100, steps: 10, method: "douglas" }],
  ["stalled", /lags behind/, plate("u_t = 1e5lap(u) + 1e6t", "u = 0", "0"), { cells: 32, steps: 20 }],
  [
    "too-fine",
    /cos\(6.28319\*t\) in the left condition/,
    rod("u_t = u_xx", { left: "u = 1 - cos(2pi t)", right: "u_n = 0" }, "0", { end: 24 }),
    { cells: 16, steps: 8 },
  ],
  [
    "too-fine",
    /at t = 0.37/,
    rod("u_t = u_xx + 1e4H(t - 0.37)exp(-(t - 0.37)/1e-4)", "u_n = 0", "0"),
    { cells: 8, steps: 10 },
  ],
  ["too-fine", /for the steps/, rod("u_t = u_xx + 1e4H(1e-4 - t)", "u_n = 0", "0"), { cells: 8, steps: 10 }],
  [
    "too-fine",
    /initial value of u.*x = 0.53/,
    rod("u_t = u_xx", "u_n = 0", "exp(-(x - 0.53)^2/1e-6)"),
    { cells: 16, tolerance: 1e-5 },
  ],
  [
    "too-fine",
    /initial value of u.*x = 0.41/,
    rod("u_t = u_xx", "u_n = 0", "exp(-(x - rand)^2/1e-6)", { parameters: { rand: 0.41 } }),
    { cells: 16, tolerance: 1e-5 },
  ],
  ["too-fine", /for the grid/, rod("u_t = 1e-5u_xx", "u = 0", "sin(64pi x)"), { cells: 16, steps: 10 }],
  [
    "too-fine",
    /for the grid/,
    plate("u_t = lap(u) + H(0.0001 - (x - 0.41)^2 - (y - 0.67)^2)", "u_n = 0", "0", { end: 0.01 }),
    { cells: 10, steps: 40 },
    "costly",
  ],
  [
    "singular",
    /blows up near t = 1: .*u\^2/,
    rod("u_t = u_xx + u^2", "u_n = 0", "1", { end: 2 }),
    { cells: 8, steps: 5 },
    "costly",
  ],
  ["singular", /singular at t = 0.53/, rod("u_t = u_xx + 1/(t - 0.53)", "u_n = 0", "0"), { cells: 8, steps: 10 }],
  [
    "singular",
    /singular at x = 0.53/,
    rod("u_t = u_xx + u/(x - 0.53)^2/1e6", "u = 0", "x(1-x)"),
    { cells: 10, steps: 10 },
  ],
  [
    "backward",
    /diffusivity of u along x is negative/,
    { ...parabola, equations: ["u_t = -0.1u_xx"] },
    { cells: 16, steps: 10 },
  ],
  ["backward", /near x/, { ...parabola, equations: ["u_t = ((x - 0.2) u_x)_x/100"] }, { cells: 16, steps: 10 }],
  [
    "negative",
    /u has gone negative/,
    rod("u_t = 1e-3u_xx - 0.1u/(1e-4 + u)", { left: "u = 1", right: "u_x = 0" }, "1", { end: 3600 }),
    { cells: 200, steps: 1000 },
  ],
  [
    "skipped",
    /too long for how fast the solution grows.* at 1 in a quick run/,
    rod("u_t = 0.01u_xx + 1e4u(1 - u)", "u_n = 0", "0.01", { end: 10 }),
    { cells: 40, steps: 100 },
  ],
  [
    "skipped",
    /at 106 here, and at 25.7/,
    rod("u_t = (1e-6u_xx + 0.013)/(1 + 800H(u + 0.05)H(0.05 - u))", "u_n = 0", "-11.3", { end: 9000 }),
    { cells: 20, steps: 20 },
  ],
  [
    "unstable",
    /stability limit of AMF₁.*Use AMF₃/,
    scalar("u_t = lap(u) + 1.6(u_xy + u_xz + u_yz)", "periodic", { domain: CUBE, initial: { u: "sin(2pi x)" } }),
    { cells: 12, steps: 100, method: "amf1-radau" },
  ],
  ["uncorrected", /boundary data move/, paperProblem(2, 1), { cells: 96, steps: 48 }],
  [
    "jump",
    /x = 0.3 .*Use 20 cells/,
    rod("u_t = ((1 + 9H(x - 0.3)) u_x)_x", { left: "u = 0", right: "u = 1" }, "0", { end: 5 }),
    { cells: 16, steps: 40 },
  ],
  [
    "misread",
    /"ux" is read as a product.*u_x/,
    { ...parabola, equations: ["u_t = u_xx - ux"] },
    { cells: 32, steps: 40 },
  ],
];

describe("a fault is named without the estimate, and its remedy removes it", () => {
  test.each(FAULTS)("%s: %s", async (kind, text, problem, solver, isCostly) => {
    const scenario = scenarioOf(problem, solver);
    const [warning] = await warningsOf(scenario, false);
    expect(warning).toMatchObject({ kind, text: expect.stringMatching(text) });
    expect((await warningsOf(scenario))[0].kind).toBe(kind);
    if (!warning.remedies.length || isCostly) return;
    const left = await warningsOf(cured(scenario, warning.remedies[0]), false);
    expect(left.map((one) => one.kind)).not.toContain(kind);
  });
});
