import { expect, test } from "vitest";
import { axisMeantBy } from "../../src/app/state/axisEdits.ts";
import { whyNotName, withDefinitionRenamed } from "../../src/app/state/definitionEdits.ts";
import { withEquation } from "../../src/app/state/problemEdits.ts";
import { attempt } from "../../src/scenario/error.ts";
import { readProblem } from "../../src/scenario/problem.ts";
import { scalar } from "../support/solve.ts";

const raw = String.raw;
const PLATE = scalar("u_t = d lap(u)", "u = 0", { parameters: { d: 1 }, initial: { u: "1" } });

test.each([
  ["V_t + S^2 V_SS = 0", "S"],
  ["dV/dt = d²V/dS²", "S"],
  ["∂_t V = ∂_S^2 V", "S"],
  [raw`\frac{\partial V}{\partial t} + \frac{1}{2} S^2 \frac{\partial^2 V}{\partial S^2} = 0`, "S"],
  [raw`c_t = \frac{1}{r^2}\frac{\partial}{\partial r}\left(r^2 \frac{\partial c}{\partial r}\right)`, "r"],
  [raw`c_t = c_{\theta\theta}`, "theta"],
  ["u_t = u_xx + u_yy + u_zz", "z"],
  ["u_t = ∂²u/∂x∂z", "z"],
])("%s, pasted over a plate, asks for the coordinate %s", (text, axis) => {
  const problem = withEquation(PLATE, 0, text);
  const { mistake } = attempt(() => readProblem(problem));
  expect(axisMeantBy(mistake.unknownName, text, Object.keys(problem.boundary))).toBe(axis);
});

test.each([
  ["u", "du/dn = -du", "dw/dn = -d w"],
  ["rho", raw`\frac{\partial\rho}{\partial n} = \rho`, raw`\frac{\partial w}{\partial n} = w`],
  ["T_e", raw`\left.T_{e}\right|_{x=0} = T_e_x`, raw`\left.w\right|_{x=0} = w_x`],
])("a species %s that is renamed takes %s along", (name, typed, expected) => {
  const problem = { ...PLATE, equations: [`${name}_t = 0`], boundary: { [name]: { all: typed } } };
  expect(withEquation(problem, 0, "dw/dt = 0").boundary).toEqual({ w: { all: expected } });
});

test("a table is renamed in its calls, and its name is taken", () => {
  const table = { axes: [[0, 1]], values: [1, 2] };
  const problem = { ...PLATE, equations: [raw`u_t = d\kappa(u) u_{xx}`], tables: { kappa: table }, start: "kappa(0)" };
  expect(withDefinitionRenamed({ scenario: { problem } }, "kappa", "k").scenario.problem).toEqual({
    ...problem,
    equations: ["u_t = d k(u) u_{xx}"],
    tables: { k: table },
    start: "k(0)",
  });
  expect(["kappa", "y", "q"].map((name) => !!whyNotName(problem, name))).toEqual([true, true, false]);
});
