import { describe, expect, test } from "vitest";
import { digitsOf, observedOrders, runStudy } from "../../src/analysis/convergence.ts";
import { PAPER_TABLES, tablePlan } from "../../src/analysis/paper.ts";
import { predictedOrder } from "../../src/analysis/prediction.ts";
import { paperProblem } from "../../src/scenario/presets/paper.ts";
import { measure } from "../../src/simulation/measure.ts";
import { digits, expectWithin, run } from "../support/solve.ts";

describe.each(PAPER_TABLES.map((table, k) => ({ ...table, k })))(
  "the paper's table for $dimensions D, β = $beta",
  (table) => {
    const plan = tablePlan(table, table.dimensions === 2 ? 192 : 48);

    test("every entry rounds to the printed digits, and every order but the misprint follows", async () => {
      const curves = await runStudy(plan, measure);
      curves.forEach((curve, column) => {
        expect(curve).toHaveLength(table.dimensions === 2 ? 4 : 2);
        expect(curve.map((point) => Number(digitsOf(point.error.rms).toFixed(2)))).toEqual(
          table.digits[column].slice(0, curve.length),
        );
        for (const [row, order] of observedOrders(curve, "rms").slice(1).entries()) {
          const printed = table.orders[column][row];
          expectWithin(order, printed === 3.56 ? 2.55 : printed, 0.04);
        }
      });
    });

    test("the theorem's orders", () => {
      const orders = plan.map(
        ({ meter, variant }) =>
          predictedOrder(meter.problem, variant, { refinement: "both", kind: "total", norm: "rms" }).order,
      );
      expect(orders).toEqual(table.beta ? [1, 1, 1] : [2, 3, 2.25]);
    });
  },
);

// From an independent implementation of the construction in docs/numerics.md, at 24 and 48 cells.
test.each([
  [2, 1, false, [4.174, 4.7841]],
  [2, 2, false, [4.1019, 4.6781]],
  [2, 3, false, [4.1174, 4.6908]],
  [2, 1, true, [3.8161, 4.4265]],
  [2, 2, true, [4.7856, 5.6522]],
  [2, 3, true, [4.4631, 5.251]],
  [3, 1, false, [3.4599, 4.0765]],
  [3, 2, false, [4.7089, 5.362]],
  [3, 3, false, [4.5191, 5.1625]],
  [3, 2, true, [4.2919, 5.1789]],
])("corrected digits in %iD with q = %i, time error only: %s", (dimensions, q, timeErrorOnly, expected) => {
  for (const [k, cells] of [24, 48].entries()) {
    const solver = { cells, steps: cells / q, method: `amf${q}-radau`, boundaryCorrection: true, timeErrorOnly };
    expectWithin(digits(paperProblem(dimensions, 1), solver), expected[k], 0.001);
  }
});

test("the correction changes nothing when the data are fixed", () => {
  const [plain, corrected] = [false, true].map((boundaryCorrection) =>
    run(paperProblem(2, 0), { cells: [13, 9], steps: 6, boundaryCorrection }),
  );
  expect(corrected.species).toEqual(plain.species);
});

test("at 24 steps with moving data, a finer grid makes the error worse", () => {
  const found = [24, 48, 96, 192, 384].map((cells) =>
    Number(digits(paperProblem(2, 1), { cells, steps: 24 }).toFixed(2)),
  );
  expect(found).toEqual([3.51, 3.02, 2.59, 2.24, 2.04]);
});
