import { expect, test } from "vitest";
import { choiceStyle } from "../../src/app/convergence/curveStyle.ts";
import { overlayOf, setUp } from "../../src/app/convergence/setup.ts";
import { readViewState } from "../../src/app/state/viewState.ts";
import { STARTING_SCENARIO } from "../../src/scenario/presets/paper.ts";
import { DIFFERENCES_IDS } from "../../src/scenario/types.ts";

const overlay = (convergence, scenario) => overlayOf(setUp(readViewState({ convergence }).convergence, scenario));

test("curves follow the scenario's differences and clusters, from a grid that holds the stencil", () => {
  const space = { differences: "central4", cluster: { x: { at: 0, width: 0.1 } } };
  const { plan } = overlay({}, { ...STARTING_SCENARIO, solver: { cells: 8, steps: 8, ...space } });
  expect(plan).toHaveLength(3);
  for (const { variant, levels } of plan) expect([variant, levels[0].cells]).toMatchObject([space, [4, 4]]);
});

test("each pair of a method and a scheme has a name and a style of its own", () => {
  const { choices } = overlay({ schemes: DIFFERENCES_IDS }, STARTING_SCENARIO);
  const styles = choices.map((choice) => choiceStyle(choice, {}, { dark: false }));
  expect(new Set(styles.map(({ name }) => name)).size).toBe(15);
  expect(new Set(styles.map(({ colour, symbol }) => colour + symbol)).size).toBe(15);
});

test("a refused scheme is left out with its reason", () => {
  const problem = {
    domain: { x: [0, 1] },
    equations: ["u_t = -u_xxxx"],
    initial: { u: "cos(pi x)" },
    boundary: { u: { all: "no-flux" } },
    end: 1,
  };
  const { choices, objections } = overlay(
    { schemes: ["central4", "central2"] },
    { problem, solver: { cells: 32, steps: 8 } },
  );
  expect(new Set(choices.map(({ differences }) => differences))).toEqual(new Set(["central2"]));
  expect(objections).toContainEqual(expect.stringMatching(/^central4 takes .* periodic axis only/));
});
