import { describe, expect, test } from "vitest";
import { substitute } from "../../src/formula/algebra.ts";
import { applyDerivatives } from "../../src/formula/derivative.ts";
import { lower } from "../../src/formula/lower.ts";
import { parseFormula } from "../../src/formula/parse.ts";
import { DATA, EQUATION, numberOf, read } from "../support/formulas.ts";

const [x, y] = [0.3, 0.7];

describe("values at x = 0.3, y = 0.7", () => {
  test.each([
    ["x(1-x)", 0.21],
    ["2 x", 0.6],
    ["2πx", 2 * Math.PI * x],
    ["xy", x * y],
    ["xy^2", x * y * y],
    ["xsin(y)", x * Math.sin(y)],
    ["(x+1)(y+1)", 2.21],
    ["x**2", 0.09],
    ["-x^2", -0.09],
    ["2^3^2", 512],
    ["(x+1)^-1", 1 / 1.3],
    ["e^-x", Math.exp(-x)],
    ["2e^x", 2 * Math.exp(x)],
    ["1e+3", 1000],
    ["2e-3", 0.002],
    ["2e-x", 2 * Math.E - x],
    ["1/2x", 0.15],
    ["2*-x", -0.6],
    ["ln(x+1) - log(x+1)", 0],
    ["cos(x)^2", Math.cos(x) ** 2],
    ["1 − x² – y³", 1 - x * x - y ** 3],
    ["β·k1\u00a0× D_u", 70],
    ["εx", 0.03],
    ["a(x)", 0.9],
    ["(x-1)^3", -0.343],
    ["H(y-x) + H(0) + max(x, y) + min(0,5)", 1.7],
    ["max(1, 3, 2)", 3],
    ["1 + exp(800x - 800)", 1],
    ["(x^3 y)_xx + lap(x y^2)", 6 * x * y + 2 * x],
    ["∇·(x∇(y²)) + Δ(x²) + ∇²(y²)", 2 * x + 4],
    [`${"(".repeat(100)}x${")".repeat(100)}`, x],
    [`${"x+".repeat(1999)}x`, 600],
  ])("%.40s", (text, expected) => expect(numberOf(read(text))).toBeCloseTo(expected, 9));

  test("a declared name wins over a built-in one, and over splitting", () => {
    const scope = { ...DATA, parameters: ["e", "H", "xy", "epsilon", "constructor"] };
    expect(
      numberOf(read("e^2 + H(2) + xy + ε + constructor", scope), {
        e: 3,
        H: 10,
        xy: 100,
        epsilon: 1000,
        constructor: 0.5,
      }),
    ).toBe(1129.5);
  });

  test("the fourth derivative of the longest product needs no deep stack", () => {
    const power = read(`((${"x".repeat(900)})_xx)`);
    expect(numberOf(power, { x: 1 })).toBe(900 * 899);
  });
});

test.each([
  ["kappa lap(u)", /Unknown name "kappa"/, "kappa"],
  ["sin(pi x", /never closed/, "("],
  ["x)", /no opening/, ")"],
  ["2 +", /missing at the end/, ""],
  ["sin x", /needs brackets/, "sin"],
  ["Sin(x)", /Did you mean sin\(/, "Sin"],
  ["0,5u", /decimal comma/, ","],
  ["sin(0,5)", /one argument.*decimal comma/, "sin(0,5)"],
  ["1 000", /side by side/, "000"],
  ["x + [1)", /"]" is missing/, "["],
  ["z", /no such axis/, "z"],
  ["1 + u_xxxxx", /order above four/, "u_xxxxx"],
  ["grad(u)", /vector/, "grad(u)"],
  ["div(u)", /multiple of grad/, "div(u)"],
  ["u_n", /boundary condition only/, "u_n"],
  ["rand()", /initial values only/, "rand()"],
  ["1e999", /too large/, "1e999"],
  [`${"(".repeat(101)}x${")".repeat(101)}`, /limit is 100/, "("],
  [`${"1+".repeat(2000)}1`, /limit is 4000/, "1"],
])("%.30s is refused at its place", (text, cause, place) => {
  const error = (() => {
    try {
      parseFormula(text, EQUATION);
    } catch (thrown) {
      return thrown;
    }
  })();
  expect(error.message).toMatch(cause);
  expect(text.slice(error.span.start, error.span.end)).toBe(place);
});

test.each([
  "a(u_xx + u_yy)",
  "v u_y + v_x",
  "div((1 + v^2) grad(u))",
  "uu_x",
  "(u_x)^2 + (u_y)^2",
  "lap(u)/a",
  "div(u grad(x^2 + y^2))",
])("%s is accepted", (text) => {
  expect(parseFormula(text, EQUATION).args.length).toBeGreaterThan(0);
});

test.each([
  ["1 + u_xy", 1 + 20 * x ** 4 * y ** 3],
  ["(a u_x)_y", 60 * x ** 4 * y ** 3],
  ["u_x u_y", 20 * x ** 9 * y ** 7],
  ["sqrt(u_x^2 + u_y^2)", Math.hypot(5 * x ** 4 * y ** 4, 4 * x ** 5 * y ** 3)],
  ["div(v_x grad(v))", 8 * x * y ** 2 + 2 * x ** 3],
  ["v lap(v) v_x", 4 * x ** 3 * y ** 3],
  ["u_xxx", 60 * x ** 2 * y ** 4],
  ["lap(lap(u))", 120 * x * y ** 4 + 480 * x ** 3 * y ** 2 + 24 * x ** 5],
  ["div(u grad(v))", 12 * x ** 5 * y ** 5 + 4 * x ** 7 * y ** 3],
])("%s has its value for u = x⁵y⁴ and v = x²y", (text, expected) => {
  const fields = { u: read("x^5 y^4"), v: read("x^2 y") };
  const formula = substitute(lower(parseFormula(text, EQUATION), [0, 1]), ({ op, name }) =>
    op === "species" ? fields[name] : undefined,
  );
  expect(numberOf(applyDerivatives(formula))).toBeCloseTo(expected, 12);
});

test("a word that splits in two ways is refused", () => {
  expect(() => parseFormula("abc", { ...DATA, parameters: ["a", "ab", "bc", "c"] })).toThrow(/two ways/);
});

test.each([
  ["dudx", "u_x"],
  ["d2udy2", "u_yy"],
])("%s is taken for a slip of %s", (word, meant) =>
  expect(() => parseFormula(word, { ...EQUATION, parameters: [] })).toThrow(`Did you mean ${meant}?`),
);
