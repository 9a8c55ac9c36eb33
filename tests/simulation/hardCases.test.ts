import { expect, test } from "vitest";
import { readProblem } from "../../src/scenario/problem.ts";
import { difference, jointNorms } from "../../src/simulation/difference.ts";
import { expectWithin, LINE, run, scalar } from "../support/solve.ts";

const fromZero = (rate, end = 1, sides = "u_n = 0") =>
  scalar(`u_t = ${rate}`, sides, { domain: LINE, initial: { u: "0" }, end });
const adaptive = (tolerance) => ({ cells: 8, tolerance, method: "amf3-radau" });

test("an iteration that cycles across a steep reaction is not taken for a converged one", () => {
  expectWithin(run(fromZero("tanh(1000(0.5 - u))"), adaptive(1e-6)).species.u.mean, 0.5, 1e-5);
  // u + exp(1000(u − ½))/1000 = t.
  expectWithin(run(fromZero("1/(1 + exp(1000(u - 0.5)))"), adaptive(1e-8)).species.u.mean, 0.506202, 1e-6);
});

test.each(["amf2-radau", "radau", "douglas", "hundsdorfer-verwer"])(
  "%s never looks past the end of a step",
  (method) => {
    for (const steps of [10, 15, 27]) {
      expectWithin(
        run(fromZero("sqrt(0.3 - t)", 0.3), { cells: 4, steps, method }).species.u.mean,
        (2 / 3) * 0.3 ** 1.5,
        2e-3,
      );
      expect(run(fromZero("u_xx", 0.3, "u = H(t - 0.3)"), { cells: 8, steps, method }).species.u.max).toBe(0);
    }
  },
);

test.each([
  ["100H(t - x)H(x + 0.01 - t)", 2],
  ["1000H(min(x - 0.2, 0.3 - x, t - 0.3, 0.301 - t))", 1],
  ["1e9H(t - 1e-9)H(2e-9 - t)", 1e6],
  ["1e9H(1e-9 - t)", 1000],
])("the pulse %s delivers its whole dose", (rate, end) => {
  const { min, max } = run(fromZero(rate, end), adaptive(1e-6)).species.u;
  expectWithin(max, 1, 1e-4);
  if (!rate.includes("min")) expectWithin(min, 1, 1e-4);
});

test.each([
  ["t x^n", 1e-12],
  ["t abs(x)^2", 1e-12],
  ["t (x^2)^2.5", 0.02],
  ["t (x^2)^1.5", 0.02],
  ["t/(1 + exp(1000(x + 2)))", 1e-12],
  ["t/cosh(1000(x + 2))^2", 1e-12],
  ["t (1 + exp(1000(x + 2)))^-2", 1e-12],
  ["t sqrt(max(0, x - 2))", 1e-12],
])("the manufactured solution %s has finite derivatives", (exact, tolerance) => {
  const problem = scalar("u_t = u_xx", "neumann", {
    domain: { x: [-1, 1] },
    parameters: { n: 1 },
    exact: { u: exact },
    manufactured: true,
  });
  expect(run(problem, { cells: 64, steps: 20, boundaryCorrection: true }).species.u.error.max).toBeLessThan(tolerance);
});

test("a tolerance below round-off is refused, and does not hang", () => {
  expect(() => run({ ...fromZero("u_xx"), initial: { u: "cos(pi x)" } }, adaptive(1e-20))).toThrow(
    /^solver.tolerance: Double precision/,
  );
});

test("a condition that loses its value on the way is named", () => {
  expect(() => run(fromZero("u_xx", 1, "(1 - t)u_n + u = 1"), { cells: 8, steps: 10 })).toThrow(
    /t = 1: problem.boundary.u.left/,
  );
});

test("a zero pivot in the reaction block does not depend on the order of the equations", () => {
  const equations = ["u_t = 10u + 20v", "v_t = -20u - 30v"];
  const rest = {
    domain: LINE,
    initial: { u: "1", v: "0" },
    boundary: { u: { all: "u_n = 0" }, v: { all: "v_n = 0" } },
    end: 0.2,
  };
  const [given, swapped] = [equations, equations.toReversed()].map(
    (list) => run({ ...rest, equations: list }, { cells: 2, steps: 1, method: "douglas" }).species.u.mean,
  );
  expectWithin(given, swapped, 1e-6);
});

test.each([1, 1e-130, 1e-160, 1e-200, 1e-300])("norms of values near %d do not underflow", (size) => {
  const spec = scalar("u_t = 0", "u_n = 0", { domain: LINE, initial: { u: `-${size}x` }, exact: { u: "0" } });
  const { rms, error } = run(spec, { cells: 4, steps: 1 }).species.u;
  const problem = readProblem(spec);
  const line = (slope) => ({ cells: [4], values: Float64Array.from([0, 1, 2, 3, 4], (i) => (slope * i) / 4) });
  const joint = jointNorms(problem, [4], [difference(problem, 0, line(size), line(2 * size))]);
  for (const value of [rms, error.rms, joint.rms]) expectWithin(value / size, Math.sqrt(30 / 16 / 5), 1e-15);
});

test.each([undefined, { x: { at: 0.3, width: 0.1 } }])(
  "a travelling pulse reaches every node, clustered as %j",
  (cluster) => {
    const { min, max } = run(fromZero("1e4 H(t - x) H(x + 1e-4 - t)", 1.5), { ...adaptive(1e-6), cluster }).species.u;
    expect([min, max]).toEqual([expect.closeTo(1, 6), expect.closeTo(1, 6)]);
  },
);

test("a parameter named rand is no random number", () => {
  const problem = { ...fromZero("0"), parameters: { rand: 2 }, initial: { u: "sin(rand x)/x" } };
  expectWithin(run(problem, adaptive(1e-6)).species.u.max, 2, 1e-6);
});
