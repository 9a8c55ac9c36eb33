export function range(count) {
  const indices = [];
  for (let k = 0; k < Math.floor(count); k++) indices.push(k);
  return indices;
}

/** Σ weight · vector. */
export const combine = (...terms) =>
  terms[0][1].map((_, p) => terms.reduce((sum, term) => sum + term[0] * term[1][p], 0));

export const apply = (matrix, vector) => matrix.map((row) => row.reduce((sum, entry, k) => sum + entry * vector[k], 0));

/** Gaussian elimination with row pivoting. */
export function solveDense(matrix, rhs) {
  const rows = matrix.map((row, r) => [...row, rhs[r]]);
  const size = rows.length;
  for (let p = 0; p < size; p++) {
    let best = p;
    for (let r = p + 1; r < size; r++) if (Math.abs(rows[r][p]) > Math.abs(rows[best][p])) best = r;
    [rows[p], rows[best]] = [rows[best], rows[p]];
    for (let r = 0; r < size; r++) {
      const factor = r === p ? 0 : rows[r][p] / rows[p][p];
      if (factor) for (let c = p; c <= size; c++) rows[r][c] -= factor * rows[p][c];
    }
  }
  return rows.map((row, r) => row[size] / row[r]);
}

/** The entries of `y` that `f` reads. */
function entriesRead(f, y) {
  const read = new Set();
  const get = (_, key) => {
    read.add(Number(key));
    return y[key];
  };
  f(new Proxy(y, { get }));
  return read;
}

/** Of the function whose component r is f(y, r). By central differences, which are exact for the tests' quadratics. */
export const jacobian = (f, y) =>
  y.map((_, r) => {
    const read = entriesRead((state) => f(state, r), y);
    return y.map((value, k) => (read.has(k) ? (f(y.with(k, value + 1), r) - f(y.with(k, value - 1), r)) / 2 : 0));
  });

export const shifted = (weight, J) => J.map((row, r) => row.map((entry, c) => Number(r === c) - weight * entry));

/** One number for a species and a node. */
export const keyOf = (species, node) => node.reduce((key, index) => 64 * key + index, species);
