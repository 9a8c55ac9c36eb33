import { expect, test } from "vitest";
import { capacity, extended, historyMegabytes, NO_HISTORY } from "../../src/app/explore/run/history.ts";
import { imageOf, reduced } from "../../src/app/plots/image.ts";
import {
  withCondition,
  withDimensions,
  withEquation,
  withNewSpecies,
  withoutSpecies,
} from "../../src/app/state/problemEdits.ts";
import { parseScenario } from "../../src/index.ts";
import { BLANK_SCENARIO } from "../../src/scenario/presets/gallery.ts";
import { range } from "../support/dense.ts";
import { scalar } from "../support/solve.ts";

test("a species that is renamed, key by key, keeps what was typed for it", () => {
  const start = scalar(
    "u_t = 1",
    { all: "2u + u_n = mu", left: "dirichlet" },
    { initial: { u: "x" }, exact: { u: "t" } },
  );
  const renamed = ["_t = 1", "", "T", "T_t =", "T_t = 2"].reduce(
    (problem, text) => withEquation(problem, 0, text),
    start,
  );
  expect(renamed).toMatchObject({
    initial: { T: "x" },
    exact: { T: "t" },
    boundary: { T: { all: "2T + T_n = mu", left: "dirichlet" } },
  });
});

test("edits of structure leave a problem that can be solved", () => {
  const periodic = withCondition(withNewSpecies(BLANK_SCENARIO.problem), "v", 1, "periodic");
  expect(periodic.boundary.u).toEqual({ left: "periodic", right: "periodic", bottom: "u_n = 0", top: "u_n = 0" });
  const problems = [
    periodic,
    withNewSpecies(periodic),
    withCondition(periodic, "u", 0, "u = 1"),
    withoutSpecies(periodic, 0),
  ];
  for (const problem of problems) {
    for (const dimensions of [1, 2, 3])
      expect(() => parseScenario(withDimensions({ ...BLANK_SCENARIO, problem }, dimensions))).not.toThrow();
  }
});

test("history stays under its cap, and keeps the whole run within reach", () => {
  const field = new Float64Array(2 ** 20);
  const frameAt = (time) => ({
    time,
    steps: 2,
    rejected: 0,
    attempts: [],
    values: [field],
    errors: [],
    statistics: [],
  });
  const { frames, summaries } = range(1001).reduce(
    (history, time) => extended(history, [frameAt(time)], time),
    NO_HISTORY,
  );
  expect([frames.length * field.byteLength, historyMegabytes(frames[0])]).toEqual([256 * 2 ** 20, 256]);
  expect(summaries.map(({ time }) => time)).toEqual(range(1001));
  expect([frames[0].time, frames.at(-1).time, frames.at(-1).steps]).toEqual([0, 1000, 2002]);
  expect(Math.max(...frames.slice(1).map(({ time }, k) => time - frames[k].time))).toBeLessThan(
    (2.5 * 1000) / capacity(frames[0]),
  );
});

test("a reduced error field keeps a spike wherever it is", () => {
  const mesh = {
    cells: [40, 30],
    domain: [
      [0, 1],
      [0, 1],
    ],
  };
  for (const position of range(41 * 31)) {
    const { values } = reduced(imageOf(mesh, new Float64Array(41 * 31).fill(1).with(position, -9)), 7, 11, true);
    expect(Math.min(...values)).toBe(-9);
  }
});

test("a slice is the layer that it claims to be", () => {
  const mesh = {
    cells: [2, 3, 4],
    domain: [
      [0, 1],
      [0, 2],
      [0, 3],
    ],
  };
  const field = Float64Array.from(range(60), (p) => (p % 3) + 10 * (Math.floor(p / 3) % 4) + 100 * Math.floor(p / 12));
  const { values, labels, columns } = imageOf(mesh, field, { axis: 1, position: 2 / 3 });
  expect([labels, values[4 * columns + 1]]).toEqual([["x", "z"], 421]);
});
