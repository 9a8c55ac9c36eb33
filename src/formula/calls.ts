import { FormulaError, type Span } from "./error.ts";
import { contains, type Expr, ONE, type Op, Uses } from "./expression.ts";
import type { Scope } from "./names.ts";
import { atom, combine, derive, type Phrase, scalar } from "./phrase.ts";
import { lookUp, tableOf } from "./table.ts";
import { RECIPROCALS, usualName } from "./vocabulary.ts";

export const OPERATORS: Record<string, Op> = { lap: "lap", div: "divergence", grad: "grad" };

const ARITIES: Record<string, number> = { rand: 0, mod: 2, atan2: 2, dot: 2, if: 3 };
const COUNTS = ["no argument", "one argument", "two arguments", "three arguments"];

export interface Callee {
  name: string;
  table?: Expr;
}

/** Why a function or a table cannot take this many arguments. */
export function whyNotCalled({ name, table }: Callee, count: number): string | undefined {
  if (!table && (name === "min" || name === "max"))
    return count < 2 ? `${name} takes two or more arguments.` : undefined;
  const wanted = table ? tableOf(table).axes.length : (ARITIES[usualName(name)] ?? 1);
  if (count === wanted) return undefined;
  return `${table ? "The table " : ""}${name} takes ${COUNTS[wanted] ?? `${wanted} arguments`}.`;
}

export function called({ name: typed, table }: Callee, args: Phrase[], span: Span, scope: Scope): Phrase {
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
