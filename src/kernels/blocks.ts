import { add, call, div, dot, mul, neg, select, sub } from "../formula/algebra.ts";
import { type Expr, ZERO } from "../formula/expression.ts";
import type { Assignment, View } from "./view.ts";

/** A small dense matrix at each node, by rows. */
export type Block<T = Expr> = readonly (readonly T[])[];

/** About √ε: raising a pivot to this, and dividing by it, then cost the same few digits. */
const SMALLEST_PIVOT = 1e-8;

/** Gauss-Jordan on formulas. Rows are never swapped, so entries that are zero stay out of the kernel. */
export function invert(matrix: Block): Block {
  return matrix.reduce<Block>((m, _, p) => {
    const isCoupled = m.some((row, r) => r > p && row[p] !== ZERO);
    const reciprocal = div(
      1,
      isCoupled ? select(sub(SMALLEST_PIVOT, call("abs", m[p][p])), SMALLEST_PIVOT, m[p][p]) : m[p][p],
    );
    const pivotRow = m[p].map((entry, c) => (c === p ? reciprocal : mul(entry, reciprocal)));
    return m.map((row, r) =>
      r === p
        ? pivotRow
        : row.map((entry, c) => (c === p ? neg(mul(row[p], reciprocal)) : sub(entry, mul(row[p], pivotRow[c])))),
    );
  }, matrix);
}

export const blockOf = <T>(size: number, entry: (row: number, column: number) => T): Block<T> =>
  Array.from({ length: size }, (_, r) => Array.from({ length: size }, (_, c) => entry(r, c)));

export const entrywise = (block: Block, f: (entry: Expr, row: number, column: number) => Expr): Block =>
  blockOf(block.length, (r, c) => f(block[r][c], r, c));

export const applied = (block: Block, vector: readonly Expr[]): Expr[] => block.map((row) => dot(row, vector));
export const negated = (block: Block): Block => entrywise(block, neg);
export const plus = (a: Block, b: Block): Block => entrywise(a, (entry, r, c) => add(entry, b[r][c]));
export const times = (a: Block, b: Block): Block =>
  entrywise(a, (_, r, c) =>
    dot(
      a[r],
      b.map((row) => row[c]),
    ),
  );

/** A target that is ZERO stands for an entry that needs no memory. */
export const storing = (targets: Block<View>, values: Block): Assignment[] =>
  targets.flatMap((row, r) =>
    row.flatMap((target, c): Assignment[] => (target === ZERO ? [] : [[target, values[r][c]]])),
  );
