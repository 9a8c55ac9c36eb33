import { expect, test } from "vitest";
import { hasMovingData, movingSides } from "../../src/analysis/motion.ts";
import { warningsOf } from "../../src/analysis/trust/assessment.ts";
import { caseOf } from "../../src/analysis/trust/warning.ts";
import { withParameter } from "../../src/scenario/parameters.ts";
import { BOUNDARY_KINDS, COMPARISONS, comparisonProblem } from "../../src/scenario/presets/comparisons.ts";
import { paperProblem } from "../../src/scenario/presets/paper.ts";
import { freezeBoundary, readProblem } from "../../src/scenario/problem.ts";
import { scalar } from "../support/solve.ts";

const found = (problem, solver = {}) =>
  warningsOf(caseOf({ problem, solver: { cells: 10, steps: 10, method: "amf2-radau", ...solver } }));
const moving = (spec) => movingSides(readProblem(spec), readProblem(spec).species[0]);
const resting = { initial: { u: "0" } };

test("fixed and moving are judged from the data", () => {
  expect(moving(paperProblem(2, 0))).toEqual([false, false, false, false]);
  expect(moving({ ...paperProblem(2, 0), boundary: { u: { all: "dirichlet", top: "neumann" } } })).toEqual([
    false,
    false,
    false,
    true,
  ]);
  expect(moving(scalar("u_t = 0", { all: "u = sin(pi x)e^t", top: "u = H(t - 0.5)H(0.5001 - t)" }, resting))).toEqual([
    false,
    false,
    true,
    true,
  ]);
  expect(hasMovingData(freezeBoundary(readProblem(paperProblem(2, 1))))).toBe(false);
});

test("in every comparison, β alone moves the data and the exact solution holds", () => {
  for (const id of Object.keys(COMPARISONS)) {
    for (const kind of BOUNDARY_KINDS) {
      const spec = comparisonProblem(id, kind);
      expect(
        [0, 1].map((beta) => hasMovingData(readProblem(withParameter(spec, "beta", beta)))),
        `${id}, ${kind}`,
      ).toEqual([false, true]);
      expect(found(spec, { cells: 96, boundaryCorrection: true })).toEqual([]);
    }
  }
});

test.each(["u_t = 0.01lap(u) - 3u_y", "u_t = div(0.01grad(u)) + (3u)_y"])(
  "the Péclet notice for %s offers upwinding and a grid, which each cure it",
  (equation) => {
    const problem = scalar(equation, "u = 0", resting);
    const [{ text, remedies }] = found(problem);
    expect(text).toContain("along y reaches about 30");
    expect(remedies.map(({ solver }) => solver)).toEqual([{ differences: "limited" }, { cells: [10, 150] }]);
    for (const { solver } of remedies) expect(found(problem, solver)).toEqual([]);
  },
);

test("initial and boundary values that disagree", () => {
  expect(found(scalar("u_t = lap(u)", { all: "u = 0", top: "u = 3" }, resting))).toEqual([
    expect.objectContaining({ kind: "corner", text: expect.stringContaining("by about 3 on the top side") }),
  ]);
  expect(found(scalar("u_t = lap(u)", "u = 0", { initial: { u: "sin(pi x)sin(pi y)" } }))).toEqual([]);
});

test.each([
  [{ exact: { u: "sin(pi x)sin(pi y)exp(-2pi^2 t)" } }, []],
  [{ exact: { u: "sin(pi x)sin(pi y)exp(-pi^2 t)" } }, ["equation"]],
  [{ exact: { u: "sin(pi x)sin(pi y)exp(-2pi^2 t)" }, end: 10 }, []],
  [{ exact: { u: "sin(pi x)sin(pi y)exp(-pi^2 t)" }, end: 1e5 }, ["equation"]],
  [{ exact: { u: "cos(pi x)exp(-pi^2 t)" }, boundary: { u: { all: "u_n = 0" } }, end: 30 }, []],
  [{ exact: { u: "0" }, initial: { u: "x(1-x)y(1-y)" } }, ["initial value"]],
  [{ exact: { u: "x" }, boundary: { u: { all: "u_n = 0" } } }, ["left side"]],
  [{ exact: { u: "x" }, boundary: { u: { all: "periodic" } } }, ["left side"]],
])("an exact solution is checked: %j", (change, places) => {
  expect(found(scalar("u_t = lap(u)", "u = 0", change)).map(({ text }) => /misses the (.*) by/.exec(text)[1])).toEqual(
    places,
  );
});

test.each([
  ["u_t = div((1 + v) grad(u))", "amf2-radau", [2]],
  ["u_t = lap(u) + u_xy", "amf2-radau", [2]],
  ["u_t = lap(u) + u_xy", "douglas", [1]],
  ["u_t = lap(u) + u_xy", "amf3-radau", []],
  ["u_t = lap(u) - v_x", "amf2-radau", []],
])("terms in no factor cost an order: %s by %s", (equation, method, orders) => {
  const problem = scalar("", "", {
    equations: [equation, "v_t = lap(v)"],
    initial: { u: "0", v: "0" },
    boundary: { u: { all: "u = 0" }, v: { all: "v = 0" } },
  });
  expect(found(problem, { method }).map(({ text }) => Number(/order (\d)/.exec(text)[1]))).toEqual(orders);
});
