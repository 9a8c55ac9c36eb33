import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkedRun } from "../../src/analysis/trust/checkedRun.ts";
import { unresolvedData } from "../../src/analysis/trust/resolution.ts";
import { caseOf } from "../../src/analysis/trust/warning.ts";
import { readProblem } from "../../src/scenario/problem.ts";
import { switchesOf } from "../../src/simulation/switches.ts";
import { countModules } from "../support/modules.ts";
import { expectWithin, LINE, run, SQUARE, scalar } from "../support/solve.ts";

const VARIABLE = { method: "amf3-radau", cells: 4, tolerance: 1e-6 };
const list = (length, f) => Array.from({ length }, (_, k) => f(k));
const tableOf = (places, values) => ({ axes: [places], values });
/** With closed ends, the mean gains the integral of the source. */
const rod = (source, rest = {}) =>
  scalar(`u_t = u_xx + ${source}`, "u_n = 0", { domain: LINE, initial: { u: "0" }, ...rest });
const checked = (problem, solver, at) =>
  checkedRun({ version: 1, problem, solver: { method: "amf3-radau", ...solver } }, { estimate: true, at });
const SPIKE = { tables: { q: tableOf([0.31, 0.3101, 0.3102], [0, 1e4, 0]) } };

describe("variable steps land on jumps and kinks", () => {
  test.each([
    ["1e6H(1e-6 - mod(t, 0.01))", { end: 0.045 }, 5],
    ["sign(sin(2pi t) - 0.5)", { end: 30 }, -10],
    ["floor(t)", { end: 10 }, 45],
    ["atan2(sin(t), cos(t))", { end: "3pi/2" }, Math.PI ** 2 / 8],
    ["q(t)", SPIKE, 1],
    ["q((t - 1e6)/3600)/3600", { ...SPIKE, start: 1e6, end: 1e6 + 3600 }, 1],
    ["q(mod(t, 0.5))", { ...SPIKE, end: 10 }, 20],
    ["2t q(t^2)", SPIKE, 1],
    ["0", { ...SPIKE, equations: ["u_t = -u_xx - q(t) - mod(t, 0.1)"], start: 1, end: 0 }, 1.05],
    [
      "q(x, t)",
      {
        tables: {
          q: {
            axes: [
              [0, 1],
              [0.6, 0.6001, 0.6002],
            ],
            values: [0, 0, 1e4, 3e4, 0, 0],
          },
        },
      },
      2,
    ],
  ])("%s", (source, rest, mean) => {
    expectWithin(run(rod(source, rest), VARIABLE).species.u.mean, mean, 1e-6 * Math.abs(mean));
  });

  test("however many there are", () => {
    const hours = tableOf(
      list(8761, (k) => k),
      list(8761, (k) => k % 2),
    );
    const timesOf = (problem) => [...switchesOf(readProblem(problem), 0, problem.end)].map(({ after }) => after);
    const kinks = timesOf(rod("w(t/3600)", { tables: { w: hours }, end: 8760 * 3600 }));
    expect(kinks.map(Math.round)).toEqual(list(8759, (k) => 3600 * (k + 1)));
    expect(timesOf(rod("floor(t)", { end: 2500.5 }))).toHaveLength(2500);
  });

  test("and on a narrow peak in a table of the species", () => {
    const tables = { c: tableOf([0.3, 0.3001, 0.3002], [1, 4001, 1]) };
    expectWithin(run(rod("1/c(u)", { tables }), { ...VARIABLE, tolerance: 1e-8 }).species.u.mean, 0.6, 1e-4);
  });

  test("and on a window made of floor or mod", () => {
    for (const window of ["floor(u + 0.4) - floor(u + 0.3999)", "H(1e-4 - mod(u - 0.6, 2))"])
      expectWithin(run(rod(`1 - 0.999(${window})`), { ...VARIABLE, tolerance: 1e-8 }).species.u.mean, 0.9001, 1e-3);
  });
});

describe("a jump in space", () => {
  const startOf = (initial, domain, at) =>
    run(scalar("u_t = 0lap(u)", "u_n = 0", { domain, initial: { u: initial } }), { cells: 8, steps: 1 }, at).species.u
      .at;

  test.each([
    ["floor(2x)", [0, 0.5, 1]],
    ["mod(x, 0.5)", [0, 0.25, 0.5]],
    ["(-1)^floor(2x)", [1, 0, -1]],
    ["abs(mod(2x, 1) - 0.5)", [0.5, 0.5, 0.5]],
    ["sign(x - 0.5)^2", [1, 1, 1]],
    ["if(x < 0.5, 2, if(x < 0.7, 4, 9))", [2, 3, 9]],
  ])("%s takes the mean of its sides, and the inside value at the ends", (initial, expected) => {
    for (const [k, value] of startOf(initial, LINE, [[0], [0.5], [1]]).entries())
      expectWithin(value, expected[k], 1e-12);
  });

  test("leaves no seam along the cut of an angle", () => {
    expectWithin(startOf("cos(atan2(y - 0.5, x - 0.5))", SQUARE, [[0.25, 0.5]])[0], -1, 1e-12);
  });

  test("is differenced", () => {
    expectWithin(run(rod("(floor(4x))_x"), { cells: 16, steps: 4 }).species.u.mean, 3, 1e-10);
  });

  test("warns where the grid moves it", async () => {
    const { report } = await checked(rod("0", { initial: { u: "floor(3.1x)" }, end: 0.01 }), { cells: 40, steps: 50 });
    expect(report.warnings.join()).toMatch(/jump at x = 0.967742.*Use 62 cells/);
  });
});

test.each([
  ["-1 - acosh(u)", "1.5", /acosh\(u\) out of its domain/],
  ["-1 + log10(u)", "0.5", /log10\(u\) out of its domain/],
  ["1 + atanh(u)", "0.5", /atanh\(u\)/],
])("%s is blamed for leaving its domain", (source, u, message) => {
  expect(() => run(rod(source, { initial: { u } }), { ...VARIABLE, tolerance: 1e-3 })).toThrow(message);
});

test("a pole at a centre is blamed, and not the 1/r of a derivative", () => {
  const problem = scalar(
    "u_t = u_rr + u_r/r - u/r^2",
    { right: "u = 0" },
    { domain: { r: [0, 1] }, initial: { u: "r" } },
  );
  expect(() => run(problem, { cells: 4, steps: 1 })).toThrow(/term u\/r\^2 is not finite at r = 0. Give u a value/);
});

describe("the estimate lies within 0.3 to 5 times the error", () => {
  const steady = (equation, k, ends) =>
    scalar(equation, ends, { domain: LINE, tables: { k }, initial: { u: "x" }, end: 20 });
  // Kirchhoff's ∫k du is linear in x: u + u² up to the kink at u = ½, and then of slope 2.
  const kirchhoff = (x) => (1.75 * x < 0.75 ? Math.sqrt(0.25 + 1.75 * x) - 0.5 : 0.5 + (1.75 * x - 0.75) / 2);
  const resistance = (x) => Math.min(x, 0.313) + Math.max(0, x - 0.313) / 10;

  test.each([
    ["(k(u) u_x)_x", tableOf([0, 0.5], [1, 2]), kirchhoff, /^$/],
    [
      "(k(x) u_x)_x",
      tableOf([0.313 - 1e-7, 0.313], [1, 10]),
      (x) => resistance(x) / resistance(1),
      /^The jump at x = 0.313/,
    ],
  ])("for %s", async (flux, k, exact, warning) => {
    const places = list(21, (i) => [i / 20]);
    const problem = steady(`u_t = ${flux}`, k, { left: "u = 0", right: "u = 1" });
    const { report } = await checked(problem, { cells: 20, tolerance: 1e-7 }, places);
    const error = Math.max(...report.species.u.at.map((value, i) => Math.abs(value - exact(places[i][0]))));
    expect(report.species.u.estimate.max / error).toBeGreaterThan(0.3);
    expect(report.species.u.estimate.max / error).toBeLessThan(5);
    expect(report.warnings.join()).toMatch(warning);
  });
});

describe("a table that is finer than the grid or the steps", () => {
  const grain = (k) => (Math.sin(k) * 1e4) % 1;
  const picture = (size, f) => {
    const axis = list(size, (k) => k / (size - 1));
    const map = { axes: [axis, axis], values: list(size * size, (k) => f(k % size, Math.floor(k / size), k)) };
    return scalar("u_t = lap(u)", "u_n = 0", { tables: { map }, initial: { u: "map(x, y)" } });
  };
  const hourly = list(721, (h) => 10 + 5 * Math.sin((Math.PI * h) / 12 + 1) + 0.3 * grain(h));
  const month = rod("w(t)", {
    tables: {
      w: tableOf(
        list(721, (h) => h),
        hourly,
      ),
    },
    end: 720,
  });
  const findings = (problem, solver) =>
    unresolvedData(caseOf({ problem, solver: { method: "amf2-radau", ...solver } }));

  test.each([
    ["a pulse", rod("q(t)", SPIKE), { cells: 8, steps: 77 }],
    ["a dose at the start", rod("q(t)", { tables: { q: tableOf([0, 1e-4], [2e4, 0]) } }), { cells: 8, steps: 77 }],
    ["a daily cycle", month, { cells: 8, steps: 30 }],
    ["a narrow source", rod("q(x)", SPIKE), { cells: 64, steps: 8 }],
    ["stripes", picture(65, (i) => i % 2), { cells: 32, steps: 8 }],
    ["one bright pixel", picture(65, (i, j) => Number(i === 21 && j === 37)), { cells: 32, steps: 8 }],
  ])("warns of %s, until a remedy is applied", (_, problem, solver) => {
    const [warning] = findings(problem, solver);
    expect(warning.text).toMatch(/^The table \w+ in .* is too fine/);
    expect(findings(problem, { ...solver, ...warning.remedies.at(-1).solver })).toEqual([]);
  });

  test.each([
    ["a quick rise", rod("q(t)", { tables: { q: tableOf([0, 1e-4], [0, 1]) } }), { cells: 8, steps: 77 }],
    ["hourly data in steps of two hours", month, { cells: 8, steps: 360 }],
    [
      "a photograph",
      picture(256, (i, j, k) => Number(Math.hypot(i - 99, j - 140) < 70) + 0.2 * grain(k)),
      { cells: 128, steps: 8 },
    ],
  ])("is silent about %s", (_, problem, solver) => {
    expect(findings(problem, solver)).toEqual([]);
  });
});

test("a slider compiles nothing anew for a copy of the same table", () => {
  const problem = rod("a k(u) + k(t)", { tables: { k: tableOf([0, 0.3, 1], [1, 2, 0.5]) } });
  const solve = (a) => run(structuredClone({ ...problem, parameters: { a } }), VARIABLE).species.u.mean;
  const first = solve(1);
  const made = countModules();
  expect(solve(1.5)).toBeGreaterThan(first);
  expect(made.count).toBe(0);
});

test("wild tables and arguments give a result or a message", () => {
  const wild = fc.constantFrom(0, 1, -1, 0.5, 5e-324, 1e-300, 1e15, 1e308, -1e308);
  const places = fc.uniqueArray(wild, { minLength: 3, maxLength: 3 }).map((axis) => axis.toSorted((a, b) => a - b));
  const argument = fc.constantFrom(
    "t",
    "x",
    "u",
    "1/x",
    "1e308t",
    "log(u - 1)",
    "mod(t, 0)",
    "floor(1e300t)",
    "1/(t - 0.5)",
  );
  fc.assert(
    fc.property(places, fc.tuple(wild, wild, wild), argument, (axis, values, text) => {
      try {
        const problem = rod(`q(${text})`, { tables: { q: tableOf(axis, values) } });
        expect(run(problem, { ...VARIABLE, tolerance: 1e-2 }).species.u.mean).not.toBeNaN();
      } catch (error) {
        expect(["RunError", "ScenarioError"], error.stack).toContain(error.name);
      }
    }),
    { numRuns: 10 },
  );
});
