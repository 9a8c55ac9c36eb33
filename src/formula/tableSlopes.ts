import { type Expr, ZERO } from "./expression.ts";
import { countAlong, isStaircase, lookUp, perAxis, type Table, tableLeaf, tableOf } from "./table.ts";

/** The staircase of a table's slopes along an axis. At its first and last knot it has the slope from inside. */
const slopesOf = perAxis((table, axis): Table => {
  const [knots, width] = [table.axes[axis], countAlong(table, 0)];
  const last = knots[knots.length - 1];
  const axes = table.axes.with(axis, knots.with(-1, last + (Math.abs(last) * Number.EPSILON || Number.MIN_VALUE)));
  const values: number[] = [];
  const slopes = { axes, values, stairs: (table.stairs ?? 0) | (1 << axis) };
  const [columns, rows] = [countAlong(slopes, 0), countAlong(slopes, 1)];
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      const [k, position] = [axis ? j : i, i + width * j];
      const isInside = k > 0 && k < knots.length;
      const before = position - (axis ? width : 1);
      values.push(isInside ? (table.values[position] - table.values[before]) / (knots[k] - knots[k - 1]) : 0);
    }
  }
  return slopes;
});

/** The derivative of a `lookup` by its argument `axis`. That of k is named k′, and those of q are q′₁ and q′₂. */
export function slopeOfLookup({ args: [leaf, ...args] }: Expr, axis: number): Expr {
  const table = tableOf(leaf);
  if (isStaircase(table, axis) || table.axes[axis].length < 2) return ZERO;
  return lookUp(tableLeaf(`${leaf.name}′${args.length > 1 ? "₁₂"[axis] : ""}`, slopesOf(table, axis)), args);
}

/** Of a slope: a smaller change is the round-off of points on one line. */
const STRAIGHT = 1e-12;

/** The knots of an axis at which some line of the table has a kink, or a jump if it is a staircase. */
export const cornersOf = perAxis((table, axis): number[] => {
  const stairs = isStaircase(table, axis) ? table : slopesOf(table, axis);
  const [{ values }, width] = [stairs, countAlong(stairs, 0)];
  const [along, across] = axis ? [width, 1] : [1, width];
  return table.axes[axis].filter((_, k) => {
    for (let line = countAlong(stairs, 1 - axis) - 1; line >= 0; line--) {
      const position = k * along + line * across;
      if (!(Math.abs(values[position + along] - values[position]) <= STRAIGHT * Math.abs(values[position])))
        return true;
    }
    return false;
  });
});
