import { expect, test } from "vitest";
import { parseScenario, solve } from "../../src/index.ts";
import { SQUARE, scalar } from "../support/solve.ts";

const sides = (u) => ({ boundary: { u } });
const sevenSpecies = [..."abcdfgh"].map((name) => `${name}_t = 0`);
const EULER_AS_AMF = { A: [[1]], b: [1], gamma: 1, iterations: [{ S: [[1]], L: [[0]] }] };

async function refusal(problem, solver = {}, top = {}) {
  const base = scalar("u_t = lap(u)", "u = 0", { initial: { u: "x y" } });
  const document = {
    version: 1,
    problem: { ...base, ...problem },
    solver: { cells: 16, steps: 8, method: "amf2-radau", ...solver },
    ...top,
  };
  const error = await (async () => solve(parseScenario(JSON.stringify(document))))().catch((thrown) => thrown);
  expect(error.name).toBe("ScenarioError");
  return error.message;
}

test.each([
  [{ equations: ["u_t = kappa lap(u)"] }, /^problem.equations\[0\], at character 7: .*"kappa"/],
  [{ equations: ["u = lap(u)"] }, /equations\[0\].*no time derivative/],
  [{ equations: ["u_t = 0", "u_t = 1"] }, /equations\[1\].*declared twice/],
  [{ equations: sevenSpecies }, /equations.*limit is 6/],
  [{ parameters: { u: 1 } }, /parameters.u.*declared twice/],
  [{ parameters: { "2a": 1 } }, /starts with a letter/],
  [{ parameters: { a: "0,1" } }, /parameters.a.*decimal comma/],
  [{ parameters: { a: { value: 1, minimum: 0 } } }, /parameters.a: Unknown key "minimum"/],
  [{ initial: { u: "sin(pi x" } }, /initial.u.*bracket/],
  [{ initial: { u: "1/(x - 0.5)" } }, /initial.u.*not finite.*x = 0.5/],
  [{ initial: { u: "u" } }, /initial.u.*no species/],
  [{ initial: { w: "1" } }, /initial.w.*No equation declares/],
  [{ initial: undefined }, /initial.u.*needs an initial value/],
  [{ manufactured: true }, /exact.u.*manufactured/],
  [{ exact: { u: "1/(1 - t)" } }, /exact.u.*not finite/],
  [sides({ left: "u = 0", right: "u = 0", bottom: "u = 0" }), /boundary.u.top.*no condition/],
  [sides({ all: "u = 0", left: "periodic" }), /boundary.u.right.*periodic on both sides/],
  [sides({ all: "dirichlet" }), /boundary.u.all.*exact/],
  [sides({ all: "u = 0", front: "u = 0" }), /2D domain has no front/],
  [sides({ all: "u = 0", north: "u = 0" }), /Unknown key "north"/],
  [sides({ all: "u_x = 0" }), /bottom side only the normal derivative/],
  [sides({ all: "u_n^2 = u" }), /linear in u_n/],
  [sides({ all: "u^2 = 1" }), /value of u must be linear/],
  [sides({ all: "u_t = -u_n" }), /u_t cannot be used here: a side cannot have an equation in time/],
  [{ equations: ["i u_t = -lap(u)"] }, /no complex numbers/],
  [sides({ all: "1 = 0" }), /says nothing/],
  [sides({ all: "0" }), /Expected an equation/],
  [sides({ all: "u = 0", left: "u = 1/x" }), /boundary.u.left.*not finite/],
  [sides({ all: "u = 0", top: "H(x - 0.5)u_n + u = 1" }), /boundary.u.top.*factor of u_n/],
  [{ equations: ["u_t = 1/(x - 0.5)"] }, /equations\[0\].*1\/\(x - 0.5\) is not finite at x = 0.5/],
  [{ domain: { ...SQUARE, x: [1, "1 - 1"] } }, /domain.x.*low end/],
  [{ domain: { x: [0, 1], y: [0, 1], z: [0, 1], w: [0, 1] } }, /one to three/],
  [{ end: "t" }, /problem.end.*constant/],
  [{ end: 0 }, /problem.end.*above 0/],
  [{ source: "1" }, /^problem: Unknown key "source"/],
])("problem %j", async (problem, cause) => expect(await refusal(problem)).toMatch(cause));

test.each([
  [{ cells: 100000 }, /solver.cells.*limit is 10,000,000/],
  [{ cells: [3162, 3161] }, /10,001,406/],
  [{ cells: 1 }, /solver.cells.*at least 2/],
  [{ cells: [8, 8, 8] }, /one for each axis: the domain has 2 axes/],
  [{ steps: 2.5 }, /solver.steps.*whole number/],
  [{ tolerance: 1e-3 }, /only one/],
  [{ steps: undefined }, /"steps" or "tolerance"/],
  [{ method: "amf2" }, /solver.method.*amf2-radau.*euler/],
  [{ method: "amf1-radau", steps: undefined, tolerance: 1e-3 }, /solver.tolerance.*no error estimate/],
  [{ method: "douglas", boundaryCorrection: true }, /solver.boundaryCorrection.*Douglas/],
  [{ timeErrorOnly: true }, /needs an exact solution/],
  [{ stpes: 8, steps: undefined }, /Unknown key "stpes"/],
  [{ method: { ...EULER_AS_AMF, b: [1, 0] } }, /method.b.*1 entry,/],
  [{ method: { ...EULER_AS_AMF, gamma: "1/q" } }, /method.gamma.*"q"/],
  [{ method: { ...EULER_AS_AMF, iterations: [{ S: [[0]], L: [[0]] }] } }, /S is singular/],
  [{ method: { ...EULER_AS_AMF, iterations: [{ S: [[1]], L: [[1]] }] } }, /strictly lower/],
  [{ method: { ...EULER_AS_AMF, iterations: [{ S: [[1]] }] } }, /iterations\[0\].L: This is missing/],
])("solver %j", async (solver, cause) => expect(await refusal({}, solver)).toMatch(cause));

test("a newer version says so, whatever else it holds", async () => {
  expect(await refusal({ future: true }, {}, { version: 2 })).toMatch(/Version 2 is newer/);
});

test("Peaceman-Rachford says why it does not apply", async () => {
  const method = "peaceman-rachford";
  expect(await refusal({ equations: ["u_t = lap(u) - u"] }, { method })).toMatch(/reaction/);
  expect(await refusal({ domain: { x: [0, 1] }, initial: { u: "x" } }, { method })).toMatch(/1D/);
});
