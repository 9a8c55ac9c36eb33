import { expect, test } from "vitest";
import { LINE, run, scalar } from "../support/solve.ts";

const solved = (rate, rest, solver) =>
  run(
    scalar(`u_t = ${rate}`, "u_n = 0", { domain: LINE, parameters: { a: 0 }, initial: { u: "0" }, ...rest }),
    { cells: 2, ...solver },
    [[0], [0.5], [1]],
  ).species.u.at;
const near = (values) => values.map((value) => expect.closeTo(value, 6));

test.each([
  ["if(a > 0, log(a), 7) + if(a >= 0, 1, log(-1))", [8, 8, 8]],
  ["if(x > 0, sin(x)/x, 1)", [1, 2 * Math.sin(0.5), Math.sin(1)]],
  ["if(x > 0.75, log(x - 0.75), 2)", [2, 2, Math.log(0.25)]],
  [String.raw`\begin{cases} 1 & x < 0.5 \\ 3 & x \ge 0.5 \end{cases}`, [1, 2, 3]],
])("the initial value %s", (u, expected) =>
  expect(solved("0", { initial: { u } }, { steps: 1 })).toEqual(near(expected)),
);

test("a condition on a side is decided at the side's own coordinate", () =>
  expect(solved("u_xx", { boundary: { u: { all: "u = if(x <= 0, 1, 0)" } }, end: 20 }, { steps: 40 })).toEqual(
    near([1, 0.5, 0]),
  ));

test("a short pulse is not stepped over, and a branch that is off may have no value", () =>
  expect(solved("if(0.3 < t <= 0.300001, 1e6, 0) + if(x > 2, u_x/x, 0)", {}, { tolerance: 1e-6 })).toEqual(
    near([1, 1, 1]),
  ));
