import katex from "katex";
import { expect, test } from "vitest";
import { boundaryTex, equationsTex } from "../../src/app/controls/problemTex.ts";
import { syntaxExamples } from "../../src/app/explore/editor/syntaxExamples.ts";
import { axisMeantBy, whyNotAxis } from "../../src/app/state/axisEdits.ts";
import { editProblem, editScenario, nameAxis, renameAxis, setGeometry } from "../../src/app/state/edits.ts";
import { editEquation } from "../../src/app/state/equationEdit.ts";
import { openPreset } from "../../src/app/state/presets.ts";
import { withCondition, withDimensions, withNewSpecies } from "../../src/app/state/problemEdits.ts";
import { useWork } from "../../src/app/state/work.ts";
import { readProblem } from "../../src/scenario/problem.ts";
import { run, scalar } from "../support/solve.ts";

const open = (problem) =>
  openPreset({ scenario: { version: 1, problem, solver: { method: "amf2-radau", cells: 8, steps: 8 } } });
const now = () => useWork.getState().scenario.problem;
const PLATE = scalar("u_t = (k u_x)_x + u_yy + exp(xy)", "u_x = x", {
  definitions: { k: "1 + max(x, y)" },
  initial: { u: "x^2" },
  boundary: { u: { all: "u = 0", right: "du/dx = x" } },
});

test("a coordinate is renamed in every formula, and the answer stays the same", () => {
  open(PLATE);
  renameAxis("x", "depth");
  expect(now()).toMatchObject({ definitions: { k: "1 + max(depth, y)" }, initial: { u: "depth^2" } });
  expect(Object.keys(now().domain)).toEqual(["depth", "y"]);
  expect(run(now(), { cells: 4, steps: 2 }).species).toEqual(run(PLATE, { cells: 4, steps: 2 }).species);
});

test.each(["t", "n", "k", "u", "y", "z", "a_b", ""])("x cannot be renamed to %j", (name) =>
  expect(whyNotAxis(PLATE, "x", name)).toBeDefined(),
);

test.each([
  ["V_SS", "V_t = V_SS", "S"],
  ["S", "V_t = S^2 V_SS", "S"],
  ["r", "\\frac{\\partial V}{\\partial t} = r \\frac{\\partial V}{\\partial r}", "r"],
  ["r", "V_t = r V + V_SS", undefined],
  ["D_e", "V_t = D_e V_xx", undefined],
])("%s in %s may be a coordinate: %s", (word, text, name) => expect(axisMeantBy(word, text, ["V"])).toBe(name));

test("a new coordinate takes an axis that the equations do not use", () => {
  open(scalar("u_t = u_xx", "u = y", { initial: { u: "x" } }));
  editEquation(0, "u_t = u_xx + u_SS");
  nameAxis("S");
  expect([readProblem(now()).names, now().boundary.u.all]).toEqual([["x", "S"], "u = S"]);
});

test("no edit of a sphere or a cylinder gives its centre a value", () => {
  open(scalar("u_t = lap(u)", "u = 0", { initial: { u: "x y" } }));
  for (const [geometry, names] of [
    ["cylindrical", ["r", "z", "theta"]],
    ["spherical", ["r", "theta", "phi"]],
  ]) {
    editScenario((old) => withDimensions(old, 1));
    editProblem((old) => ({
      ...old,
      initial: { u: "1" },
      equations: old.equations.slice(0, 1),
      boundary: { u: old.boundary.u },
    }));
    setGeometry(geometry);
    editScenario((old) => withDimensions(old, 3));
    editProblem((old) => withNewSpecies(withCondition(old, "u", 1, "u = 1")));
    const problem = readProblem(now());
    expect(problem.names).toEqual(names);
    expect(problem.species.map(({ sides }) => sides[0].isCentre)).toEqual([true, true]);
    expect(() => katex.renderToString(equationsTex(now(), problem) + boundaryTex(now(), problem))).not.toThrow();
  }
});

test.each([[["x"]], [["x", "y"]], [["r", "theta", "z"]]])("every example of the help is a term over %j", (names) => {
  const domain = Object.fromEntries(names.map((name) => [name, [0, 1]]));
  for (const example of syntaxExamples("T_e", names).flatMap(([, examples]) => examples)) {
    const spec = {
      domain,
      equations: [`T_e_t = ${example}`],
      initial: { T_e: "0" },
      boundary: { T_e: { all: "T_e = 0" } },
      end: 1,
    };
    expect(readProblem(spec).doubts, example).toEqual([]);
  }
});
