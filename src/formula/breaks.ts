import { add, call, div, neg, sub } from "./algebra.ts";
import type { Expr } from "./expression.ts";
import { isStaircase, lookUp, perAxis, type Table, tableLeaf, tableOf } from "./table.ts";
import { cornersOf } from "./tableSlopes.ts";

/** Where an operation jumps, or a table has its kinks. */
export interface Break {
  /** A formula that is constant between two such places, and changes at each. */
  piece: Expr;
  isJump: boolean;
}

const PIECES: Record<string, (expr: Expr, a: Expr, b: Expr) => Expr> = {
  H: (expr) => expr,
  sign: (expr) => expr,
  floor: (expr) => expr,
  // ⌊a/b⌋ can round to the other side of the jump.
  mod: (expr, a, b) => call("floor", add(div(sub(a, expr), b), 0.5)),
  // The third quadrant, of which the cut is one edge.
  atan2: (_, y, x) => call("H", call("min", neg(y), neg(x))),
};

/** A staircase that counts the corners along an axis. */
const counterOf = perAxis((table, axis): Table => {
  const corners = cornersOf(table, axis);
  return { axes: [corners], values: Array.from({ length: corners.length + 1 }, (_, k) => k), stairs: 1 };
});

export function breaksOf(expr: Expr): Break[] {
  const [first, ...rest] = expr.args;
  if (expr.op === "call" && Object.hasOwn(PIECES, expr.name))
    return [{ piece: PIECES[expr.name](expr, first, rest[0]), isJump: true }];
  if (expr.op !== "lookup") return [];
  const table = tableOf(first);
  return rest.map((argument, axis) => ({
    piece: lookUp(tableLeaf(first.name, counterOf(table, axis)), [argument]),
    isJump: isStaircase(table, axis),
  }));
}

/** Whether this operation itself can jump. The slope of a table does. */
export const isJump = ({ op, name, args }: Expr): boolean =>
  op === "call" ? Object.hasOwn(PIECES, name) : op === "lookup" && !!tableOf(args[0]).stairs;

/** Whether it is continuous, and its slope can jump. */
export const isKink = (expr: Expr): boolean =>
  expr.op === "call" ? ["abs", "min", "max"].includes(expr.name) : expr.op === "lookup" && !isJump(expr);
