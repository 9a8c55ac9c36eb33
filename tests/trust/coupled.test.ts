import { expect, test } from "vitest";
import { warningsOf } from "../../src/analysis/trust/assessment.ts";
import { caseOf, isNote } from "../../src/analysis/trust/warning.ts";
import { solve } from "../../src/index.ts";
import { LINE, SQUARE } from "../support/solve.ts";

const periodic = (equations, domain = LINE) => ({
  domain,
  equations,
  initial: Object.fromEntries(
    equations.flatMap((text) => [[text[0], "sin(2pi x)"], ...(text.includes("_tt") ? [[`${text[0]}_t`, "0"]] : [])]),
  ),
  boundary: Object.fromEntries(equations.map((text) => [text[0], { all: "periodic" }])),
  end: 0.01,
});

const textsOf = (problem) =>
  warningsOf(caseOf({ problem, solver: { method: "amf3-radau", cells: 32, steps: 20 } }))
    .filter((warning) => !isNote(warning))
    .map(({ text }) => text);

test.each([
  [["u_t = u_xxxx + u_xx"], /factor of u_xxxx is positive/],
  [["u_t = -u_xx + u_xxx"], /diffusivity of u along x is negative/],
  [["u_tt = -u_xx"], /wave speed of u along x is negative/],
  [["u_tt = u_xxxx"], /factor of u_xxxx is positive/],
  [["u_t = lap(u) + 3u_xy"], /along a slant.*-0.5/, SQUARE],
  [["u_t = u_xx + 2v_xx", "v_t = 2u_xx + v_xx"], /determinant .* negative, -3/],
])("%j is ill-posed", (equations, text, domain) => {
  expect(textsOf(periodic(equations, domain))).toEqual([expect.stringMatching(text)]);
});

test.each([
  [["u_t = -u u_x - u_xx - u_xxxx"]],
  [["u_t = -6u u_x - u_xxx"]],
  [["u_t = lap(u^3 - u - 0.001lap(u))"], SQUARE],
  [["u_tt = -u_xxxx"]],
  [["u_tt + 0.1u_t = lap(u)"], SQUARE],
  [["u_t = lap(u) + 2u_xy"], SQUARE],
  [["u_t = -v_xx", "v_t = u_xx"]],
  [["u_t = v_x", "v_t = u_x"]],
  [["u_t = -0.5u_xx + 2v_xx", "v_t = -2u_xx + v_xx"]],
])("%j is sound", (equations, domain) => {
  expect(textsOf(periodic(equations, domain))).toEqual([]);
});

test("an exact solution is held to a nonlinear condition and to no-flux", () => {
  const rod = (equation, exact, right) => ({
    domain: LINE,
    equations: [equation],
    exact: { u: exact },
    boundary: { u: { left: "dirichlet", right } },
    end: 1,
  });
  const missesRight = (...args) => textsOf(rod(...args)).some((text) => text.includes("misses the right side"));
  expect(["u_n = u^4", "u_n = -u^4"].map((side) => missesRight("u_t = u_xx", "x", side))).toEqual([false, true]);
  expect(["exp(x)", "1"].map((exact) => missesRight("u_t = u_xx - u_x", exact, "no-flux"))).toEqual([false, true]);
});

test("Robertson's kinetics at a loose tolerance are not left as a blow-up", async () => {
  const problem = {
    ...periodic(["a_t = -0.04a + 1e4 b c", "b_t = 0.04a - 1e4 b c - 3e7b^2", "c_t = 3e7b^2"]),
    initial: { a: "1", b: "0", c: "0" },
    end: 4e5,
  };
  const run = (tolerance) => solve({ version: 1, problem, solver: { method: "amf2-radau", cells: 4, tolerance } });
  await expect(run(0.01)).rejects.toThrow(/tighter tolerance gets past this time/);
  // The value in the SUNDIALS example cvRoberts_dns.
  expect((await run(1e-5)).species.a.mean).toBeCloseTo(0.00494, 4);
});

test("an ADI method that fails on a nonlinear flux names one that does not", async () => {
  const problem = {
    ...periodic(["u_t = div((1 + u^2) grad(u^3 - u - 0.05lap(u)))"]),
    initial: { u: "0.7 + 0.2cos(2pi x)" },
    end: 0.6,
  };
  const run = (solver) => solve({ version: 1, problem, solver: { cells: 48, ...solver } });
  await expect(run({ method: "douglas", steps: 24 })).rejects.toThrow("Use AMF₃ with variable steps");
  expect((await run({ method: "amf3-radau", tolerance: 1e-5 })).species.u.max).toBeCloseTo(0.7, 4);
});

test("variable steps name the root that stops them", async () => {
  const problem = {
    ...periodic(["u_t = u_xx - 100sqrt(u)"]),
    initial: { u: "1" },
    boundary: { u: { all: "u = 1" } },
    end: 2,
  };
  const solver = { method: "amf2-radau", cells: 100, tolerance: 1e-4 };
  await expect(solve({ version: 1, problem, solver })).rejects.toThrow("write max(u, 0)");
});
