import fc from "fast-check";
import { applyDerivatives } from "../../src/formula/derivative.ts";
import { evaluate } from "../../src/formula/evaluate.ts";
import { lower } from "../../src/formula/lower.ts";
import { parseFormula } from "../../src/formula/parse.ts";

export const DATA = { axes: ["x", "y"], parameters: ["beta", "a", "k1", "D_u", "eps"], species: [], role: "data" };
export const EQUATION = { ...DATA, species: ["u", "v"], role: "equation" };
export const VALUES = { x: 0.3, y: 0.7, t: 0.4, beta: 2, a: 3, k1: 5, D_u: 7, eps: 0.1 };

export const read = (text, scope = DATA) => applyDerivatives(lower(parseFormula(text, scope), [0, 1]));
export const numberOf = (expr, values = VALUES) => evaluate(expr, ({ name }) => values[name]);

/** Random formulas that are smooth and finite everywhere, in a syntax that mathjs reads too. */
export const smoothFormula = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4, depthSize: "medium" },
    fc.constantFrom("x", "y", "t", "a", "pi", "2", "0.5", "1.5e-1", "x", "x"),
    fc.tuple(tie("formula"), fc.constantFrom(" + ", " - ", " * "), tie("formula")).map((parts) => parts.join("")),
    fc
      .tuple(fc.constantFrom("sin", "cos", "atan", "tanh", "-", ""), tie("formula"))
      .map(([name, inner]) => `(${name}(${inner}))`),
    fc
      .tuple(fc.constantFrom("log", "sqrt", "1/", "abs"), tie("formula"))
      .map(([name, inner]) => `(${name}(2 + sin(${inner})))`),
    fc
      .tuple(fc.constantFrom("exp", "asin", "acos", "tan", "sinh", "cosh"), tie("formula"))
      .map(([name, inner]) => `${name}(cos(${inner})/2)`),
    fc.tuple(tie("formula"), tie("formula")).map(([base, power]) => `(2 + cos(${base}))^sin(${power})`),
    fc.tuple(tie("formula"), fc.integer({ min: 2, max: 3 })).map(([base, power]) => `(${base})^${power}`),
  ),
})).formula;
