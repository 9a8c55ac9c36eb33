import fc from "fast-check";
import katex from "katex";
import { expect, test } from "vitest";
import { substitute } from "../../src/formula/algebra.ts";
import { applyDerivatives } from "../../src/formula/derivative.ts";
import { headsOf } from "../../src/formula/equationHead.ts";
import { FormulaError } from "../../src/formula/error.ts";
import { lower } from "../../src/formula/lower.ts";
import { parseCondition, parseEquation, parseFormula } from "../../src/formula/parse.ts";
import { toTex, toText } from "../../src/formula/print.ts";
import { numberOf, read } from "../support/formulas.ts";
import { asSubscripts, POLAR, SPELLINGS, tree } from "../support/spellings.ts";

test.each(Object.keys(SPELLINGS))("a random formula spelt as in %s is read back the same, beyond doubt", (name) => {
  const scope = { ...POLAR, onDoubt: ({ message }) => expect.fail(message) };
  fc.assert(
    fc.property(tree, (formula) => {
      const [text, expected] = [SPELLINGS[name](formula), parseFormula(asSubscripts(formula), POLAR)];
      fc.pre(text.length <= 4000);
      expect(toText(parseFormula(text, scope), POLAR.axes), text).toBe(toText(expected, POLAR.axes));
    }),
    { numRuns: 25 },
  );
});

test("the text and the TeX that are shown read back as the formula", () => {
  const fields = { u: read("sin(x + 2y)"), T_e: read("exp(x y)") };
  const values = { x: 0.3, y: 0.7, t: 0.4, d: 1.1, rho_0: 1.3, c_p: 1.7, k1: 1.9 };
  const valueAt = (expr) =>
    numberOf(
      applyDerivatives(
        substitute(lower(expr, [0, 1]), ({ op, name }) => (op === "species" ? fields[name] : undefined)),
      ),
      values,
    );
  fc.assert(
    fc.property(tree, (formula) => {
      const expr = parseFormula(asSubscripts(formula), POLAR);
      expect(parseFormula(toText(expr, POLAR.axes), POLAR)).toBe(expr);
      const [tex, value] = [toTex(expr, POLAR.axes), valueAt(expr)];
      katex.renderToString(tex, { strict: "error" });
      // TeX shows a(bc) as abc, which rounds in another way.
      if (Math.abs(value) < 1e6) expect(valueAt(parseFormula(tex, POLAR)), tex).toBeCloseTo(value, 6);
    }),
    { numRuns: 40 },
  );
});

test("a mutated formula gives a result, or an error with a place", () => {
  const bits = [..."{}()[]|\\_^,&=∂d<∇·n ", "", "", "\\frac", "\\left", "\\right", "\\end{cases}", "\\sin", "|_{r=0}"];
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...bits));
  const outcomes = { read: 0, refused: 0 };
  fc.assert(
    fc.property(
      tree,
      fc.constantFrom(...Object.values(SPELLINGS)),
      fc.array(edit, { minLength: 1, maxLength: 2 }),
      fc.boolean(),
      (formula, spell, edits, isSide) => {
        const text = edits.reduce(
          (old, [at, count, bit]) =>
            old.slice(0, at % (old.length + 1)) + bit + old.slice((at % (old.length + 1)) + count),
          `${spell(["derivative", ["name", "u"], [isSide ? "r" : "t"]])} = ${spell(formula)}`,
        );
        const isInText = ({ start, end }) => expect(0 <= start && start <= end && end <= text.length, text).toBe(true);
        headsOf([text], POLAR.parameters, POLAR.species, POLAR.axes);
        try {
          const scope = { ...POLAR, role: isSide ? "boundary" : "equation", onDoubt: isInText };
          for (const side of (isSide ? parseCondition : parseEquation)(text, scope)) lower(side, [0, 1]);
          outcomes.read++;
        } catch (error) {
          if (!(error instanceof FormulaError)) throw error;
          isInText(error.span);
          outcomes.refused++;
        }
      },
    ),
    { numRuns: 1000 },
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(15);
});
