import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { DIFFERENCES_IDS } from "../../src/scenario/types.ts";
import { SCHEMES } from "../../src/space/schemes.ts";
import { digits, expectWithin, LINE, order, run, scalar } from "../support/solve.ts";

const made = (equation, sides, u, rest) =>
  scalar(equation, sides, { exact: { u }, manufactured: true, end: 0.1, ...rest });
const SHORT = { method: "amf3-radau", steps: 100 };

describe.each(DIFFERENCES_IDS)("%s", (differences) => {
  test("has its declared order", () => {
    // A limiter clips extremes, so this solution has none along the flow.
    const problem = made("u_t = (x - 0.4) u_x - u", "dirichlet", "exp(2x + t)", { domain: LINE, end: 1 });
    const waves = made("u_t = -u_x + 0.5u_y", "periodic", "sin(2pi(x + y - t))");
    const found =
      differences === "limited"
        ? order(problem, { ...SHORT, cells: 64, differences })
        : order(waves, { ...SHORT, cells: 32, differences });
    if (differences === "limited") expect(found).toBeGreaterThan(SCHEMES.limited.order - 0.15);
    else expectWithin(found, SCHEMES[differences].order, 0.15);
  });

  test("keeps the mass on a periodic axis, with a nonlinear flux", () => {
    const problem = scalar("u_t = 0.01u_xx - (sin(2pi x) u + u^2)_x", "periodic", {
      domain: LINE,
      initial: { u: "1 + cos(2pi x)" },
      end: 0.05,
    });
    expectWithin(run(problem, { cells: 23, steps: 10, differences }).species.u.mean, 1, 1e-13);
  });
});

describe.each(["upwind1", "upwind3", "limited"])("%s", (differences) => {
  const solver = { cells: 200, steps: 300, method: "amf3-radau", differences };

  test.each([
    ["u u_x", 0.5],
    ["(u^2/2)_x", 0.5],
    ["3u^2 u_x", 1],
  ])("moves the shock of %s at the speed %d", (term, speed) => {
    const problem = scalar(
      `u_t + ${term} = 0`,
      { left: "u = 1", right: "free" },
      { domain: LINE, initial: { u: "H(0.2 - x)" }, end: 0.4 },
    );
    expectWithin(run(problem, solver).species.u.mean, 0.2 + 0.4 * speed, 1e-6);
  });

  test("opens a fan where the speed passes zero", () => {
    const problem = scalar("u_t + (u^2/2)_x = 0", "u_n = 0", {
      domain: { x: [-1, 1] },
      initial: { u: "sign(x)" },
      end: 0.5,
    });
    expectWithin(run(problem, solver, [[0.1]]).species.u.at[0], 0.2, 0.025);
  });

  test("keeps the mass in a closed box, on any nodes", () => {
    const keeps = (cells, width, equation) => {
      const problem = scalar(equation, "no-flux", { initial: { u: "1 + x y" }, end: 0.05 });
      const cluster = width && { y: { at: 0.3, width } };
      expectWithin(run(problem, { cells, steps: 10, differences, cluster }).species.u.mean, 1.25, 1e-13);
    };
    const equations = fc.constantFrom("u_t = 0.01lap(u) - u_x + 2u_y", "u_t = div(0.01grad(u) - [y - 0.5, x] u^2)");
    fc.assert(fc.property(fc.integer({ min: 4, max: 12 }), fc.constantFrom(undefined, 0.1), equations, keeps), {
      numRuns: 2,
    });
  });
});

test.each([
  ["dirichlet", 6.54],
  ["neumann", 6.39],
])("with central4 and %s sides, Problem 1 has the digits of an independent solver", (side, expected) => {
  const problem = made("u_t = 0.1lap(u)", side, "10x(1-x)y(1-y)e^t + exp(2x-y-t)", { end: 1 });
  expectWithin(
    digits(problem, { cells: 96, steps: 48, differences: "central4", boundaryCorrection: true }),
    expected,
    0.02,
  );
});

test.each([
  ["central2", 2],
  ["central4", 4],
])("on clustered nodes, %s has order %i with a coefficient that varies", (differences, expected) => {
  const problem = made("u_t = ((1 + x) u_x)_x - u_x", "dirichlet", "tanh(20(x - 0.3)) exp(-t)", { domain: LINE });
  const cluster = { x: { at: 0.3, width: 0.05 } };
  expectWithin(order(problem, { ...SHORT, cells: 64, differences, cluster }), expected, 0.15);
});

test("on clustered nodes, a narrow source is no cause for a warning, and a delta has the integral 1", async () => {
  const problem = scalar("u_t = u_xx + 1000exp(-((x - 0.3)/0.001)^2)", "u = 0", {
    domain: LINE,
    initial: { u: "0" },
    end: 3,
  });
  const solver = { method: "amf3-radau", cells: 100, tolerance: 1e-5, cluster: { x: { at: 0.3, width: 0.001 } } };
  const { warnings, species } = await solve({ version: 1, problem, solver }, { at: [[0.8]], estimate: true });
  expect(warnings).toEqual([]);
  expectWithin(species.u.at[0], Math.sqrt(Math.PI) * 0.06, species.u.estimate.max);
  for (const place of [0, 0.2999, 0.77, 1]) {
    const release = scalar("u_t = 0", "u_n = 0", { domain: LINE, initial: { u: `delta(x - ${place})` } });
    expectWithin(run(release, solver).species.u.mean, 1, 1e-10);
  }
});

test.each([
  [/coefficient that jumps/, "u_t = ((1 + H(x - 0.3)) u_x)_x", "u = 0", { differences: "central4" }],
  [/periodic axis only/, "u_t = -u_xxxx", "no-flux", { differences: "central4" }],
  [/at least 4 cells/, "u_t = -u_x", "periodic", { differences: "limited", cells: 3 }],
  [/not supported on a periodic axis/, "u_t = u_xx", "periodic", { cluster: { x: { at: 0, width: 1 } } }],
  [/no such coordinate/, "u_t = u_xx", "u = 0", { cluster: { r: { at: 0, width: 1 } } }],
  [/width must be above/, "u_t = u_xx", "u = 0", { cluster: { x: { at: 0, width: 0 } } }],
])("refused: %s", (message, equation, sides, solver) => {
  const problem = scalar(equation, sides, { domain: LINE, initial: { u: "0" } });
  expect(() => run(problem, { cells: 8, steps: 1, ...solver })).toThrow(message);
});
