import { fixed, rounded, scientific } from "../../format.ts";
import { nearestIndex } from "../../nearest.ts";
import type { Work } from "../../state/work.ts";
import { type Laboratory, type Lesson, type Scene, step } from "../lesson.ts";
import { compared, problemOne, singleRun } from "../measures.ts";

const scenario = problemOne(1);

const oneStep = (correction: boolean): Scene => ({
  page: "convergence",
  scenario,
  convergence: { tab: "local", kind: "time", single: { method: "amf2-radau", correction } },
});

async function partsOf(
  laboratory: Laboratory,
  work: Work,
  boundaryCorrection: boolean,
): Promise<{ predictor: number; formula: number }> {
  const run = singleRun(work);
  const { parts } = await laboratory.analyse(
    "localError",
    { ...run, solver: { ...run.solver, boundaryCorrection } },
    0,
    0,
  );
  return { predictor: parts?.predictor.rms ?? Number.NaN, formula: parts?.formula.rms ?? Number.NaN };
}

const lesson: Lesson = {
  title: "The correction",
  summary: "A little work on the boundary brings order 3 back, if you know where to look for it.",
  steps: [
    step({
      scene: oneStep(false),
      measure: (laboratory, work) => partsOf(laboratory, work, false),
      text: ({ predictor, formula }) =>
        `The error of one step has two parts. The Runge-Kutta formula’s is ${scientific(formula)}. The rest, ${scientific(predictor)}, is there only because the iterations start from the old solution, which does not fit the new boundary values. So the formula is fine; the start is what needs mending.`,
      claim: ({ predictor, formula }) => predictor > 1000 * formula,
    }),
    step({
      scene: oneStep(true),
      measure: (laboratory, work) =>
        Promise.all([false, true].map((corrected) => partsOf(laboratory, work, corrected))),
      text: ([plain, corrected]) =>
        `The correction starts with the old boundary values too, so there is no jump. The first iteration then moves them, through the same sweeps as the interior. The predictor’s part drops from ${scientific(plain.predictor)} to ${scientific(corrected.predictor)}. The paper announces such a repair; this construction is our own.`,
      claim: ([plain, corrected]) => corrected.predictor < plain.predictor / 1000,
    }),
    step({
      question: {
        ask: "Back to whole runs, with moving data and the correction on. Which order will the error show?",
        options: ["order 1", "order 2", "order 3"],
        answer: ([, { order }]) => nearestIndex([1, 2, 3], order),
      },
      scene: { page: "compare", scenario, compare: { correction: true } },
      measure: compared,
      text: ([, corrected, plain]) =>
        `We measure ${fixed(corrected.order, 1)}, although the error is ${rounded(plain.finest / corrected.finest, 2)} times smaller on the finest grid. Is the repair incomplete? No: central differences have order 2, and their error is now the larger one. On the left it happens to vanish.`,
      claim: ([still, corrected, plain]) =>
        Math.abs(corrected.order - 2) < 0.1 && corrected.finest < plain.finest / 100 && still.order > 2.8,
    }),
    step({
      scene: { page: "compare", scenario, compare: { correction: true, timeErrorOnly: true } },
      measure: compared,
      text: ([still, corrected, plain]) =>
        `“Time error only” adjusts the source so that the grid makes no error. Now the stepper is seen alone: order ${fixed(corrected.order, 1)} with moving data, against ${fixed(still.order, 1)} with fixed data and ${fixed(plain.order, 1)} without the correction.`,
      claim: ([, corrected, plain]) => corrected.order > 2.85 && plain.order < 1,
    }),
    step({
      question: {
        ask: "On two opposite sides we now prescribe the moving flux, not the value. Which order has the plain method?",
        options: ["still 1", "nearly 2", "the full 3"],
        answer: ([, , { order }]) => nearestIndex([1, 1.8, 3], order),
      },
      scene: { page: "compare", scenario, compare: { correction: true, timeErrorOnly: true, boundary: "mixed" } },
      measure: compared,
      text: ([, corrected, plain]) =>
        `A moving flux makes a kink, not a jump, so each corner is spoilt less: the plain order is ${fixed(plain.order, 1)}. The same correction lifts it to ${fixed(corrected.order, 1)}. Try Neumann and Robin sides, and the other equations.`,
      claim: ([, corrected, plain]) => plain.order > 1.5 && plain.order < 2 && corrected.order > 2.85,
    }),
  ],
};

export default lesson;
