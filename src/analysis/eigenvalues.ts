import type { Complex } from "./complex.ts";

// A matrix is given by its bands: each row holds the entries around its diagonal, which is in the middle.

/** Relative to the matrix: noise well above round-off, and how far it may move an eigenvalue that is to be trusted. */
const [NOISE, DRIFT] = [1e-14, 1e-7];
const MAX_SHIFTS = 100;

export const rowSize = (row: number[]): number => row.reduce((sum, entry) => sum + Math.abs(entry), 0);

/** The eigenvalues of a tridiagonal matrix that is similar to a symmetric one, by Sturm counts. */
export function realEigenvalues(rows: number[][]): Complex[] | undefined {
  const couplings = rows.map((row, i) => (i ? row[0] * rows[i - 1][2] : 0));
  if (couplings.some((product) => product < 0)) return undefined;
  const countBelow = (shift: number): number => {
    let [count, pivot] = [0, 1];
    for (let i = 0; i < rows.length; i++) {
      pivot = rows[i][1] - shift - couplings[i] / pivot || Number.MIN_VALUE;
      if (pivot < 0) count++;
    }
    return count;
  };
  const bound = Math.max(...rows.map(rowSize));
  return rows.map((_, k) => {
    let [low, high] = [-bound, bound];
    for (let halving = 0; halving < 56; halving++) {
      if (countBelow((low + high) / 2) > k) high = (low + high) / 2;
      else low = (low + high) / 2;
    }
    return [Math.abs(low) < 1e-14 * bound ? 0 : low, 0];
  });
}

/** Scales node i by rⁱ, with the r that leaves the least entries. That undoes most of the sensitivity that advection brings. */
function balanced(rows: number[][]): number[][] {
  const scaled = (row: number[], r: number): number[] => row.map((entry, k) => entry * r ** (k - (row.length >> 1)));
  const size = (r: number): number => Math.hypot(...scaled(rows[rows.length >> 1], r));
  const ratios = Array.from({ length: 801 }, (_, k) => Math.exp((k - 400) / 100));
  const best = ratios.reduce((a, b) => (size(b) < size(a) ? b : a), 1);
  return rows.map((row) => scaled(row, best));
}

/** Clears what lies below the subdiagonal, by rotations that keep the eigenvalues. */
function toHessenberg(a: Float64Array[]): void {
  for (let column = 0; column < a.length; column++) {
    for (let p = column + 1, q = p + 1; q < a.length; q++) {
      if (a[q][column] === 0) continue;
      const r = Math.hypot(a[p][column], a[q][column]);
      const [c, s] = [a[p][column] / r, a[q][column] / r];
      for (let j = column; j < a.length; j++) {
        const x = a[p][j];
        a[p][j] = c * x + s * a[q][j];
        a[q][j] = c * a[q][j] - s * x;
      }
      for (const row of a) {
        const x = row[p];
        row[p] = c * x + s * row[q];
        row[q] = c * row[q] - s * x;
      }
      a[q][column] = 0;
    }
  }
}

/** One step of Francis's QR algorithm on the rows `low` to `high`, for two shifts with this sum and product. */
function francisStep(a: Float64Array[], low: number, high: number, sum: number, product: number): void {
  let x = a[low][low] * (a[low][low] - sum) + a[low][low + 1] * a[low + 1][low] + product;
  let y = a[low + 1][low] * (a[low][low] + a[low + 1][low + 1] - sum);
  let z = a[low + 1][low] * a[low + 2][low + 1];
  const beyond = new Float64Array(a.length);
  for (let k = low; k < high; k++) {
    const [first, second, third] = [a[k], a[k + 1], k + 2 <= high ? a[k + 2] : beyond];
    if (k > low) [x, y, z] = [first[k - 1], second[k - 1], third[k - 1]];
    // The reflection I − weight·vvᵀ with v = (1, y, z).
    const length = (x < 0 ? -1 : 1) * Math.hypot(x, y, z);
    if (length === 0) continue;
    const weight = (x + length) / length;
    [y, z] = [y / (x + length), z / (x + length)];
    for (let j = Math.max(low, k - 1); j <= high; j++) {
      const along = weight * (first[j] + y * second[j] + z * third[j]);
      first[j] -= along;
      second[j] -= along * y;
      third[j] -= along * z;
    }
    if (k > low) second[k - 1] = third[k - 1] = 0;
    const last = Math.min(k + 2, high);
    for (let i = low; i <= Math.min(k + 3, high); i++) {
      const along = weight * (a[i][k] + y * a[i][k + 1] + z * a[i][last]);
      a[i][k] -= along;
      a[i][k + 1] -= along * y;
      a[i][last] -= along * z;
    }
  }
}

/** Of a full matrix with entries of size 1, which is overwritten. */
function denseEigenvalues(a: Float64Array[]): Complex[] | undefined {
  toHessenberg(a);
  const values: Complex[] = [];
  for (let high = a.length - 1, shifts = 1; high >= 0; shifts++) {
    let low = high;
    while (low > 0 && Math.abs(a[low][low - 1]) > Number.EPSILON) low--;
    if (low === high) values.push([a[high][high], 0]);
    else {
      const [p, q, across] = [a[high - 1][high - 1], a[high][high], a[high - 1][high] * a[high][high - 1]];
      if (low < high - 1) {
        if (shifts > MAX_SHIFTS) return undefined;
        // An odd shift now and then breaks a cycle.
        const odd = shifts % 10 ? 0 : Math.abs(a[high][high - 1]) + Math.abs(a[high - 1][high - 2]);
        francisStep(a, low, high, p + q + 2 * odd, (p + odd) * (q + odd) - across);
        continue;
      }
      const [mean, square] = [(p + q) / 2, ((p - q) / 2) ** 2 + across];
      for (const root of [Math.sqrt(Math.abs(square)), -Math.sqrt(Math.abs(square))])
        values.push(square < 0 ? [mean, root] : [mean + root, 0]);
    }
    [high, shifts] = [low - 1, 0];
  }
  return values;
}

/** The eigenvalues of any banded matrix, unless they are too sensitive to be computed. */
export function bandedEigenvalues(given: number[][]): Complex[] | undefined {
  const rows = balanced(given);
  const size = Math.max(...rows.map(rowSize));
  const [values, disturbed] = [0, NOISE].map((noise) =>
    denseEigenvalues(
      rows.map((row, i) =>
        Float64Array.from(
          rows,
          (_, j) => (row[j - i + (row.length >> 1)] ?? 0) / size + noise * Math.sin((i + 1) * (j * j + 2)),
        ),
      ),
    ),
  );
  if (!values || !disturbed) return undefined;
  const drifts = values.map(([re, im]) => Math.min(...disturbed.map(([x, y]) => Math.hypot(x - re, y - im))));
  if (!drifts.every((drift) => drift < DRIFT)) return undefined;
  // A real part within its own uncertainty must not pass for growth.
  return values.map(([re, im], k) => [Math.abs(re) < NOISE + drifts[k] ? 0 : size * re, size * im]);
}
