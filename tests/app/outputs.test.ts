import { expect, test } from "vitest";
import { Series } from "../../src/app/explore/outputs/series.ts";
import { momentText, timeSpan } from "../../src/app/moments.ts";
import { viewAfter } from "../../src/app/state/viewAfter.ts";
import { readViewState } from "../../src/app/state/viewState.ts";
import { clockFor } from "../../src/scenario/clock.ts";
import { readProblem } from "../../src/scenario/problem.ts";
import { LINE, SQUARE, scalar } from "../support/solve.ts";

const specWith = (rest) => scalar("u_t = lap(u)", "u = 0", { domain: LINE, initial: { u: "0" }, ...rest });

function era(k) {
  const spec = specWith({ parameters: { k } });
  return { scenario: { problem: spec }, problem: readProblem(spec) };
}

const frameAt = (time, value = time) => ({ time, values: [new Float64Array(3).fill(value)] });

function follower() {
  const series = new Series([{ kind: "integral", formula: "k u", side: "all" }]);
  return (frames, rest = era(1)) => {
    while (!series.catchUp({ mesh: { cells: [2], domain: [[0, 1]] }, frames, ...rest }, 0));
    return series.points.map(({ time, numbers }) => `${time}:${numbers}`).join(" ");
  };
}

test("a curve keeps the points of thinned frames, and forgets a future that was painted over", () => {
  const read = follower();
  const [a, b, c, d, e] = [0, 1, 2, 3, 4].map((time) => frameAt(time));
  expect(read([a, b, c, d])).toBe("0:0 1:1 2:2 3:3");
  expect(read([a, c, d, e])).toBe("0:0 1:1 2:2 3:3 4:4");
  expect(read([a, c, frameAt(3, 9)])).toBe("0:0 1:1 2:2 3:9");
});

test("frames from before a slider moved are read with the value that it had", () => {
  const frames = [0, 1, 2, 3].map((time) => frameAt(time, 1));
  expect(follower()(frames, { ...era(5), eras: [{ until: 2, ...era(3) }] })).toBe("0:3 1:3 2:5 3:5");
});

test("measurements follow their table's name, and a typed probe ends with its dimension", () => {
  const table = { axes: [[0, 1]], values: [1, 2] };
  const view = readViewState({ explore: { measured: "a", probeAt: [0.3], formula: "u_x" } });
  const after = (rest) => viewAfter(view, specWith({ tables: { a: table } }), specWith(rest)).explore;
  expect(after({ tables: { b: table } })).toMatchObject({ measured: "b", probeAt: [0.3] });
  expect(after({ domain: SQUARE })).toMatchObject({ measured: "a", probeAt: null, formula: "u_x" });
});

test("times are the problem's own, with the digits that tell them apart", () => {
  expect(momentText(clockFor(1990, 1991), 0.1234567)).toBe("t = 1990.1235");
  expect(momentText(clockFor(1, -1), 1.5)).toBe("t = −0.5");
  expect(timeSpan(clockFor(1, 0), 1)).toEqual([1, 0]);
});
