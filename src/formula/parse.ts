import { condition } from "./comparisons.ts";
import { plainHead } from "./equationHead.ts";
import { FormulaError, type Span } from "./error.ts";
import { contains, type Expr, node, speciesLeaf, TIME_AXIS } from "./expression.ts";
import { isRandom } from "./kinds.ts";
import { doubtsIn } from "./misreadings.ts";
import type { Scope } from "./names.ts";
import { holdsNormal, NORMAL_RULE } from "./normal.ts";
import { Parser } from "./parser.ts";
import { type Phrase, type Shape, scalar } from "./phrase.ts";
import { withoutOwnPlace, withoutPoints } from "./points.ts";
import type { Source } from "./source.ts";
import { reading, type Token, tokensOf } from "./tokens.ts";

function parserFor(source: Source, scope: Scope, tokens = withoutOwnPlace(tokensOf(source, scope))): Parser {
  for (const doubt of doubtsIn(source.text, tokens, scope)) {
    if (doubt.isMistake) throw new FormulaError(doubt.message, doubt);
    scope.onDoubt?.(doubt);
  }
  return new Parser(source, tokens, scope);
}

/** Ends a phrase with the token `closer`. */
function closed(parser: Parser, phrase: Phrase, closer: "=" | "end"): Phrase {
  if (!parser.accept(closer)) throw parser.unexpected();
  if (parser.scope.role === "boundary" && holdsNormal(phrase.expr)) throw new FormulaError(NORMAL_RULE, phrase);
  return phrase;
}

const side = (parser: Parser, closer: "=" | "end"): Expr => scalar(closed(parser, parser.sum(), closer)).expr;
const sides = (parser: Parser): [left: Expr, right: Expr] => [side(parser, "="), side(parser, "end")];

/** Reads `text` from position `from` on. The result mirrors the text: see `lower` for the next step. */
export function parseFormula(text: string, scope: Scope, from = 0): Expr {
  const expr = reading(text, scope, (source, inner) => side(parserFor(source, inner), "end"), from);
  const differentiates = (part: Expr): boolean => ["derivative", "lap", "grad", "divergence"].includes(part.op);
  if (scope.role === "initial" && contains(expr, (part) => differentiates(part) && contains(part, isRandom))) {
    throw new FormulaError("rand() has no derivative.", { start: from, end: text.length });
  }
  return expr;
}

/** Reads both sides of `left = right`. `onPoint` is given the arguments of each value at a point, such as u(0, t). */
export function parseCondition(
  text: string,
  scope: Scope,
  onPoint?: (point: Expr[], span: Span) => void,
): [left: Expr, right: Expr] {
  return reading(text, scope, (source, inner) => {
    const { tokens, points } = withoutPoints(tokensOf(source, inner), inner);
    for (const { coordinates, span } of points) {
      const end: Token = { kind: "end", ...span };
      const point = coordinates.map((part) => side(new Parser(source, [...part, end], inner), "end"));
      onPoint?.(point, source.asTyped(span));
    }
    return sides(parserFor(source, inner, withoutOwnPlace(tokens)));
  });
}

/** Reads both sides of an equation. */
export function parseEquation(text: string, scope: Scope): [left: Expr, right: Expr] {
  const plain = plainHead(text);
  if (plain && scope.species.includes(plain.species))
    return [node("derivative", [speciesLeaf(plain.species)], "", TIME_AXIS), parseFormula(text, scope, plain.from)];
  return reading(text, scope, (source, inner) => sides(parserFor(source, inner)));
}

/** Reads a definition, which may also be a vector such as a flux. */
export function parseDefinition(text: string, scope: Scope): { expr: Expr; isVector: boolean; shape: Shape } {
  return reading(text, scope, (source, inner) => {
    const parser = parserFor(source, inner);
    const { expr, shape } = closed(parser, parser.sum(), "end");
    return { expr, shape, isVector: shape === "vector" };
  });
}

/** Reads comparisons joined by `and` and `or`. It lowers to a formula that is 1 where they hold, and else 0. */
export function parseInequality(text: string, scope: Scope): Expr {
  return reading(text, scope, (source, inner) => {
    const parser = parserFor(source, inner);
    return closed(parser, condition(parser), "end").expr;
  });
}
