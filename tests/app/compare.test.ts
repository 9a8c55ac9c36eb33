import { expect, test } from "vitest";
import { runStudy } from "../../src/analysis/convergence.ts";
import { planComparison, withPde } from "../../src/app/compare/comparison.ts";
import { stepLimitNote } from "../../src/app/compare/notes.ts";
import { verdictOf } from "../../src/app/compare/verdict.ts";
import { readViewState } from "../../src/app/state/viewState.ts";
import { STARTING_SCENARIO } from "../../src/scenario/presets/paper.ts";
import { inTurn } from "../../src/simulation/measure.ts";
import { Simulation } from "../../src/simulation/simulation.ts";
import { solveOnce } from "../support/solveOnce.ts";

const stateOf = (compare) => readViewState({ compare }).compare;

async function verdictFor(settings, scenario = STARTING_SCENARIO) {
  const state = stateOf(settings);
  const comparison = planComparison(state, scenario, state.method);
  const { headline, details, offer, sharper } = verdictOf(
    comparison,
    await runStudy(comparison.plan, inTurn(solveOnce)),
    state.norm,
  );
  return { headline, details: details.join(" "), offer, sharper };
}

test("the landing page has its two orders, and nothing to add", async () => {
  expect(await verdictFor({})).toEqual({
    headline: "Order 2.9 with fixed boundary data, 0.9 with moving data.",
    details: "",
  });
});

test.each(["neumann", "robin", "mixed"])("with %s sides, one click shows the order that is lost", async (boundary) => {
  for (const correction of [false, true]) {
    const { details, offer } = await verdictFor({ boundary, correction, cells: 48 });
    expect(details).toMatch(/The space error.* hides? the order that moving data cost/);
    expect(details.includes("hardly changes the error")).toBe(correction);
    const shown = await verdictFor({ boundary, correction, cells: 48, ...offer.change });
    expect(shown.offer).toBeUndefined();
    expect(shown.headline).toMatch(correction ? /^Order 2\.[7-9].* 2\.[6-9] with/ : /^Order 2\.[7-9].* 1\.\d with/);
  }
});

test("with the correction on, one click shows order 3 in the total error", async () => {
  const settings = { correction: true, cells: 48 };
  const { details, sharper } = await verdictFor(settings);
  expect(details).toContain("This is the total error.");
  const shown = await verdictFor({ ...settings, ...sharper.change });
  expect(shown.headline).toMatch(
    /^Total error: order 2\.[89] with fixed .* 2\.[89] with moving data and the correction/,
  );
  expect(shown.sharper).toBeUndefined();
});

test("your scenario keeps its own differences and clusters, in every run", () => {
  const space = { differences: "upwind3", cluster: { x: { at: 0, width: 0.1 } } };
  const own = { ...STARTING_SCENARIO, solver: { ...STARTING_SCENARIO.solver, ...space } };
  const state = stateOf({ pde: "own", correction: true, differences: "central4" });
  const { plan, sides, mesh } = planComparison(state, own, state.method);
  const solvers = [...plan.map(({ variant }) => variant), sides[0].request.against, sides[1].request.run.solver];
  for (const solver of solvers) expect(solver).toMatchObject(space);
  expect(mesh.clusters).toEqual([space.cluster.x, undefined]);
});

test("a method that loses no order is said to lose none", async () => {
  const { details, offer } = await verdictFor({ method: "radau", timeErrorOnly: true, cells: 24 });
  expect([details, offer]).toEqual([expect.stringMatching(/little or no order/), undefined]);
});

test("a twin that has decayed to nothing is given no order", async () => {
  const problem = {
    domain: STARTING_SCENARIO.problem.domain,
    equations: ["u_t = 0.95lap(u) + u(1 - u)"],
    initial: { u: "10x(1-x)y(1-y)" },
    boundary: { u: { all: "u = sin(5t)x" } },
    end: 1,
  };
  // Its last two orders, 4.9 and 5.0, do agree.
  const { headline, details } = await verdictFor({ pde: "own" }, { problem, solver: { cells: 24, steps: 12 } });
  expect(headline).toBe("No order with fixed boundary data, order 1.0 with moving data.");
  expect(details).toMatch(/^On the left, the solution has decayed/);
});

test("time and space errors that cancel give no order, and the time error is offered", async () => {
  const { headline, details, offer } = await verdictFor({ pde: "fisher", correction: true });
  expect(headline).toContain("no order with moving data");
  expect(details).toMatch(/On the right, the last levels disagree.*hides a time order of 3\.0 on the right/);
  expect(offer.change).toEqual({ timeErrorOnly: true });
});

test("another PDE starts from its own parameters", () => {
  const state = stateOf({ parameters: { beta: 0 }, time: 0.5 });
  expect(withPde(state, "burgers")).toEqual({ ...state, pde: "burgers", parameters: {} });
  expect(withPde(state, "own").time).toBeNull();
});

test("forward Euler is given one step limit, that of the grid on show", async () => {
  const state = stateOf({ method: "euler", cells: 48 });
  const comparison = planComparison(state, STARTING_SCENARIO, state.method);
  const { stepLimit } = new Simulation(comparison.sides[1].meter.problem, comparison.sides[1].request.run.solver);
  const { details } = await verdictFor(state);
  expect(details).toContain("is left out");
  // h²/4ε.
  expect(
    [stepLimitNote(comparison, [stepLimit, stepLimit]), details].join(" ").match(/[^.]*step limit.*?\d\. /g),
  ).toEqual(["With 48 cells, forward Euler’s step limit is τ = 2/ρ = 0.00109. "]);
});
