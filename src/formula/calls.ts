import { condition } from "./comparisons.ts";
import { DECIMAL_COMMA, isVisibleBracket } from "./cursor.ts";
import { FormulaError, type Span } from "./error.ts";
import { contains, type Expr, node, num, ONE, type Op, Uses } from "./expression.ts";
import type { Scope } from "./names.ts";
import type { Parser } from "./parser.ts";
import { atom, between, combine, commonShape, derive, joined, type Phrase, scalar } from "./phrase.ts";
import { bareArgument } from "./reach.ts";
import { lookUp, tableOf } from "./table.ts";
import type { Token } from "./tokens.ts";
import { RECIPROCALS, usualName } from "./vocabulary.ts";

export const OPERATORS: Record<string, Op> = { lap: "lap", div: "divergence", grad: "grad" };

const ARITIES: Record<string, number> = { rand: 0, mod: 2, atan2: 2, dot: 2, if: 3 };
const COUNTS = ["no argument", "one argument", "two arguments", "three arguments"];

type Callee = Token & { kind: "function" };

/** Why a function or a table cannot take this many arguments. */
function whyNotCalled({ name, table }: Callee, count: number): string | undefined {
  if (!table && (name === "min" || name === "max"))
    return count < 2 ? `${name} takes two or more arguments.` : undefined;
  const wanted = table ? tableOf(table).axes.length : (ARITIES[usualName(name)] ?? 1);
  if (count === wanted) return undefined;
  return `${table ? "The table " : ""}${name} takes ${COUNTS[wanted] ?? `${wanted} arguments`}.`;
}

function called({ name: typed, table }: Callee, args: Phrase[], span: Span, scope: Scope): Phrase {
  if (table) {
    const places = args.map((arg) => scalar(arg).expr);
    return {
      ...span,
      expr: lookUp(table, places),
      order: Math.max(...args.map(({ order }) => order)),
      shape: "scalar",
    };
  }
  const name = usualName(typed);
  if (name === "min" || name === "max") return args.reduce((a, b) => combine("call", [a, b], span, name));
  if (Object.hasOwn(OPERATORS, name)) return derive(OPERATORS[name], args[0], span);
  if (name === "dot") {
    if (args.some(({ shape }) => shape === "scalar")) throw new FormulaError("dot takes two vectors.", span);
    return combine("mul", args, span);
  }
  const mayVary = ({ op, uses }: Expr): boolean => op === "definition" || (uses & (Uses.space | Uses.time)) !== 0;
  if (name === "delta" && !contains(args[0].expr, mayVary)) {
    const message = `${typed}(…) is a point source, as in ${typed}(${scope.axes[0] ?? "x"} - 1). If ${typed} is a factor, declare it as a parameter.`;
    throw new FormulaError(message, span, typed);
  }
  const inverse = RECIPROCALS.get(name);
  if (inverse) return combine("div", [atom(ONE, span, scope), combine("call", args, span, inverse)], span);
  return combine("call", args, span, name);
}

/** A call, which may have its power before its bracket, as sin²(x) has. */
export function readCall(parser: Parser, token: Callee): Phrase {
  const [raised, caret] = [parser.accept("superscript"), parser.accept("^")];
  const exponent = raised
    ? atom(num(raised.value), raised, parser.scope)
    : caret && parser.nested("operator", caret, () => parser.primary());
  if (!exponent) return applied(parser, token);
  const isPlain = exponent.expr.op === "number" ? exponent.expr.value > 0 : exponent.expr.op === "parameter";
  if (!isPlain || (raised && caret) || Object.hasOwn(OPERATORS, token.name)) {
    const message = `This power of ${token.name} is not clear. Write it after the bracket, or name the inverse function, as in asin(…).`;
    throw new FormulaError(message, between(token, exponent));
  }
  const value = applied(parser, token);
  return combine("pow", [value, exponent], value);
}

function applied(parser: Parser, token: Callee): Phrase {
  const { name } = token;
  const isBare = token.isCommand && !isVisibleBracket(parser.next) && !whyNotCalled(token, 1);
  if (isBare) {
    const argument = parser.nested("operator", token, () => bareArgument(parser, name, token));
    return called(token, [argument], between(token, argument), parser.scope);
  }
  const opening = parser.accept("(");
  if (!opening)
    throw new FormulaError(`${name} is a ${token.table ? "table" : "function"} and needs brackets: ${name}(…).`, token);
  const isChoice = name === "if" && !token.table;
  const args: Phrase[] = [];
  let decimalComma = false;
  while (args.length ? parser.accept(",") : parser.next.kind !== ")") {
    decimalComma ||= parser.isDecimalComma(parser.position - 1);
    args.push(parser.nested("bracket", opening, () => (isChoice && !args.length ? condition(parser) : parser.sum())));
  }
  const span = between(token, parser.close(opening));
  const reason = whyNotCalled(token, args.length);
  if (reason) throw new FormulaError(decimalComma ? `${reason} ${DECIMAL_COMMA}` : reason, span);
  if (isChoice) return joined("if", args, span, commonShape(args.slice(1), span));
  return name === "rand" && !token.table ? random(parser, span) : called(token, args, span, parser.scope);
}

function random(parser: Parser, span: Span): Phrase {
  if (parser.scope.role !== "initial") throw new FormulaError("rand() can be used in initial values only.", span);
  // Numbered, or two calls would be one shared node and so one value.
  return atom(node("call", [num(parser.randomCalls.count++)], "rand"), span, parser.scope);
}
