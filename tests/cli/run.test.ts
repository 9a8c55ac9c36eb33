import { expect, test } from "vitest";
import { STARTING_SCENARIO } from "../../src/scenario/presets/paper.ts";
import { cli, cliOn } from "../support/cli.ts";
import { expectWithin, scalar } from "../support/solve.ts";

const scenarioOf = (problem, solver = { cells: 8, steps: 4 }) => ({
  version: 1,
  problem,
  solver: { method: "amf3-radau", ...solver },
});

test("--json prints the documented report", () => {
  const plane = scalar("u_t = lap(u)", "dirichlet", { domain: { x: [-1, 1], y: [0, 1] }, exact: { u: "x + 2y" } });
  const { status, stdout, stderr } = cliOn(scenarioOf(plane), "run", "--json", "--at", "-0.3,0.55", "--at=1,1");
  const report = JSON.parse(stdout);
  expect([status, stderr]).toEqual([0, ""]);
  expect(report).toEqual({
    time: 1,
    steps: 4,
    rejected: 0,
    unsplitSteps: 0,
    warnings: [],
    notes: [],
    setupSeconds: expect.any(Number),
    seconds: expect.any(Number),
    species: {
      u: {
        min: -1,
        max: 3,
        mean: expect.closeTo(1, 12),
        // The variances of 9 even nodes on [−1, 1] and on [0, 2] are both 5/12.
        rms: expect.closeTo(Math.sqrt(1 + 10 / 12), 12),
        at: [expect.closeTo(0.8, 12), 3],
        error: { rms: expect.closeTo(0, 12), max: expect.closeTo(0, 12) },
        estimate: { rms: expect.closeTo(0, 12), max: expect.closeTo(0, 12) },
      },
    },
  });
});

test("the table for people has the title and the error", () => {
  const { stdout } = cliOn({ ...STARTING_SCENARIO, title: "Mine\u001b[2J" }, "run");
  expect(stdout).toMatch(/^Mine\ufffd\[2J\nt = 1 after 48 steps/);
  expectWithin(-Math.log10(/rms error\s+(\S+)/.exec(stdout)[1]), 3.27, 0.005);
});

test("warnings go to standard error or into the JSON, and --no-check skips only the estimate", () => {
  const { status, stdout, stderr } = cliOn(STARTING_SCENARIO, "run");
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^Warning: The boundary data move.*correction on\.\n$/)]);
  expect(stdout).toMatch(/^mean +1\.4978 ± 0\.0009$/m);
  const unchecked = cliOn(STARTING_SCENARIO, "run", "--json", "--no-check");
  const { warnings, species } = JSON.parse(unchecked.stdout);
  expect([unchecked.stderr, warnings.length, species.u.estimate]).toEqual(["", 1, undefined]);
});

test("a run that blows up exits with 1 and says when", () => {
  const { status, stderr } = cliOn(
    scenarioOf(scalar("u_t = lap(u) + u^2", "u_n = 0", { initial: { u: "10" } }), { cells: 8, tolerance: 1e-6 }),
    "run",
  );
  expect(status).toBe(1);
  expectWithin(Number(/t = ([\d.]+)/.exec(stderr)[1]), 0.1, 1e-4);
});

test.each([
  [["run"], /one scenario file/],
  [["run", "no-such-file.json"], /no such file/],
  [["fly"], /Unknown command "fly"/],
  [["--colour"], /--colour/],
  [["--json"], /--json does not apply/],
  [["--port", "eighty"], /--port.*whole number/],
])("%j is refused", (args, cause) => {
  const { status, stdout, stderr } = cli(...args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each([
  ["0.5", /has 1 coordinate; this domain needs x,y/],
  ["0.5,2", /outside the domain: y/],
  ["a,b", /not a point/],
])("--at %s is refused", (point, cause) => {
  const { status, stderr } = cliOn(STARTING_SCENARIO, "run", "--at", point);
  expect(status).toBe(2);
  expect(stderr).toMatch(cause);
});
