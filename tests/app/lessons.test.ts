import { describe, expect, test } from "vitest";
import { LESSONS } from "../../src/app/lessons/catalogue.ts";
import { sceneWork } from "../../src/app/lessons/lesson.ts";
import { parseScenario } from "../../src/index.ts";
import { analyses } from "../../src/workers/analyses.ts";
import { solveOnce } from "../support/solveOnce.ts";

const laboratory = { solve: solveOnce, analyse: async (name, ...args) => analyses[name](...args) };

// The texts are written for these answers. Ids are in links, so they stay.
const ANSWERS = {
  "why-implicit": ["it explodes", "four times as many"],
  factorisation: ["4 times"],
  "log-log-plots": ["8 times", "it levels off"],
  "moving-boundaries": ["in a corner", "it grows"],
  "the-correction": ["it stays about the same", "order 2", "nearly 2"],
  stability: ["a wedge of 45°", "leaves it as it is"],
  "which-method": ["the unsplit methods, by far", "none"],
};

test("the lessons come in their order", () => expect(LESSONS.map(({ id }) => id)).toEqual(Object.keys(ANSWERS)));

describe.each(LESSONS)("$title", ({ id, steps }) => {
  test.each(steps.map((step, k) => [k + 1, step]))("step %i says what its run shows", async (_, step) => {
    const work = sceneWork(step.scene);
    parseScenario(work.scenario);
    // A setting that the schema did not accept would silently become a default.
    const { scenario, ...settings } = step.scene;
    expect(work.view).toMatchObject(settings);
    const facts = await step.measure(laboratory, work);
    const text = step.text(facts);
    expect(step.claim(facts), text).toBe(true);
    expect(text).not.toMatch(/NaN|undefined|∞/);
    if (step.question)
      expect(step.question.options[step.question.answer(facts)]).toBe(
        ANSWERS[id][steps.filter(({ question }) => question).indexOf(step)],
      );
  });
});
