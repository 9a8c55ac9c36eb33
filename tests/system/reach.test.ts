import fc from "fast-check";
import { expect, test } from "vitest";
import { COORDINATES, leaf, TIME, Uses } from "../../src/formula/expression.ts";
import { attempt } from "../../src/scenario/error.ts";
import { readProblem } from "../../src/scenario/problem.ts";
import { DIFFERENCES_IDS } from "../../src/scenario/types.ts";
import { Grid } from "../../src/space/grid.ts";
import { acrossAxes, alongAxis } from "../../src/space/operator.ts";
import { split } from "../../src/space/splitting.ts";
import { list } from "../support/randomModels.ts";
import { SQUARE } from "../support/solve.ts";

// In these, A is the equation's own species, B the other, and W either.
const TERMS = [
  ...["lap(A)", "lap(W)", "lap(A W)", "div(A grad(W))", "div(W grad(A))", "div(grad(W)/sqrt(1 + |grad(W)|^2))"],
  ...["W_x", "(A W)_y", "|grad(W)|^2", "A_x W_xx", "W_xy", "(W A_y)_x", "W_xxy", "W_xxxx"],
];
const CONDITIONS = ["A = 1", "A_n = 0", "A_n = t - A", "A_n = A B", "A_n = 2B_n", "no-flux", "free"];

const speciesOf = (own, other) => {
  const named = (text, either) => text.replaceAll("A", own).replaceAll("B", other).replaceAll("W", either);
  const term = fc.tuple(fc.constantFrom(...TERMS), fc.constantFrom(own, other)).map((pair) => named(...pair));
  const condition = fc.constantFrom(...CONDITIONS).map(named);
  return fc.record({
    equation: list(term, 2).map((terms) => `${own}_t = ${terms.join(" + ")}`),
    sides: fc.record({ left: condition, all: condition }),
  });
};

function farthestNodes(grid) {
  const farthest = [0, 0];
  const sampler = {
    time: TIME,
    species(s, offset) {
      for (const axis of [0, 1]) farthest[axis] = Math.max(farthest[axis], Math.abs(offset[axis]));
      return leaf("load", `${s} ${offset}`, Uses.state);
    },
    onSide: (side, offset) => leaf("load", `side ${side} ${offset}`, Uses.state),
    coordinate: (axis) => COORDINATES[axis],
  };
  for (const [s, { along, mixed }] of grid.problem.species.map(split).entries()) {
    for (const axis of [0, 1]) alongAxis(grid, sampler, s, axis, along[axis]);
    acrossAxes(grid, sampler, s, mixed);
  }
  return farthest;
}

// A node beyond the reach is in no band of Π, and may lie outside the memory.
test("no stencil reads beyond its grid's reach, whatever the terms and the sides", () => {
  const keepsWithin = (u, v, differences) => {
    const spec = {
      domain: SQUARE,
      equations: [u.equation, v.equation],
      initial: { u: "1", v: "1" },
      boundary: { u: u.sides, v: v.sides },
      end: 1,
    };
    const problem = attempt(() => readProblem(spec)).value;
    fc.pre(problem !== undefined);
    const grid = new Grid(problem, [16, 16], { differences });
    for (const [axis, nodes] of farthestNodes(grid).entries()) expect(nodes).toBeLessThanOrEqual(grid.reach[axis]);
  };
  const scheme = fc.constantFrom(...DIFFERENCES_IDS);
  fc.assert(fc.property(speciesOf("u", "v"), speciesOf("v", "u"), scheme, keepsWithin), {
    numRuns: 100 * Number(process.env.RUNS ?? 1),
  });
});
