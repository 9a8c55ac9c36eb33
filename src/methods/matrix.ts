export type Vector = readonly number[];
export type Matrix = readonly Vector[];

export const identity = (size: number): Matrix =>
  Array.from({ length: size }, (_, r) => Array.from({ length: size }, (_, c) => Number(r === c)));

export const inner = (a: Vector, b: Vector): number => a.reduce((total, entry, k) => total + entry * b[k], 0);
export const rowTimes = (row: Vector, m: Matrix): Vector =>
  m[0].map((_, c) =>
    inner(
      row,
      m.map((entries) => entries[c]),
    ),
  );
export const times = (a: Matrix, b: Matrix): Matrix => a.map((row) => rowTimes(row, b));
export const minus = (a: Matrix, b: Matrix): Matrix => a.map((row, r) => row.map((entry, c) => entry - b[r][c]));

/** Gauss-Jordan with row pivoting. Nothing is returned for a matrix that is singular to round-off. */
export function inverse(m: Matrix): Matrix | undefined {
  const size = m.length;
  const scale = Math.max(...m.flat().map(Math.abs));
  let rows = m.map((row, r) => [...row, ...identity(size)[r]]);
  for (let p = 0; p < size; p++) {
    const candidates = rows.map((row, r) => (r < p ? 0 : Math.abs(row[p])));
    const best = candidates.indexOf(Math.max(...candidates));
    if (!(candidates[best] > 1e-13 * scale)) return undefined;
    const pivotRow = rows[best].map((entry) => entry / rows[best][p]);
    rows = rows
      .with(best, rows[p])
      .map((row, r) => (r === p ? pivotRow : row.map((entry, c) => entry - row[p] * pivotRow[c])));
  }
  return rows.map((row) => row.slice(size));
}
