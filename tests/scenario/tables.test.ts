import { expect, test } from "vitest";
import { parseScenario } from "../../src/index.ts";
import { readScenarioFile, writeScenarioFile } from "../../src/scenario/file.ts";
import { packScenario, unpackScenario } from "../../src/scenario/link.ts";
import { STARTING_SCENARIO } from "../../src/scenario/presets/paper.ts";
import { contentKey } from "../../src/scenario/tableKeys.ts";
import { readTable } from "../../src/scenario/tables.ts";

const withTable = (k) => ({ ...STARTING_SCENARIO, problem: { ...STARTING_SCENARIO.problem, tables: { k } } });
const upTo = (length) => Array.from({ length }, (_, k) => k);

test.each([
  [{ axes: [[0, 1, 2]], values: [1, 2] }, "k.values: The axis calls for 3 values, and there are 2."],
  [
    {
      axes: [
        [0, 1],
        [0, 1, 2],
      ],
      values: [1],
    },
    "k.values: The axes call for 2 × 3 = 6 values",
  ],
  [{ axes: [[0, 1, 1]], values: [1, 2, 3] }, "k.axes[0][2]: The abscissa 1 is repeated."],
  [{ axes: [[0, 2, 1]], values: [1, 2, 3] }, "k.axes[0][2]: An axis must rise or fall all the way, but 1 follows 2."],
  [{ axes: [[0]], values: [1] }, "k.axes[0]: An axis needs at least two points"],
  [{ axes: [[0, 1]], values: [1, Number.NaN] }, "k.values[1]: Expected a number, but found NaN."],
  [{ axes: [[0, "1,5"]], values: [1, 2] }, 'k.axes[0][1]: Expected a number, but found "1,5". Write a decimal point'],
  [{ axes: [0, 1], values: [1, 2] }, "k.axes[0]: Expected a list of numbers, but found 0."],
  [{ axes: [[0, 1]] }, "k.values: This is missing."],
  [{ axes: [upTo(150_001)], values: upTo(150_001) }, "300,002 numbers in all; the limit is 300,000."],
])("fault %# in a table is named with its place", (table, message) => {
  expect(() => parseScenario(withTable(table))).toThrow(message);
});

test("falling axes are turned round, with their values", () => {
  expect(
    readTable(
      {
        axes: [
          [1, 0],
          [30, 20, 10],
        ],
        values: [6, 5, 4, 3, 2, 1],
      },
      "",
    ).values,
  ).toEqual([1, 2, 3, 4, 5, 6]);
  expect(
    readTable(
      {
        axes: [
          [0, 1],
          [20, 10],
        ],
        values: [3, 4, 1, 2],
      },
      "",
    ),
  ).toEqual({
    axes: [
      [0, 1],
      [10, 20],
    ],
    values: [1, 2, 3, 4],
  });
});

test("tables are told apart by their contents, down to a sign or a last digit", () => {
  const of = (...values) => ({ axes: [[0, 1]], values });
  const tables = [of(1, 2), of(2, 1), of(-1, -2), of(-1, 2), of(1, 2 + 2 ** -51)];
  expect(new Set(tables.map(contentKey)).size).toBe(tables.length);
  expect(readTable(of(1, 2), "")).toBe(readTable(of(1, 2), ""));
});

test("a large table passes through a file and a link whole, at ten numbers to a line", () => {
  const values = upTo(128 ** 2).map((k) => Math.sin(k) * 1e-7);
  const scenario = { ...withTable({ axes: [upTo(128), upTo(128)], values }), title: "[\n  1,\n  2\n]" };
  const file = writeScenarioFile(scenario);
  expect(file.split("\n").length).toBeLessThan(values.length / 10 + 100);
  expect(JSON.parse(file)).toEqual(scenario);
  expect(unpackScenario(packScenario(scenario))).toEqual(readScenarioFile(file));
});
