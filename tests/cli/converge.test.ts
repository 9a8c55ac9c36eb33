import { expect, test } from "vitest";
import { paperProblem } from "../../src/scenario/presets/paper.ts";
import { cliOn } from "../support/cli.ts";
import { LINE, scalar } from "../support/solve.ts";

const scenarioOf = (solver, problem = paperProblem(2, 1)) => ({
  version: 1,
  problem,
  solver: { cells: 24, method: "amf2-radau", ...solver },
});

test("the table has four levels with the paper's digits", () => {
  const { stdout, status } = cliOn(scenarioOf({ steps: 12 }), "converge");
  const rows = stdout
    .split("\n")
    .filter((line) => /^\d/.test(line))
    .map((line) => line.split(/\s+/));
  expect(rows.map((row) => [row[0], row[1], row[5]])).toEqual([
    ["24", "12", "2.79"],
    ["48", "24", "3.02"],
    ["96", "48", "3.27"],
    ["192", "96", "3.54"],
  ]);
  expect([status, stdout.includes("predicts order 1")]).toEqual([0, true]);
});

test("--json prints the documented study", () => {
  const level = {
    h: expect.any(Number),
    tau: expect.any(Number),
    status: "ok",
    error: { rms: expect.any(Number), max: expect.any(Number) },
    failure: null,
  };
  expect(JSON.parse(cliOn(scenarioOf({ steps: 12 }), "converge", "--levels", "2", "--json").stdout)).toEqual({
    measures: "total",
    against: "exact",
    predictedOrder: 1,
    warnings: [expect.stringMatching(/boundary data move/), expect.stringMatching(/takes a third/)],
    levels: [
      { ...level, cells: [24, 24], steps: 12, order: null },
      { ...level, cells: [48, 48], steps: 24, order: { rms: expect.closeTo(0.76, 1), max: expect.any(Number) } },
    ],
  });
});

test("two grids that agree by accident keep their status, and are doubted", () => {
  const bar = scalar(
    "u_t = ((1 + 9H(x - 0.3)) u_x)_x",
    { left: "u = 0", right: "u = 1" },
    { domain: LINE, initial: { u: "0" }, end: 5 },
  );
  const { levels, warnings } = JSON.parse(
    cliOn(scenarioOf({ cells: 16, steps: 40 }, bar), "converge", "--json").stdout,
  );
  expect(levels[0].status).toBe("round-off");
  expect(warnings).toEqual([
    expect.stringMatching(/jump at x = 0\.3.*Use 20 cells/),
    expect.stringMatching(/by chance/),
  ]);
});

test("a failed level is marked, and the exit status is 1", () => {
  const { stdout, stderr, status } = cliOn(scenarioOf({ cells: 8, steps: 64, method: "euler" }), "converge", "--json");
  expect(JSON.parse(stdout).levels.map((level) => level.status)).toEqual(["ok", "ok", "failed", "failed"]);
  expect([status, /At 32 cells/.test(stderr)]).toEqual([1, true]);
});

test("with a tolerance and no exact solution, it says what it did", () => {
  const { stdout } = cliOn(
    scenarioOf(
      { cells: 8, tolerance: 1e-3 },
      scalar("u_t = 0.1lap(u)", "u = 0", { initial: { u: "sin(pi x)sin(pi y)" } }),
    ),
    "converge",
    "--levels",
    "2",
  );
  expect(stdout).toMatch(/against a finer run[\s\S]*needs equal steps/);
});

test.each([
  ["0", /whole number/],
  ["12", /too fine a grid.*limit/],
])("--levels %s is refused at once", (levels, cause) => {
  const { status, stderr } = cliOn(scenarioOf({ steps: 12 }), "converge", "--levels", levels);
  expect(status).toBe(2);
  expect(stderr).toMatch(cause);
});
