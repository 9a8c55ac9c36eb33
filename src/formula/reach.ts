import { isVisibleBracket } from "./cursor.ts";
import { FormulaError, type Span } from "./error.ts";
import { contains, type Expr, Uses } from "./expression.ts";
import { THIN_SPACE } from "./latexCommands.ts";
import type { Parser } from "./parser.ts";
import { between, combine, type Phrase } from "./phrase.ts";
import type { Token } from "./tokens.ts";

// How far an operator reaches when no bracket says so.

const varies = (expr: Expr): boolean =>
  contains(expr, ({ op, uses }) => op === "definition" || (uses & ~Uses.parameter) !== 0);
const isConstant = (token: Token): boolean =>
  token.kind === "number" || (token.kind === "value" && !varies(token.expr));
const isDerivative = ({ kind }: Token): boolean => kind === "derivative" || kind === "partial" || kind === "operator";

/** Whether the next factor plainly starts afresh: a function, a derivative or a power of e. */
function startsAfresh({ next, tokens, position }: Parser): boolean {
  const isExponential = next.kind === "value" && next.expr.op === "constant" && next.expr.name === "e";
  return next.kind === "function" || isDerivative(next) || (isExponential && tokens[position + 1].kind === "^");
}

/** The argument of \sin 2\pi x: constants, and one factor that varies. */
export function bareArgument(parser: Parser, name: string, callee: Span): Phrase {
  const isRoot = name === "√";
  let argument = parser.power();
  // A thin space, as in \cos\alpha\,x, may end the argument.
  const isCoordinate = ({ next }: Parser): boolean =>
    next.kind === "value" &&
    next.expr.op === "variable" &&
    !parser.spell({ start: argument.end, end: next.start }).includes(THIN_SPACE);
  while (
    !isRoot &&
    !varies(argument.expr) &&
    !startsAfresh(parser) &&
    (isConstant(parser.next) || isCoordinate(parser))
  ) {
    const factor = parser.power();
    argument = combine("mul", [argument, factor], between(argument, factor));
  }
  const mayGoOn = parser.next.kind === "/" || (parser.next.kind === "*" && !varies(argument.expr));
  if (mayGoOn || (parser.startsFactor && !startsAfresh(parser))) {
    const message = `It is not clear how far ${name} reaches. Put its argument in brackets: ${name}(…).`;
    throw new FormulaError(message, between(callee, parser.next));
  }
  return argument;
}

/** The operand of ∂ₓ or d/dx: one factor. Where more may have been meant, that is refused or doubted. */
export function operandOfPartial(parser: Parser, partial: Token): Phrase {
  const isBracketed = isVisibleBracket(parser.next);
  const operand = parser.power();
  const { next, tokens, position } = parser;
  const factor = parser.startsFactor ? next : ["*", "/"].includes(next.kind) ? tokens[position + 1] : undefined;
  if (!factor) return operand;
  const isLast = isConstant(factor) && ["+", "-", "=", ")", "end"].includes(tokens[tokens.indexOf(factor) + 1].kind);
  // Physicists write ∂ₓ D ∂ₓu for (D uₓ)ₓ, but ∂ₓu ∂ₓv for a product.
  const isClear = isDerivative(factor) ? operand.expr.op === "species" : isBracketed;
  if (isLast || isClear) return operand;
  const span = between(partial, factor);
  if (!isBracketed && !(operand.expr.uses & Uses.state))
    throw new FormulaError("It is not clear how far this derivative reaches. Put what it acts on in brackets.", span);
  parser.doubt(span, firstFactorOnly(parser, operand));
  return operand;
}

const firstFactorOnly = (parser: Parser, operand: Span): string =>
  `The derivative is taken of ${parser.spell(operand)} alone, and not of what follows it. Brackets make its reach clear.`;

/** The operand of ∇·, which goes on to the first vector, as in ∇·D∇u. */
export function operandOfDivergence(parser: Parser, operator: Token): Phrase {
  const isBracketed = parser.next.kind === "(";
  let operand = parser.power();
  while (operand.shape === "scalar" && parser.startsFactor) {
    const factor = parser.power();
    operand = combine("mul", [operand, factor], between(operand, factor));
  }
  if (!isBracketed && parser.startsFactor && operand.expr.op !== "grad")
    parser.doubt(between(operator, parser.next), firstFactorOnly(parser, operand));
  return operand;
}

/** Papers mean x/(4Dt) by x/4Dt, and the plain notation means (x/4)Dt. */
export function checkAfterDivisor(parser: Parser, divisor: Phrase, factor: Phrase): void {
  if (!parser.source.isLatex || factor.expr.uses & Uses.state) return;
  const message = `Only ${parser.spell(divisor)} is read as the divisor, and what follows it multiplies. Brackets or \\frac make that clear.`;
  parser.doubt(between(divisor, factor), message);
}

/** After a caret: whether this is the (S - K)^+ of finance, and not the sign of an exponent. */
export function isPositivePart({ tokens, position, source }: Parser): boolean {
  const [base, , plus, after] = tokens.slice(Math.max(0, position - 2));
  return (
    base.kind === ")" && plus.kind === "+" && (source.isLatex || ["end", ")", ",", "=", "*", "/"].includes(after.kind))
  );
}
