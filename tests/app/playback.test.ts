import { expect, test } from "vitest";
import { capacity, extended, hasRoom, historyMegabytes, NO_HISTORY } from "../../src/app/explore/run/history.ts";
import { dwellMs } from "../../src/app/explore/run/pace.ts";
import { pixelsOf } from "../../src/app/plots/pixels.ts";
import { pathThrough } from "../../src/app/plots/sketchPath.ts";
import { range } from "../support/dense.ts";

const FIELD = new Float64Array(257 ** 2);

const frameAt = (time) => ({
  time,
  steps: time ? 1 : 0,
  rejected: 0,
  attempts: [],
  values: [FIELD, FIELD],
  errors: [],
  statistics: [{ max: time }],
});

const played = (steps) =>
  range(steps + 1).reduce((history, time) => extended(history, [frameAt(time)], time), NO_HISTORY);

test("a replay lasts three seconds, whether frames are few or were thinned out", () => {
  for (const [steps, solver] of [
    [48, { steps: 48 }],
    [1000, { steps: 1000 }],
    [1000, { tolerance: 1e-4 }],
  ]) {
    const run = { ...played(steps), scenario: { solver }, until: steps, problem: { end: steps } };
    const total = run.frames.slice(0, -1).reduce((sum, { time }) => sum + dwellMs(run, time, true), 0);
    expect(total).toBeCloseTo(3000, 6);
  }
});

test("a history takes no more than it says, and its curves keep the frames that it drops", () => {
  const { frames, summaries } = played(400);
  expect(frames).toHaveLength(capacity(frames[0]));
  expect(frames.length * 2 * FIELD.byteLength).toBeLessThanOrEqual(historyMegabytes(frames[0]) * 2 ** 20);
  expect(summaries.map(({ statistics }) => statistics[0].max)).toEqual(range(401));
});

test("the solver waits for a paused playback before the history is full, and never for one that has caught up", () => {
  let history = played(0);
  while (hasRoom(history, 0)) history = extended(history, [frameAt(history.frames.length)], 0);
  expect(history.frames.length).toBeLessThan(capacity(history.frames[0]));
  expect(hasRoom(played(400), 400)).toBe(true);
});

test("a sketched line has a gap where it has no value", () => {
  const points = [0, 1, Number.NaN, 3, 4, -Infinity, 1e30].map((y, x) => [x, y]);
  expect(pathThrough(points)).toBe("M0 0L1 1M3 3L4 4M6 1000000");
});

test("a log scale gives each magnitude the colour of its logarithm, and leaves blanks clear", () => {
  const shades = range(256).map((shade) => (-1) ** shade * 10 ** (-8 + (3 * shade) / 255));
  const values = Float64Array.from([...shades, 0, 1e-320, Infinity, Number.NaN]);
  const colours = (list, log) =>
    pixelsOf({ columns: 130, rows: 2, values: list }, { map: "magma", range: [-8, -5], log });
  expect(colours(values, true)).toEqual(
    colours(
      values.map((value) => Math.log10(Math.abs(value))),
      false,
    ),
  );
  expect(new Uint32Array(colours(values, true).buffer)[129]).toBe(0);
});
