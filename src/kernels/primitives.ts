import { call, div, mul, neg, rebuild, select, sub } from "../formula/algebra.ts";
import { contains, type Expr, fold, folding, node, type Rewrite, Uses } from "../formula/expression.ts";
import { GATE_LIMIT } from "../formula/functions.ts";
import { tableOf } from "../formula/table.ts";
import { storedLookup } from "./lookups.ts";
import type { Workspace } from "./workspace.ts";

const MAX_UNROLLED_POWER = 64;

function integerPower(base: Expr, exponent: number): Expr {
  if (exponent < 0) return div(1, integerPower(base, -exponent));
  if (exponent === 1) return base;
  const half = integerPower(base, exponent >> 1);
  return exponent % 2 ? mul(mul(half, half), base) : mul(half, half);
}

/** A choice of the smaller or the larger of two values is one instruction. */
function asExtreme([test, yes, no]: readonly Expr[]): Expr | undefined {
  if (test === sub(no, yes)) return call("pmin", no, yes);
  return test === sub(yes, no) ? call("pmax", no, yes) : undefined;
}

function primitive(expr: Expr, args: Expr[]): Expr {
  if (expr.op === "call" && expr.name === "H") return select(args[0], 1, 0);
  if (expr.op === "call" && expr.name === "sign") return select(args[0], 1, select(neg(args[0]), -1, args[0]));
  if (expr.op === "gate") return select(args[0], args[1], select(sub(GATE_LIMIT, call("abs", args[1])), args[1], 0));
  if (expr.op === "select" && args[0].uses & Uses.state) return asExtreme(args) ?? rebuild(expr, args);
  const exponent = expr.op === "pow" && args[1].op === "number" ? args[1].value : Number.NaN;
  if (exponent === 0.5) return call("sqrt", args[0]);
  if (exponent && Number.isInteger(exponent) && Math.abs(exponent) <= MAX_UNROLLED_POWER)
    return integerPower(args[0], exponent);
  return rebuild(expr, args);
}

/** Replaces steps and simple powers with operations that WebAssembly has. */
export const usingPrimitives = (): Rewrite => folding(primitive);

export const toPrimitives = (root: Expr): Expr => fold(root, primitive);

/** Moves numbers and tables into the workspace. */
export function storingNumbers(workspace: Workspace): Rewrite {
  const stored: Rewrite = folding((expr, args) => {
    if (expr.op === "lookup") return stored(storedLookup(tableOf(args[0]), args.slice(1), workspace));
    if (expr.op === "number") return workspace.constant(expr.value);
    return args.length ? node(expr.op, args, expr.name) : expr;
  });
  return stored;
}

/** Zero where `expr` is not finite, if it has a part that can be singular. */
export function finiteOrZero(expr: Expr): Expr {
  const maybeSingular = (part: Expr): boolean =>
    (part.op === "div" && (part.args[1].uses & ~Uses.parameter) !== 0) ||
    (part.op === "pow" && !(Number.isInteger(part.args[1].value) && part.args[1].value > 0)) ||
    (part.op === "call" && part.name === "log");
  return contains(expr, maybeSingular) ? select(sub(Number.MAX_VALUE, call("abs", expr)), expr, 0) : expr;
}
