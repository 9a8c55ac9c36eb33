import { describe, expect, test } from "vitest";
import { caseOf } from "../../src/analysis/trust/warning.ts";
import { longWork } from "../../src/analysis/trust/work.ts";
import { solve } from "../../src/index.ts";
import { paperProblem } from "../../src/scenario/presets/paper.ts";
import { CUBE, expectWithin, scalar } from "../support/solve.ts";
import { cured, parabola, plate, rod, scenarioOf, warningsOf } from "./cases.ts";

test("a grid that is merely coarse is told by the estimate, which says how much finer to go", async () => {
  const scenario = scenarioOf(rod("u_t = 0.01u_xx", "u = 0", "sin(3pi x)"), { cells: 8, steps: 20 });
  const [{ kind, remedies }] = await warningsOf(scenario);
  expect([kind, await warningsOf(cured(scenario, remedies[0]))]).toEqual(["inaccurate", []]);
});

test.each([
  [
    "a smooth outlet without diffusion",
    rod("u_t = 20 - u - u_x", { left: "u = 80", right: "u_x = 0" }, "20 + 60exp(-2x)", { end: 3 }),
    { cells: 200, steps: 300 },
  ],
  ["a removable singularity", rod("u_t = u_xx + sin(x - 0.513)/(x - 0.513)", "u = 0", "0"), { cells: 40, steps: 40 }],
  [
    "a coefficient that is singular on a fixed side",
    rod("u_t = u_xx - u/x", "u = 0", "x(1-x)", { end: 0.1 }),
    { cells: 80, steps: 40 },
  ],
  [
    "a heated disc",
    plate("u_t = lap(u) + H(0.04 - (x - 0.5)^2 - (y - 0.5)^2)", "u = 0", "0", { end: 0.1 }),
    { cells: 100, steps: 100 },
  ],
  [
    "a side that is ramped up at once",
    rod("u_t = u_xx", { left: "u = 1 - exp(-t/1e-6)", right: "u_n = 0" }, "0"),
    { cells: 40, steps: 100 },
  ],
  [
    "a steep front in the data",
    rod("u_t = u_xx", "u_n = 0", "1/(1 + exp(2000(x - 0.5)))", { end: 0.1 }),
    { cells: 50, tolerance: 1e-5 },
  ],
  [
    "a solution that decays to nothing",
    rod("u_t = u_xx", "u = 0", "sin(pi x)", { end: 10 }),
    { cells: 32, tolerance: 1e-6 },
  ],
  ["a solution that changes sign by its equation", rod("u_t = u_xx - 3", "u_n = 0", "1"), { cells: 8, steps: 4 }],
  ["nothing at all", plate("u_t = 0", "u_n = 0", "0"), { cells: 64, steps: 100 }],
  ["a thin strip", plate("u_t = lap(u)", "u_n = 0", "cos(pi x)", { end: 0.1 }), { cells: [400, 2], steps: 400 }],
])("%s raises no warning", async (_, problem, solver) => {
  expect((await warningsOf(scenarioOf(problem, solver))).map(({ text }) => text)).toEqual([]);
});

describe("the estimate", () => {
  const mode = scalar("u_t = 0.1lap(u)", "dirichlet", { exact: { u: "exp(-0.2pi^2 t) sin(pi x) sin(pi y)" } });
  test.each([
    [paperProblem(2, 1), { cells: 96, steps: 48 }],
    [paperProblem(2, 1), { cells: 97, steps: 47, boundaryCorrection: true }],
    [paperProblem(2, 0), { cells: 96, steps: 48 }],
    [paperProblem(2, 1), { cells: 64, steps: 32, boundaryCorrection: true, timeErrorOnly: true }],
    [paperProblem(3, 1), { cells: 24, steps: 12 }],
    [mode, { cells: 64, steps: 32, method: "douglas" }],
    [mode, { cells: 50, tolerance: 1e-5, method: "amf3-radau" }],
    [mode, { cells: 64, tolerance: 1e-4, method: "rkc2" }],
    [mode, { cells: 48, steps: 2000, method: "euler" }],
    [mode, { cells: 256, steps: 3, method: "amf1-radau" }],
    [mode, { cells: [200, 6], steps: 100 }],
  ])("lies within 0.3 to 5 times the true error, case %#", async (problem, solver) => {
    const { error, estimate } = (await solve(scenarioOf(problem, solver), { estimate: true })).species.u;
    for (const norm of ["rms", "max"])
      expectWithin(Math.log(estimate[norm] / error[norm]), Math.log(1.5) / 2, Math.log(5 / 0.3) / 2);
  });

  test("is left out by the library unless it is asked for, while warnings are not", async () => {
    const { species, warnings } = await solve(scenarioOf(paperProblem(2, 1), { cells: 8, steps: 4 }));
    expect([species.u.estimate, warnings.length]).toEqual([undefined, 1]);
  });
});

describe("a failure names the term, the place and the cause", () => {
  const adaptive = { cells: 16, tolerance: 1e-6 };
  const equal = { cells: 16, steps: 20 };
  test.each([
    ["u_t = u_xx + u/(x - 0.5)", adaptive, /equations\[0\]: The term u\/\(x - 0.5\) is not finite at x = 0.5/],
    ["u_t = u_xx + u/(x - 0.5)", equal, /u\/\(x - 0.5\) is not finite at x = 0.5/],
    ["u_t = (u_x/(x - 0.53125))_x", equal, /is not finite at x = 0.53125/],
    ["u_t = u_xx + u sqrt(0.5 - t)", equal, /t = 0.5.*sqrt\(0.5 - t\)/],
    ["u_t = u_xx + u/(t - 0.5)^2", adaptive, /t = 0.4.*u\/\(t - 0.5\)\^2/],
    ["u_t = -3sqrt(u) - 1", equal, /sqrt\(u\).* x = .*max\(u, 0\)/],
    ["u_t = -3sqrt(u) - 1", adaptive, /sqrt\(u\).* x = .*max\(u, 0\)/],
    ["u_t = u_xx + log(u - 1.5)", adaptive, /log\(u - 1.5\) is not finite at x = .*where u = /],
    ["u_t = 0.01u_xx + exp(u)", adaptive, /x = 0,.*driven by the term exp\(u\)/],
    ["u_t = u_xx + u^3", { ...equal, method: "rkc2", steps: 200 }, /blows up near t = 0.[12].*u\^3/],
    ["u_t = u_xx", { ...equal, steps: 200, method: "euler", cells: 64 }, /times too long/],
    ["u_t = -u_xx", { ...adaptive, cells: 64 }, /Diffusion runs backward/],
    ["u_t = u_xx", { ...adaptive, tolerance: 1e-300 }, /^solver.tolerance: Double precision/],
    [
      "u_t = u_xx",
      { ...adaptive, tolerance: { relative: 0, absolute: 1e-300 } },
      /^solver.tolerance: Double precision/,
    ],
    ["u_t = u_xx", { ...equal, steps: 1e12 }, /^solver.steps: .*too many/],
  ])("%s with %j", async (equation, solver, cause) => {
    await expect(solve(scenarioOf(rod(equation, "u_n = 0", "1.5 + 0.5cos(pi x)"), solver))).rejects.toThrow(cause);
  });
});

test("absurd work is refused, or announced with its time", async () => {
  const endless = scenarioOf({ ...parabola, end: 1e300 }, { cells: 16, tolerance: 1e-6, method: "rkc2" });
  await expect(solve(endless)).rejects.toThrow(/^solver.method: RKC2.*steps to reach the end/);
  const factors = Array.from({ length: 150 }, (_, k) => `(2 + sin(${k}x y + z t))`).join("");
  const swollen = scalar("u_t = lap(u)", "neumann", {
    domain: CUBE,
    exact: { u: `(${factors})_xx` },
    manufactured: true,
  });
  await expect(solve(scenarioOf(swollen, { cells: 4, steps: 2 }))).rejects.toThrow(/^problem.exact.u: .*swell/);
  const cube = scalar("u_t = lap(u)", "u = 0", { domain: CUBE, initial: { u: "1" } });
  const [{ text }] = longWork(caseOf(scenarioOf(cube, { cells: 214, steps: 100, method: "radau" })));
  expect(text).toMatch(/take roughly \d+ (minute|hour)s/);
});

test.each(["bdf", "irkc", "rkc2"])("%s splits nothing, and is never said to stall", async (method) => {
  const problem = plate("u_t = 1e3lap(u) + 1e4t - 1e4u", "u = 0", "0");
  const warnings = await warningsOf(scenarioOf(problem, { cells: 12, steps: 20, method }), false);
  expect(warnings.map(({ kind }) => kind)).not.toContain("stalled");
});
