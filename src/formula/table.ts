import { type Expr, leaf, node } from "./expression.ts";

/** Values on a grid, the first axis fastest. Each axis rises strictly. */
export interface Table {
  axes: readonly (readonly number[])[];
  values: readonly number[];
  /** A bit for each axis along which it is a staircase, with a value before, between and after the knots. */
  stairs?: number;
}

const contents = new WeakMap<Expr, Table>();
const serials = new WeakMap<Table, number>();
let nextSerial = 0;

/** Stands for a table in formulas. */
export function tableLeaf(name: string, table: Table): Expr {
  const serial = serials.get(table) ?? nextSerial++;
  serials.set(table, serial);
  const expr = leaf("table", name, 0, serial);
  contents.set(expr, table);
  return expr;
}

export const tableOf = (expr: Expr): Table => contents.get(expr) as Table;

/** The multilinear interpolant of a table's leaf at `args`, constant beyond its ends. */
export const lookUp = (table: Expr, args: readonly Expr[]): Expr => node("lookup", [table, ...args]);

export const isStaircase = ({ stairs = 0 }: Table, axis: number): boolean => (stairs & (1 << axis)) !== 0;

/** How many values lie along an axis. */
export const countAlong = (table: Table, axis: number): number =>
  (table.axes[axis]?.length ?? 1) + Number(isStaircase(table, axis));

/** How many of the rising `knots` are at most `x`. */
function rankOf(knots: readonly number[], x: number): number {
  let [low, high] = [0, knots.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A place along an axis: `fraction` of the way from the value `index` to the next. */
export interface Place {
  index: number;
  fraction: number;
}

export function placeOn(table: Table, axis: number, x: number): Place {
  const knots = table.axes[axis] ?? [];
  const rank = rankOf(knots, x);
  if (isStaircase(table, axis)) return { index: rank, fraction: 0 };
  if (knots.length < 2 || rank === knots.length) return { index: Math.max(0, rank - 1), fraction: 0 };
  const index = Math.max(0, rank - 1);
  return { index, fraction: Math.max(0, (x - knots[index]) / (knots[index + 1] - knots[index])) };
}

const blend = (from: number, to: number, fraction: number): number =>
  fraction === 0 ? from : from + fraction * (to - from);

export function valueAtPlaces(table: Table, first: Place, second: Place): number {
  const [{ values }, width] = [table, countAlong(table, 0)];
  const k = first.index + width * second.index;
  const near = blend(values[k], values[k + 1], first.fraction);
  if (second.fraction === 0) return near;
  return blend(near, blend(values[k + width], values[k + width + 1], first.fraction), second.fraction);
}

export const interpolate = (table: Table, a: number, b: number): number =>
  valueAtPlaces(table, placeOn(table, 0, a), placeOn(table, 1, b));

/** Remembers what `derive` makes of each table and axis. */
export function perAxis<T>(derive: (table: Table, axis: number) => T): (table: Table, axis: number) => T {
  const known = new WeakMap<Table, T[]>();
  return (table, axis) => {
    const results = known.get(table) ?? [];
    known.set(table, results);
    results[axis] ??= derive(table, axis);
    return results[axis];
  };
}
