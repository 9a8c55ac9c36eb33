import { closingBracket } from "./cursor.ts";
import { FormulaError } from "./error.ts";
import type { Parser } from "./parser.ts";
import { between, MAX_ORDER, ORDER_TOO_HIGH, type Phrase } from "./phrase.ts";
import { operandOfPartial } from "./reach.ts";
import type { Token } from "./tokens.ts";

// Brackets that act on what follows them: (v·∇)u, (∂²/∂x² + ∂²/∂y²)u and (1 + Δ)²u.

const endsTerm = (token?: Token): boolean => ["+", "-", ")"].includes(token?.kind ?? "");

/** The whole power at `position`, and where it ends. */
function powerAt(tokens: readonly Token[], position: number): [power: number, end: number] {
  const [first, second] = [tokens[position], tokens[position + 1]];
  if (first.kind === "superscript") return [first.value, position + 1];
  if (first.kind !== "^") return [1, position];
  return [second.kind === "number" ? second.value : Number.NaN, position + 2];
}

/** Whether a term in the bracket at `opening` ends in an operator that has no operand yet. */
export function isOperatorSum(tokens: readonly Token[], opening: number): boolean {
  const isWaiting: boolean[] = [];
  for (let k = opening; k < tokens.length - 1; k++) {
    const { kind } = tokens[k];
    if (kind === "(") isWaiting.push(false);
    const hasOperator = kind === ")" ? isWaiting.pop() : kind === "operator" || kind === "partial";
    if (!isWaiting.length) return !!hasOperator;
    if (hasOperator && endsTerm(tokens[kind === ")" ? powerAt(tokens, k + 1)[1] : k + 1]))
      isWaiting[isWaiting.length - 1] = true;
  }
  return false;
}

/** The tokens inside a bracket, with the operand at the end of each term. */
function withOperand(inside: readonly Token[], operand: Token): Token[] {
  let depth = 0;
  const terms = inside.flatMap((token, k) => {
    depth += Number(token.kind === "(") - Number(token.kind === ")");
    const isSign = k === 0 || ["^", "*", "/", "+", "-"].includes(inside[k - 1].kind);
    return depth === 0 && (token.kind === "+" || token.kind === "-") && !isSign ? [operand, token] : [token];
  });
  return [...terms, operand];
}

/** Reads such a bracket, whose `opening` has just been passed, and its operand. */
export function appliedSum(parser: Parser, opening: Token & { mark: string }): Phrase {
  const { tokens, position } = parser;
  const closing = closingBracket(tokens, position - 1);
  parser.position = closing;
  parser.close(opening);
  const [power, end] = powerAt(tokens, closing + 1);
  if (!Number.isInteger(power) || power < 1)
    throw new FormulaError("An operator takes whole powers only.", between(opening, tokens[end - 1]));
  if (power * parser.repeats > MAX_ORDER) throw new FormulaError(ORDER_TOO_HIGH, between(opening, tokens[end - 1]));
  parser.position = end;
  let phrase = operandOfPartial(parser, opening);
  const span = between(opening, phrase);
  for (let k = 0; k < power; k++) {
    const inside = withOperand(tokens.slice(position, closing), { kind: "phrase", phrase, ...between(phrase, phrase) });
    phrase = parser.aside(inside, tokens[closing], power);
  }
  return { ...phrase, ...span };
}
