import { expect, test } from "vitest";
import { documentOf, workOf } from "../../src/app/state/document.ts";
import {
  chooseExact,
  editProblem,
  editScenario,
  editSolver,
  redo,
  replaceWork,
  setParameter,
  undo,
} from "../../src/app/state/edits.ts";
import { say, useMessage } from "../../src/app/state/messages.ts";
import { openPreset } from "../../src/app/state/presets.ts";
import {
  withCondition,
  withDimensions,
  withEquation,
  withFormula,
  withNewSpecies,
  withoutSpecies,
} from "../../src/app/state/problemEdits.ts";
import { usedParameters } from "../../src/app/state/usedParameters.ts";
import { changeSection, useWork } from "../../src/app/state/work.ts";
import { parseScenario } from "../../src/index.ts";
import { packScenario, unpackScenario } from "../../src/scenario/link.ts";
import { isSameProblem, PRESETS, presetById, presetOf, titleOf } from "../../src/scenario/presets/gallery.ts";
import { STARTING_SCENARIO } from "../../src/scenario/presets/paper.ts";
import { run, scalar } from "../support/solve.ts";

const now = () => useWork.getState().scenario;
const view = () => useWork.getState().view;
const open = (id) => openPreset(presetById(id));
const type = (...texts) => {
  for (const text of texts) editProblem((old) => withEquation(old, 0, text), "equation");
};
const middle = (problem, name = "u") => run(problem, { cells: 12, steps: 12 }, [[0.25, 0.5]]).species[name].at[0];
const throughLink = () => workOf(unpackScenario(packScenario(documentOf(useWork.getState()))));

test("an equation that is typed over a manufactured one is solved as typed, and Undo brings all back", () => {
  open("problem-1");
  editSolver({ timeErrorOnly: true });
  const before = now();
  type("", "u_t", "u_t = 0");
  parseScenario(now());
  expect(middle(now().problem)).toBeCloseTo(10 * 0.25 * 0.75 * 0.25 + 1, 12);
  expect([now().title, presetOf(now())]).toEqual([undefined, undefined]);
  undo();
  expect([now(), view().exactChoice]).toEqual([before, null]);
  redo();
  chooseExact(true);
  expect(now().solver).toEqual(before.solver);
  expect(isSameProblem(now().problem, { ...before.problem, equations: ["u_t = 0"] })).toBe(true);
});

test("the choice to keep the exact solution lasts, until other work is opened", () => {
  open("problem-1");
  type("u_t = lap(u)");
  replaceWork(throughLink());
  chooseExact(true);
  type("u_t = lap(u) + u^2");
  expect(now().problem).toMatchObject({ manufactured: true, exact: STARTING_SCENARIO.problem.exact });
  chooseExact(false);
  expect(now().problem.exact).toBeUndefined();
  editProblem((old) => ({ ...old, manufactured: true }));
  expect(now().problem.exact).toEqual(STARTING_SCENARIO.problem.exact);
  open("problem-2");
  expect(view().exactChoice).toBeNull();
});

test.each(
  ["dirichlet", "neumann", "robin"].flatMap((keyword) => [
    [keyword, "exp(2x - y - t) - x y"],
    [keyword, "(sin(x y + t))_y"],
  ]),
)("%s sides keep their data when %s is set aside", (keyword, u) => {
  const problem = scalar("u_t = lap(u)", keyword, { exact: { u }, manufactured: true });
  openPreset({ scenario: { ...STARTING_SCENARIO, title: "Mine", problem } });
  type("u_t = 0.5lap(u)");
  const typed = { ...problem, equations: ["u_t = 0.5lap(u)"] };
  expect(middle(now().problem)).toBeCloseTo(middle({ ...typed, manufactured: false }), 12);
  chooseExact(true);
  expect([isSameProblem(now().problem, typed), now().title]).toEqual([true, "Mine"]);
});

test("a species that is renamed by way of t keeps its data and its exact solution", () => {
  open("problem-1");
  type("_t = lap(u)", "t_t = lap(u)", "th_t = lap(u)", "theta_t = lap(theta)");
  const { u } = STARTING_SCENARIO.problem.exact;
  expect(now().problem.boundary).toEqual({ theta: { all: `theta = ${u}` } });
  chooseExact(true);
  expect(now().problem).toMatchObject({ exact: { theta: u }, boundary: { theta: { all: "dirichlet" } } });
});

test("new data set a manufactured solution aside and outlast its return; another kind of side does not", () => {
  open("problem-1");
  editProblem((old) => withCondition(old, "u", "all", "neumann"));
  expect(now().problem.manufactured).toBe(true);
  editProblem((old) => withFormula(old, "initial", "u", "x"));
  expect(now().problem.manufactured).toBeUndefined();
  chooseExact(true);
  expect(now().problem).toMatchObject({ initial: { u: "x" }, boundary: { u: { all: "neumann" } } });
});

test("a solution without a source is set aside too, unless the equation is being mended to fit it", () => {
  open("fisher-kpp");
  const [equation] = now().problem.equations;
  type("u_t = u_xx");
  expect(now().problem.exact).toBeUndefined();
  type(equation);
  chooseExact(true);
  expect(isSameProblem(now().problem, presetById("fisher-kpp").scenario.problem)).toBe(true);

  openPreset({ scenario: { ...STARTING_SCENARIO, problem: scalar("u_t = 0", "dirichlet", { exact: { u: "t" } }) } });
  type("u_t = 1");
  expect([now().problem.exact, view().exactChoice]).toEqual([{ u: "t" }, null]);
});

test.each(PRESETS)("$id stays itself through a link and a slider, and takes a new species", (preset) => {
  openPreset(preset);
  expect(usedParameters(now().problem)).toEqual(now().problem.parameters ?? {});
  for (const name of Object.keys(now().problem.parameters ?? {})) setParameter(name, 0.5);
  expect(presetOf(throughLink().scenario)).toBe(preset);
  editProblem(withNewSpecies);
  parseScenario(now());
  expect(now().title).toBeUndefined();
});

test("a stored scenario that has only the name of a preset is not labelled with it", () => {
  const edited = { ...STARTING_SCENARIO, problem: { ...STARTING_SCENARIO.problem, end: 2 } };
  expect([presetOf(edited), titleOf(edited)]).toEqual([undefined, undefined]);
});

test("settings that belonged to a problem end with it, but not with a move of a slider", () => {
  open("problem-1");
  changeSection("explore", { range: "fixed", brushValue: 7, time: 0, colours: "magma" });
  changeSection("convergence", { cells: [5, 7], steps: 3 });
  say({ tone: "error", text: "Not opened." });
  const before = view();
  setParameter("eps", 0.5);
  expect(view()).toEqual(before);
  type("u_t = 1");
  expect(view().explore).toMatchObject({ range: "run", brushValue: null, time: null, colours: "magma" });
  expect(view().convergence).toMatchObject({ cells: null, steps: null });
  expect(useMessage.getState().message).toBeUndefined();
  editScenario((old) => withDimensions(old, 3));
  expect(view().stability.parts).toBe(3);
});

test("a slider is shown only while a formula names it", () => {
  open("problem-1");
  type("u_t = lap(u)");
  expect(Object.keys(usedParameters(now().problem))).toEqual(["beta"]);
  type("u_t = εu_xx");
  expect(Object.keys(usedParameters(now().problem))).toEqual(["eps", "beta"]);
});

test("the chosen species is followed by its name", () => {
  open("heat-wave");
  editProblem((old) => withNewSpecies(withNewSpecies(old)));
  changeSection("explore", { species: 1 });
  editProblem((old) => withoutSpecies(old, 0));
  expect(view().explore.species).toBe(0);
});
