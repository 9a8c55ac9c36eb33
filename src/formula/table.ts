import { type Expr, leaf, node } from "./expression.ts";

/** Values on a grid, the first axis fastest. Each axis rises strictly. */
export interface Table {
  axes: readonly (readonly number[])[];
  values: readonly number[];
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
