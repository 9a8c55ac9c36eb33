import fc from "fast-check";
import mathjs from "mathjs/lib/browser/math.js";
import { describe, expect, test } from "vitest";
import { call, pow, select, sub } from "../../src/formula/algebra.ts";
import { differentiate } from "../../src/formula/derivative.ts";
import { evaluate } from "../../src/formula/evaluate.ts";
import { COORDINATES, Uses } from "../../src/formula/expression.ts";
import { FUNCTIONS } from "../../src/formula/functions.ts";
import { bounds } from "../../src/formula/interval.ts";
import { inKernel, ulps } from "../support/kernel.ts";

const [X, Y] = COORDINATES;
const SMOOTH = ["erf", "erfc", "sech", "asinh", "acosh", "atanh", "log10", "atan2"];
const ADDED = [...SMOOTH, "floor", "sign", "mod"];
const callOf = (name, a, b) => (["mod", "atan2"].includes(name) ? call(name, a, b) : call(name, a));
const at = (formula, x, y) => evaluate(formula, (leaf) => (leaf === X ? x : y));
const evenly = (size) => fc.integer({ min: -1e9, max: 1e9 }).map((k) => (size * k) / 1e9);

test.each([
  // From mpmath, with 50 digits.
  ["erf", 1e-300, 1.1283791670955126e-300],
  ["erf", 0.5, 0.5204998778130465],
  ["erf", -0.99, -0.8385080695553698],
  ["erf", 2.5, 0.999593047982555],
  ["erfc", -1.5, 1.9661051464753108],
  ["erfc", 0.49, 0.4883317388114769],
  ["erfc", 0.51, 0.4707563801588296],
  ["erfc", 3.3, 3.0577097964381654e-6],
  ["erfc", 20, 5.395865611607901e-176],
  ["erfc", 26.3, 8.590249058794049e-303],
  ["sech", 300.7, 5.113041142851002e-131],
  ["erf", 1e-5, 1.1283791670579e-5],
  ["erf", 0.1, 0.1124629160182849],
  ["erf", 1.4, 0.9522851197626488],
  ["erf", 4.2, 0.9999999971445058],
  ["erfc", 0.05, 0.9436280222029834],
  ["erfc", 1.1, 0.11979493042591827],
  ["erfc", 7.7, 1.2942740067717136e-27],
  ["erfc", 12.9, 2.336659258695422e-74],
  ["erfc", 27.0, 5.23705e-319],
  ["sech", 720.5, 2.46522057856e-313],
])("%s(%s) is %s", (name, x, expected) => {
  const [inLane] = inKernel((a) => call(name, a), [[x, 0]]);
  for (const found of [FUNCTIONS[name](x), inLane]) expect(ulps(found, expected)).toBeLessThanOrEqual(3);
});

test("values agree with mathjs", () => {
  const reference = { ...mathjs, erfc: (x) => 1 - mathjs.erf(x) };
  fc.assert(
    fc.property(fc.constantFrom(...ADDED), evenly(6), evenly(3), (name, a, b) => {
      fc.pre(Math.abs(b) > 0.01 && Math.abs(a) > 0.01);
      const expected = reference[name](...[a, b].slice(0, callOf(name, X, Y).args.length));
      if (mathjs.isComplex(expected)) expect(FUNCTIONS[name](a, b)).toBeNaN();
      else expect(FUNCTIONS[name](a, b)).toBeCloseTo(expected, 13);
    }),
    { numRuns: 600 },
  );
});

test("a remainder is exact and has the sign of the divisor, and the cut belongs to +π", () => {
  const { mod, atan2, sign } = FUNCTIONS;
  expect([mod(-1, 3), mod(1, -3), mod(-6, 3), mod(1e22, 7), mod(1, 0)]).toEqual([
    2,
    -2,
    0,
    Number(10n ** 22n % 7n),
    NaN,
  ]);
  expect([atan2(-0, -1), atan2(0, -0), sign(0)]).toEqual([Math.PI, 0, 0]);
});

test("slopes agree with difference quotients", () => {
  fc.assert(
    fc.property(fc.constantFrom(...ADDED), evenly(3), evenly(3), fc.boolean(), (name, x, y, alongY) => {
      const formula = callOf(name, X, Y);
      const quotient = (h) => {
        const [dx, dy] = alongY ? [0, h] : [h, 0];
        return (at(formula, x + dx, y + dy) - at(formula, x - dx, y - dy)) / (2 * h);
      };
      fc.pre(Math.abs(quotient(1e-3) - quotient(1e-6)) < 1e-3 && Math.abs(y) > 0.01);
      expect(at(differentiate(formula, alongY ? Y : X), x, y)).toBeCloseTo(quotient(1e-6), 6);
    }),
    { numRuns: 600 },
  );
});

test("bounds hold every value, and close in on a point", () => {
  const end = fc.oneof(evenly(4), fc.integer({ min: -3, max: 3 }));
  const span = fc.record({
    low: end,
    width: fc.constantFrom(0, 0.01, 0.3, 1, 5),
    share: fc.constantFrom(0, 0.3, 0.8, 1),
  });
  fc.assert(
    fc.property(fc.constantFrom(...ADDED), span, span, (name, ...spans) => {
      const formula = callOf(name, X, Y);
      const [x, y] = spans.map(({ low, width, share }) => low + share * width);
      const value = at(formula, x, y);
      fc.pre(Number.isFinite(value));
      const ranges = spans.map(({ low, width }) => [low, low + width]);
      const [low, high] = bounds(formula, (leaf) => ranges[leaf === X ? 0 : 1]);
      expect(value >= low - 1e-14 && value <= high + 1e-14, `${value} in [${low}, ${high}]`).toBe(true);
      expect(bounds(formula, (leaf) => (leaf === X ? [x, x] : [y, y]))).toEqual([value, value]);
    }),
    { numRuns: 1500 },
  );
});

describe("kernels", () => {
  const sizes = [0, 5e-324, 1e-308, 1e-160, 0.5, 1 - 2 ** -53, 1, 1 + 2 ** -52, 2, 20, 27, 709.7, 745, 2 ** 28, 1e300];
  const special = [...sizes, Number.MAX_VALUE, Infinity, NaN].flatMap((x) => [x, -x]);
  const drawn = fc.oneof(fc.double(), evenly(1.2), evenly(30), evenly(750));
  const pairs = [...special.flatMap((a) => special.map((b) => [a, b])), ...fc.sample(fc.tuple(drawn, drawn), 4000)];

  test.each(ADDED)("%s is right to a few units in the last place", (name) => {
    const found = inKernel((a, b) => callOf(name, a, b), pairs);
    const allowed = ["floor", "sign", "mod"].includes(name) ? 0 : 4;
    expect(pairs.filter(([a, b], k) => !(ulps(found[k], FUNCTIONS[name](a, b)) <= allowed))).toEqual([]);
  });

  const ENGINES = ["exp", "log", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"];
  const nearMultiples = fc.integer({ min: -7e5, max: 7e5 }).map((k) => [(k * Math.PI) / 2, 1]);
  const wide = [...pairs, ...fc.sample(fc.oneof(nearMultiples, fc.tuple(evenly(2e6), evenly(9))), 4000)];

  test.each(ENGINES)("%s agrees with the engine's to a few units in the last place", (name) => {
    const found = inKernel((a) => call(name, a), wide);
    expect(wide.filter(([a], k) => !(ulps(found[k], Math[name](a)) <= 4))).toEqual([]);
  });

  test("so does a power", () => {
    const steep = fc.tuple(evenly(3).map(Math.abs), evenly(120));
    const tried = [...wide, ...fc.sample(fc.oneof(fc.tuple(fc.double({ min: 0 }), evenly(4)), steep), 8000)];
    const found = inKernel(pow, tried);
    expect(tried.filter(([a, b], k) => !(ulps(found[k], a ** b) <= 4))).toEqual([]);
  });

  test.each([1.3, -0.7, 4.3, 7.5, -90.1, 0, 2, 3, -5])("and one whose exponent is a parameter of %s", (b) => {
    const found = inKernel((a, _, workspace) => pow(a, workspace.store(b, Uses.parameter)), pairs);
    expect(pairs.filter(([a], k) => !(ulps(found[k], a ** b) <= 4))).toEqual([]);
  });

  /** `wanted`, in a kernel that also computes `other`. */
  const beside = (wanted, other, workspace) => select(workspace.store(1, Uses.parameter), wanted, other);

  test.each([0.5, 1.3, 2.25, 4.3, 5.1, 7.5, -0.75, -90.1, 3])("a power of %s gives the one below it", (b) => {
    const found = inKernel((a, _, workspace) => {
      const [lower, higher] = [b - 1, b].map((exponent) => pow(a, workspace.store(exponent, Uses.parameter)));
      return beside(lower, higher, workspace);
    }, pairs);
    expect(pairs.filter(([a], k) => !(ulps(found[k], a ** (b - 1)) <= 4))).toEqual([]);
  });

  test("also where the exponent varies", () => {
    const tried = wide.filter(([, b]) => b - 1 + 1 === b);
    const found = inKernel((a, b, workspace) => beside(pow(a, sub(b, 1)), pow(a, b), workspace), tried);
    expect(tried.filter(([a, b], k) => !(ulps(found[k], a ** (b - 1)) <= 4))).toEqual([]);
  });

  test.each([...ENGINES, ...SMOOTH, "pow"])("%s of a node does not depend on its neighbours", (name) => {
    const formulaOf = (a, b) => (name === "pow" ? pow(a, b) : callOf(name, a, b));
    const tame = Array.from({ length: 2001 }, (_, k) => [Number(name === "acosh") + (k + 1) / 2003, 3 - k / 400]);
    const mixed = tame.flatMap((pair) => [[NaN, NaN], pair]);
    expect(inKernel(formulaOf, mixed).filter((_, k) => k % 2)).toEqual(inKernel(formulaOf, tame));
  });

  test("sin, cos, tanh and erf reach 1, and never pass it", () => {
    for (const [name, peak] of Object.entries({ sin: Math.PI / 2, cos: 0, tanh: 19.5, erf: 6 })) {
      const near = Array.from({ length: 2001 }, (_, k) => [peak + (k - 1000) * (peak > 2 ? 1e-3 : 3e-11), 0]);
      const found = inKernel((a) => call(name, a), near);
      expect([name, found[1000], Math.max(...found)]).toEqual([name, 1, 1]);
    }
  });

  test.each(SMOOTH)("%s is the same on a small grid, where it is called and not written out", (name) => {
    const [few, many] = [pairs.slice(0, 1500), pairs].map((some) => inKernel((a, b) => callOf(name, a, b), some));
    expect(few).toEqual(many.slice(0, 1500));
  });

  test("log10 is exact at powers of ten, so that its floor counts digits", () => {
    const powers = Array.from({ length: 45 }, (_, k) => k - 22);
    const pairs = powers.map((n) => [Number(`1e${n}`), 0]);
    expect(inKernel((a) => call("log10", a), pairs)).toEqual(powers);
  });
});
