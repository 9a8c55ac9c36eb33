import { expect, test } from "vitest";
import { STARTING_SCENARIO } from "../../src/scenario/presets/paper.ts";
import { threadsFor, threadsOfCommand } from "../../src/workers/threadCount.ts";

const threads = (cells, sideBySide) =>
  [2, 4, 6, 16].map((cores) =>
    threadsFor({ problem: STARTING_SCENARIO.problem, solver: { cells } }, cores, sideBySide),
  );

test("large runs share the cores that the page leaves them, and a small one works alone", () => {
  expect(threads(512, 1)).toEqual([1, 2, 4, 4]);
  expect(threads(512, 2)).toEqual([1, 1, 2, 4]);
  expect(threads(256, 1)).toEqual([1, 1, 1, 1]);
});

test.each([
  ["a large square takes every core", { x: [0, 1], y: [0, 1] }, 768, 1, [1, 2, 8, 18]],
  ["so does a cube", { x: [0, 1], y: [0, 1], z: [0, 1] }, 200, 1, [1, 2, 8, 64]],
  ["a small square takes one", { x: [0, 1], y: [0, 1] }, 256, 1, [1, 1, 1, 1]],
  ["a study goes by its finest level", { x: [0, 1], y: [0, 1] }, 96, 4, [1, 2, 8, 18]],
  ["a line takes one", { x: [0, 1] }, 1e6, 1, [1, 1, 1, 1]],
])("on the command line, %s", (_, domain, cells, levels, expected) => {
  const run = { problem: { domain }, solver: { cells } };
  expect([1, 2, 8, 128].map((cores) => threadsOfCommand(run, cores, levels))).toEqual(expected);
});
