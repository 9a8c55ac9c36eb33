import katex from "katex";
import { expect, test } from "vitest";
import { predictedOrder } from "../../src/analysis/prediction.ts";
import { spectrumOf } from "../../src/analysis/spectrum.ts";
import { boundaryTex, equationsTex } from "../../src/app/controls/problemTex.ts";
import { searchGallery } from "../../src/app/explore/gallerySearch.ts";
import {
  whyNotName,
  withDefinition,
  withNewDefinition,
  withoutDefinition,
} from "../../src/app/state/definitionEdits.ts";
import { documentOf, workOf } from "../../src/app/state/document.ts";
import { draftDeclarations, speciesNames } from "../../src/app/state/drafts.ts";
import { chooseExact, editProblem, renameDefinition, undo } from "../../src/app/state/edits.ts";
import { editEquation } from "../../src/app/state/equationEdit.ts";
import { openPreset } from "../../src/app/state/presets.ts";
import { withCondition, withNewSpecies, withoutSpecies } from "../../src/app/state/problemEdits.ts";
import { usedParameters } from "../../src/app/state/usedParameters.ts";
import { changeSection, useWork } from "../../src/app/state/work.ts";
import { packScenario, unpackScenario } from "../../src/scenario/link.ts";
import { isSameProblem } from "../../src/scenario/presets/gallery.ts";
import { readProblem } from "../../src/scenario/problem.ts";
import { run } from "../support/solve.ts";

const problemOf = (equation, side = "u = 0", rest = { initial: { u: "x" } }) => ({
  domain: { x: [0, 1], y: [0, 1] },
  equations: [equation],
  boundary: { u: { all: side } },
  end: 1,
  ...rest,
});
const solver = { method: "amf2-radau", cells: 8, steps: 8 };
const open = (problem) => openPreset({ scenario: { version: 1, problem, solver } });
const now = () => useWork.getState().scenario.problem;
const type = (...texts) => {
  for (const text of texts) editEquation(0, text);
};
const middle = (problem) => run(problem, { cells: 8, steps: 8 }, [[0.25, 0.5]]).species.u.at[0];
const WAVE = problemOf("u_tt = lap(u)", "dirichlet", { exact: { u: "sin(x - t)" } });

test("the species is told from parameters that look like time derivatives, or stand before it", () => {
  open(problemOf("u_t = lap(u)", "u = 0", { initial: { u: "x" }, parameters: { k: 2, D_t: 1 } }));
  type("D_t lap(u) = ku_t");
  expect([speciesNames(now()), now().initial]).toEqual([["u"], { u: "x" }]);
});

test("an initial u_t comes with u_tt, follows the name, and outlasts a detour through u_t", () => {
  open(problemOf("u_t = lap(u)"));
  type("u_tt = lap(u)");
  expect(now().initial).toEqual({ u: "x", u_t: "0" });
  open(problemOf("u_tt = lap(u)", "u_t + u_n = 0", { initial: { u: "x", u_t: "y" } }));
  type("", "w", "w_t = lap(w)");
  expect(now().initial).toEqual({ w: "x" });
  type("w_tt = lap(w)", "_tt = lap(w)", "p_tt = lap(p)");
  expect([now().initial, now().boundary]).toEqual([{ p: "x", p_t: "y" }, { p: { all: "p_t + p_n = 0" } }]);
  editProblem((old) => withoutSpecies(withNewSpecies(old), 0));
  expect(now().initial).toEqual({ u: "0" });
});

test("a velocity that was dropped does not turn up in other work", () => {
  open(problemOf("u_tt = lap(u)", "u = 0", { initial: { u: "x", u_t: "y" } }));
  type("u_t = lap(u)");
  open(problemOf("u_t = lap(u)"));
  type("u_tt = lap(u)");
  expect(now().initial.u_t).toBe("0");
});

test.each([[["u_tt = lap(u) + 0"]], [["", "u_t", "u_tt", "u_tt = lap(u) + 0"]]])(
  "a wave keeps its velocity when the exact solution is set aside by %j",
  (texts) => {
    open(WAVE);
    type(...texts);
    expect(now().exact).toBeUndefined();
    expect(middle(now())).toBeCloseTo(middle(WAVE), 12);
    chooseExact(true);
    expect(isSameProblem(now(), { ...WAVE, equations: now().equations })).toBe(true);
  },
);

test("a velocity on show is followed by its name", () => {
  open(WAVE);
  changeSection("explore", { species: 1 });
  editProblem(withNewSpecies);
  expect(useWork.getState().view.explore.species).toBe(2);
});

const DEFINED = problemOf("u_t = div(J) + ku", "no-flux", {
  parameters: { a: 1, unused: 1 },
  definitions: { J: "flux grad(u)", flux: "1 + k_x", k: "a x", w: "cos(pi x)" },
  exact: { u: "w t" },
  manufactured: true,
});

test("a definition is renamed wherever it is used, and the problem stays the same", () => {
  open(DEFINED);
  renameDefinition("k", "kappa");
  renameDefinition("flux", "d");
  expect(now()).toMatchObject({ equations: ["u_t = div(J) + kappa u"], boundary: DEFINED.boundary });
  expect(Object.entries(now().definitions).join(";")).toBe("J,d grad(u);d,1 + kappa_x;kappa,a x;w,cos(pi x)");
  expect(middle(now())).toBe(middle(DEFINED));
  undo();
  undo();
  chooseExact(false);
  renameDefinition("w", "shape");
  chooseExact(true);
  expect(now().exact).toEqual({ u: "shape t" });
});

test.each(["u", "a", "J", "t", "pi", "sin", "u_x", "2k", ""])("a definition cannot be named %j", (name) => {
  expect(whyNotName(DEFINED, name)).toBeDefined();
});

test("only a definition that the equation rests on sets the exact solution aside", () => {
  open(DEFINED);
  editProblem(withNewDefinition);
  editProblem((old) => withDefinition(old, "w", "cos(2pi x)"));
  expect(now().manufactured).toBe(true);
  editProblem((old) => withDefinition(old, "k", "x^2"));
  expect(now().exact).toBeUndefined();
});

test("a mistake in one definition leaves the others known", () => {
  const { definitions } = draftDeclarations(withDefinition(DEFINED, "k", "k + ("));
  expect([...definitions].map(([name, { isVector }]) => (isVector ? `[${name}]` : name)).join()).toBe("[J],flux,k,w");
});

test("definitions count for sliders and the search, and travel in a link", () => {
  open(DEFINED);
  expect(usedParameters({ ...DEFINED, parameters: { zeta: 1, eta2: 1 }, definitions: { k: "zeta" } })).toEqual({
    zeta: 1,
  });
  expect(searchGallery({ All: [{ scenario: { problem: DEFINED } }] }, "j=flux")).toHaveLength(1);
  const { scenario } = workOf(unpackScenario(packScenario(documentOf(useWork.getState()))));
  expect(scenario.problem.definitions).toEqual(DEFINED.definitions);
  expect(withoutDefinition(withNewDefinition(WAVE), "f")).toEqual(WAVE);
});

test("no flux on one side of a periodic axis closes the other, with both conditions of order 4 on show", () => {
  const spec = withCondition(problemOf("u_t = -u_xxxx", "periodic"), "u", 0, "no-flux");
  expect(spec.boundary.u).toMatchObject({ left: "no-flux", right: "no-flux", top: "periodic" });
  expect(boundaryTex(spec, readProblem(spec))).toContain("{u}_n = 0");
  expect(boundaryTex(DEFINED, readProblem(DEFINED))).not.toContain("_n");
});

test.each([DEFINED, WAVE, problemOf("2u_t + u_xxyy = u_xy", "periodic")])("$equations is typeset", (spec) => {
  expect(() => katex.renderToString(equationsTex(spec, readProblem(spec)))).not.toThrow();
});

test.each([
  ["u_t = lap(u) + u_xy", "dirichlet", "mixed term"],
  ["u_t = lap(u) - u_xxxx", "periodic", "order 4"],
  ["u_tt = lap(u)", "dirichlet", "second order in time"],
  ["u_t = lap(u)", "u_n = -u^4", "nonlinear"],
  ["u_t = lap(u) - u_x", "no-flux", "no-flux"],
])("%s with %s has no spectrum and no predicted order", (equation, side, reason) => {
  const problem = readProblem(problemOf(equation, side, { exact: { u: "t x(1 - x)y(1 - y)" }, manufactured: true }));
  expect(spectrumOf(problem, { cells: [8, 8], steps: 8 })).toContain(reason);
  const circumstances = { refinement: "both", kind: "time", norm: "rms" };
  expect(predictedOrder(problem, { method: "amf2-radau" }, circumstances).order).toBeUndefined();
});
