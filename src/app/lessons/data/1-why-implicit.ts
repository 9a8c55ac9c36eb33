import { UNIT_SQUARE } from "../../../scenario/presets/paper.ts";
import { scenario } from "../../../scenario/presets/preset.ts";
import type { MethodId, Scenario } from "../../../scenario/types.ts";
import { rounded, scientific } from "../../format.ts";
import { nearestIndex } from "../../nearest.ts";
import { type Lesson, type Scene, step } from "../lesson.ts";
import { finalError, spectrumIn } from "../measures.ts";

const cooling = (cells: number, steps: number, method: MethodId = "euler"): Scenario =>
  scenario(
    "A cooling plate",
    {
      domain: UNIT_SQUARE,
      equations: ["u_t = 0.1 lap(u)"],
      exact: { u: "sin(pi x) sin(pi y) exp(-0.2 pi^2 t)" },
      boundary: { u: { all: "u = 0" } },
      end: 1,
    },
    { cells, steps, method },
  );

const show = (shown: Scenario): Scene => ({ page: "explore", scenario: shown, explore: { lowerPlot: "error" } });

/** τρ ≤ 2, as a count of steps. */
const fewestSteps = (cells: number): number => Math.ceil(spectrumIn(cooling(cells, 1)).radius / 2);

const [COARSE, FINE] = [32, 64];
const [SAFE, FINE_SAFE] = [fewestSteps(COARSE), fewestSteps(FINE)];
const TOO_FEW = Math.round(SAFE / 1.1);
const IMPLICIT_STEPS = 20;

const lesson: Lesson = {
  title: "Why implicit?",
  summary: "Forward Euler has a step limit, and it tightens with the square of the grid.",
  steps: [
    step({
      scene: show(cooling(COARSE, SAFE)),
      measure: (laboratory, { scenario: shown }) => finalError(laboratory, shown),
      text: (error) =>
        `A warm plate cools. Forward Euler is the simplest method there is: add τ times the slope. With ${SAFE} steps on ${COARSE} cells it ends ${scientific(error)} from the exact solution. But the solution is smooth and slow. Does it need so many steps?`,
      claim: (error) => error < 1e-3,
    }),
    step({
      question: {
        ask: `We make each step 10% longer: ${TOO_FEW} steps in place of ${SAFE}. What happens to the error?`,
        options: ["it grows by 10%", "it doubles", "it explodes"],
        answer: ({ growth }) => nearestIndex([1.1, 2, 1000], growth),
      },
      scene: show(cooling(COARSE, TOO_FEW)),
      async measure(laboratory, { scenario: shown }) {
        const [error, before] = await Promise.all(
          [shown, cooling(COARSE, SAFE)].map((one) => finalError(laboratory, one)),
        );
        return {
          error,
          growth: error / before,
          factor: await laboratory.analyse("largestGrowth", "euler", spectrumIn(shown)),
        };
      },
      text: ({ error, factor }) =>
        `The error reaches ${scientific(error)}. The finest pattern that the grid can hold, a chequerboard, is now multiplied by −${rounded(factor)} in every step. It starts as round-off, and ends as all that you see. The limit is about stability, not accuracy.`,
      claim: ({ error, factor }) => error > 1e3 && factor > 1,
    }),
    step({
      question: {
        ask: `Now we halve the grid spacing, to ${FINE} cells. How many steps does Euler need to stay stable?`,
        options: ["as many", "twice as many", "four times as many"],
        answer: () => nearestIndex([1, 2, 4], FINE_SAFE / SAFE),
      },
      scene: show(cooling(FINE, FINE_SAFE)),
      measure: (laboratory, { scenario: shown }) => finalError(laboratory, shown),
      text: (error) =>
        `It needs ${FINE_SAFE} steps, since the limit is τ ≤ h²/(4ε). With four times the nodes as well, that is sixteen times the work, for an error of ${scientific(error)}. Fine grids make explicit methods dear.`,
      claim: (error) => error < 1e-3 && Math.round(FINE_SAFE / SAFE) === 4,
    }),
    step({
      scene: show(cooling(FINE, IMPLICIT_STEPS, "amf2-radau")),
      measure: (laboratory, { scenario: shown }) =>
        Promise.all([shown, cooling(FINE, FINE_SAFE)].map((one) => finalError(laboratory, one))),
      text: ([implicit, explicit]) =>
        `An implicit method has no such limit. AMF₂-Rad takes ${IMPLICIT_STEPS} steps, each ${Math.round(FINE_SAFE / IMPLICIT_STEPS)} times Euler’s longest, and is as accurate: ${scientific(implicit)} against ${scientific(explicit)}. The price is a linear system in every step. The next lesson shows how to make that cheap.`,
      claim: ([implicit, explicit]) => implicit < 1.1 * explicit,
    }),
  ],
};

export default lesson;
