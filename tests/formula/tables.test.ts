import fc from "fast-check";
import { expect, test } from "vitest";
import { rebuild } from "../../src/formula/algebra.ts";
import { differentiate } from "../../src/formula/derivative.ts";
import { evaluate } from "../../src/formula/evaluate.ts";
import { COORDINATES, num } from "../../src/formula/expression.ts";
import { bounds } from "../../src/formula/interval.ts";
import { lookUp, tableLeaf } from "../../src/formula/table.ts";
import { inKernel } from "../support/kernel.ts";

const [X, Y] = COORDINATES;
const at = (formula, x, y) => evaluate(formula, (leaf) => (leaf === X ? x : y));
const quarters = (min, max) => fc.integer({ min: 4 * min, max: 4 * max }).map((k) => k / 4);

const axis = (most) =>
  fc.oneof(
    fc
      .uniqueArray(quarters(-20, 20), { minLength: 1, maxLength: most, size: "max" })
      .map((knots) => knots.toSorted((a, b) => a - b)),
    fc.integer({ min: 2, max: most }).map((length) => Array.from({ length }, (_, k) => -7.3 + 0.3 * k)),
  );
const table = fc.oneof(fc.tuple(axis(110)), fc.tuple(axis(80), axis(4))).chain((axes) => {
  const count = axes[0].length * (axes[1]?.length ?? 1);
  return fc.array(quarters(-9, 9), { minLength: count, maxLength: count }).map((values) => ({ axes, values }));
});
const place = fc.oneof(
  quarters(-22, 22),
  fc.integer({ min: -22000, max: 22000 }).map((k) => k / 999),
);
const formulaOf = (one, a = X, b = Y) => lookUp(tableLeaf("q", one), [a, b].slice(0, one.axes.length));

/** The sum of each value times its hat functions. */
function plain({ axes: [xs, ys = [0]], values }, x, y) {
  const hat = (knots, k, s) => {
    const other = knots[s < knots[k] ? k - 1 : k + 1];
    return other === undefined ? 1 : Math.max(0, (other - s) / (other - knots[k]));
  };
  return values.reduce(
    (sum, value, k) => sum + value * hat(xs, k % xs.length, x) * hat(ys, Math.floor(k / xs.length), y),
    0,
  );
}

test("values, constants and slopes agree with a sum of hat functions", () => {
  fc.assert(
    fc.property(table, place, place, (one, x, y) => {
      const constant = formulaOf(one, num(x), num(y));
      expect(at(formulaOf(one), x, y)).toBeCloseTo(plain(one, x, y), 11);
      expect(rebuild(constant, constant.args)).toBe(num(at(formulaOf(one), x, y)));
      const [a, b, h] = [x + 1e-4, y + 1e-4, 1e-6];
      const [alongX, alongY] = [X, Y].map((variable) => at(differentiate(formulaOf(one), variable), a, b));
      expect(alongX).toBeCloseTo((plain(one, a + h, b) - plain(one, a, b)) / h, 5);
      expect(alongY).toBeCloseTo((plain(one, a, b + h) - plain(one, a, b)) / h, 5);
    }),
    { numRuns: 50 },
  );
});

test("the bounds of a table and of its slope are their least and largest values", () => {
  fc.assert(
    fc.property(table, place, place, place, place, (one, ...ends) => {
      const box = [ends.slice(0, 2), ends.slice(2)].map((range) => range.toSorted((a, b) => a - b));
      const [xs, ys] = box.map(([low, high], k) => [
        low,
        high,
        ...(one.axes[k] ?? []).flatMap((s) => [s, s + 1e-14]).filter((s) => s > low && s < high),
      ]);
      for (const formula of [formulaOf(one), differentiate(formulaOf(one), X)]) {
        const values = xs.flatMap((x) => ys.map((y) => at(formula, x, y)));
        const [low, high] = bounds(formula, (leaf) => box[leaf === X ? 0 : 1]);
        expect(low).toBeCloseTo(Math.min(...values), 9);
        expect(high).toBeCloseTo(Math.max(...values), 9);
      }
    }),
    { numRuns: 40 },
  );
});

test("kernels find the same values and slopes, for any argument", () => {
  const wild = fc.oneof(place, place, fc.constantFrom(NaN, Infinity, -Infinity, 1e308, -1e308, 2 ** 32));
  fc.assert(
    fc.property(table, fc.array(fc.tuple(wild, wild), { minLength: 40, maxLength: 41 }), (one, drawn) => {
      const pairs = [...drawn, ...one.axes[0].map((x) => [x, one.axes[1]?.at(-1) ?? 0])];
      for (const of of [formulaOf, (q, a, b) => differentiate(formulaOf(q, a, b), a)]) {
        const found = inKernel((a, b) => of(one, a, b), pairs);
        const differs = ([x, y], k) => {
          const expected = at(of(one, X, Y), x, y);
          return !Object.is(found[k], expected) && !(Math.abs(found[k] - expected) < 1e-12);
        };
        expect(pairs.filter(differs)).toEqual([]);
      }
    }),
    { numRuns: 20 },
  );
});
