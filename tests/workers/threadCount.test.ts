import { expect, test } from "vitest";
import { STARTING_SCENARIO } from "../../src/scenario/presets/paper.ts";
import { threadsFor } from "../../src/workers/threadCount.ts";

const threads = (cells, sideBySide) =>
  [2, 4, 6, 16].map((cores) =>
    threadsFor({ problem: STARTING_SCENARIO.problem, solver: { cells } }, cores, sideBySide),
  );

test("large runs share the cores that the page leaves them, and a small one works alone", () => {
  expect(threads(512, 1)).toEqual([1, 2, 4, 4]);
  expect(threads(512, 2)).toEqual([1, 1, 2, 4]);
  expect(threads(256, 1)).toEqual([1, 1, 1, 1]);
});
