import { expect, test } from "vitest";
import { namingDefinitions } from "../../src/app/explore/editor/definitionNames.ts";
import { placeText, sightOf } from "../../src/app/explore/pictures/sight.ts";
import { readViewState } from "../../src/app/state/viewState.ts";
import { toText } from "../../src/formula/print.ts";
import { presetById } from "../../src/scenario/presets/gallery.ts";
import { readProblem } from "../../src/scenario/problem.ts";
import { meshOf } from "../../src/simulation/fields.ts";

function shownRate(id) {
  const { problem: spec } = presetById(id).scenario;
  const { equations, names } = readProblem(spec);
  return toText(namingDefinitions(spec)(equations[0].rate), names);
}

test("the split terms name their definitions, unless those hold derivatives", () => {
  expect(shownRate("radiating-plate")).toContain("(beam - 2*glow)/h");
  expect(shownRate("cahn-hilliard")).not.toContain("mu");
});

test("the middle node of the radiating plate is at 0, not at its round-off", () => {
  const { problem, solver } = presetById("radiating-plate").scenario;
  expect(placeText(meshOf(readProblem(problem), solver), [48, 48])).toBe("x = 0, y = 0");
});

test.each([
  ["fibres", -0.1, [-0.3, 0.3]],
  ["fibres", 0, [0, 0.3]],
  ["membrane", 0, [-0.3, 0.3]],
])("from blue to red, a frame of %s from %d to 0.3 has the range %j", (id, min, range) => {
  const { problem: spec, solver } = presetById(id).scenario;
  const problem = readProblem(spec);
  const frames = [
    { min: 0, max: 1 },
    { min, max: 0.3 },
  ].map((extent, time) => ({ time, statistics: [extent], errors: [] }));
  const { explore } = readViewState({ explore: { colours: "diverging", range: "frame" } });
  const { scale } = sightOf({ problem, mesh: meshOf(problem, solver), frames }, frames[1], explore);
  expect(scale.range).toEqual(range.map((end) => expect.closeTo(end, 12)));
});
