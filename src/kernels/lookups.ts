import { add, call, div, mul, select, sub } from "../formula/algebra.ts";
import { type Expr, node, num, ZERO } from "../formula/expression.ts";
import { countAlong, isStaircase, perAxis, type Table } from "../formula/table.ts";
import type { Workspace } from "./workspace.ts";

const BELOW_ONE = 1 - Number.EPSILON / 2;

const fetch = (address: Expr): Expr => node("call", [address], "fetch");
const search = (x: Expr, start: number, count: number): Expr => node("call", [x, num(start), num(count)], "search");
const clamp = (x: Expr, high: number): Expr => call("min", call("max", x, 0), high);

/** The spacing of knots that are even to round-off, or else 0. */
const evenSpacing = perAxis(({ axes }, axis): number => {
  const [knots, last] = [axes[axis], axes[axis].length - 1];
  const spacing = (knots[last] - knots[0]) / last;
  const noise = Math.min(1e-9 * spacing, 4 * Number.EPSILON * Math.max(-knots[0], knots[last]));
  return knots.every((knot, k) => Math.abs(knots[0] + k * spacing - knot) <= noise) && 1 / spacing < Infinity
    ? spacing
    : 0;
});

/** As `placeOn` in formula/table.ts. There is no fraction where no two values are blended. */
function placeOn(table: Table, axis: number, x: Expr, workspace: Workspace): { index: Expr; fraction?: Expr } {
  const knots = table.axes[axis] ?? [];
  if (countAlong(table, axis) < 2) return { index: ZERO };
  const start = workspace.addressOf(knots);
  // The search never reads its first place, which here stands for all that lies before the knots.
  if (isStaircase(table, axis)) return { index: sub(search(x, start - 1, knots.length + 1), start - 1) };
  const spacing = evenSpacing(table, axis);
  const index = spacing
    ? clamp(call("floor", mul(1 / spacing, sub(x, knots[0]))), knots.length - 2)
    : sub(search(x, start, knots.length - 1), start);
  const [from, to] = [start, start + 1].map((address) => fetch(add(address, index)));
  return { index, fraction: div(sub(x, from), sub(to, from)) };
}

/** Exact at both ends and between equal values, constant beyond the ends, and NaN for a fraction that is. */
function blend(valueAt: (step: number) => Expr, fraction?: Expr): Expr {
  if (!fraction) return valueAt(0);
  const [from, to] = [valueAt(0), valueAt(1)];
  return select(sub(fraction, BELOW_ONE), to, add(from, mul(call("max", fraction, 0), sub(to, from))));
}

/** A table's interpolant, as loads from a copy of it in the workspace. Its addresses and sizes are numbers like any other. */
export function storedLookup(table: Table, args: readonly Expr[], workspace: Workspace): Expr {
  const [column, row] = [0, 1].map((axis) => placeOn(table, axis, args[axis], workspace));
  const [start, width] = [workspace.addressOf(table.values), countAlong(table, 0)];
  const corner = add(column.index, mul(width, row.index));
  return blend((j) => blend((i) => fetch(add(start + i + width * j, corner)), column.fraction), row.fraction);
}
