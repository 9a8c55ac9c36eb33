import { differentiate } from "../formula/derivative.ts";
import { type Axis, COORDINATES, type Expr, leaf, num, TIME, Uses } from "../formula/expression.ts";
import type { Grid } from "../space/grid.ts";
import { alongAxis } from "../space/operator.ts";
import { split } from "../space/splitting.ts";
import type { Sampler } from "../space/stencil.ts";
import type { Complex } from "./complex.ts";
import { bandedEigenvalues, realEigenvalues, rowSize } from "./eigenvalues.ts";

/** Bisection for the eigenvalues next to a flux side costs the square of this. */
const MAX_FLUX_CELLS = 1000;
/** The QR algorithm costs the cube of this. */
const MAX_WIDE_CELLS = 128;
const OFFSETS = [-2, -1, 0, 1, 2];

export const NOT_CONSTANT = "it is nonlinear, or its coefficients are not constant";

/** The weights of the nodes at `OFFSETS`. */
type Row = number[];

export interface LineSpectrum {
  values: Complex[];
  /** Gershgorin's. */
  disc: { centre: number; radius: number };
}

/** The row of a node, or of one far from the sides, if its entries are numbers. */
function constantRow(grid: Grid, axis: Axis, node?: number): Row | undefined {
  const { species, parameters } = grid.problem;
  const at = (offset: number): Expr => leaf("load", "node", Uses.state, offset);
  const sampler: Sampler = {
    time: TIME,
    species: (_, offset) => at(offset[axis]),
    onSide: (side, offset) =>
      num(Number(node !== undefined && side >> 1 === axis && node + offset === (side & 1) * grid.cells[axis])),
    coordinate: (along) => COORDINATES[along],
    parameter: (name) => num(parameters.get(name) ?? 0),
  };
  const rate = alongAxis(grid, sampler, 0, axis, split(species[0]).along[axis]);
  const row = OFFSETS.map((offset) => differentiate(rate, at(offset)));
  return row.every(({ op }) => op === "number") ? row.map(({ value }) => value) : undefined;
}

const isWide = (row: Row): boolean => row[0] !== 0 || row[4] !== 0;

/** On a periodic axis, the Fourier modes are the eigenvectors. */
function symbols(row: Row, n: number): Complex[] {
  const [farLower, lower, diagonal, upper, farUpper] = row;
  return Array.from({ length: n }, (_, j) => {
    const angle = (2 * Math.PI * j) / n;
    const re = diagonal + (lower + upper) * Math.cos(angle) + (farLower + farUpper) * Math.cos(2 * angle);
    const im = (upper - lower) * Math.sin(angle) + (farUpper - farLower) * Math.sin(2 * angle);
    return [Math.abs(re) < 4 * Number.EPSILON * rowSize(row) ? 0 : re, im];
  });
}

/** Three bands between two Dirichlet sides. */
function toeplitz([, lower, diagonal, upper]: Row, n: number): Complex[] {
  return Array.from({ length: n - 1 }, (_, j) => {
    const swing = 2 * Math.sqrt(Math.abs(lower * upper)) * Math.cos((Math.PI * (j + 1)) / n);
    return lower * upper < 0 ? [diagonal, swing] : [diagonal + swing, 0];
  });
}

/** The eigenvalues of the differences along one axis, or why they are not known. */
export function lineSpectrum(grid: Grid, axis: Axis): LineSpectrum | string {
  const inner = constantRow(grid, axis);
  if (!inner) return NOT_CONSTANT;
  const { species, periodic } = grid.problem;
  const n = grid.cells[axis];
  const spectrum = (values: Complex[], row: Row = inner): LineSpectrum => ({
    values,
    disc: { centre: row[2], radius: rowSize(row.with(2, 0)) },
  });
  if (periodic[axis]) return spectrum(symbols(inner, n));
  const { from, to } = grid.unknowns(species[0]);
  const count = to[axis] - from[axis];
  if (!isWide(inner) && count === n - 1) return spectrum(toeplitz(inner, n));

  const tooWide = `five bands between two sides have no formula for their eigenvalues, which are computed for at most ${MAX_WIDE_CELLS} cells`;
  const notSimple = `with a flux side it needs a constant condition, a cell Péclet number below 2 and at most ${MAX_FLUX_CELLS} cells`;
  if (n > MAX_FLUX_CELLS) return isWide(inner) ? tooWide : notSimple;
  const rows = Array.from({ length: count }, (_, k) => from[axis] + k)
    .map((node) => (Math.min(node, n - node) > 2 ? inner : constantRow(grid, axis, node)))
    .filter((row) => row !== undefined);
  if (rows.length < count) return isWide(inner) ? "a flux condition is not constant" : notSimple;
  // What lies beyond the unknowns is boundary data.
  const matrix = rows.map((row, i) => row.map((entry, k) => (rows[i + OFFSETS[k]] ? entry : 0)));
  if (!matrix.some(isWide)) {
    const values = realEigenvalues(matrix.map((row) => row.slice(1, -1)));
    if (values) return spectrum(values);
    const isFree = species[0].sides.some((side, k) => k >> 1 === axis && side.isFree);
    return isFree ? "with a free side, the eigenvalues of these differences are not computed" : notSimple;
  }
  if (n > MAX_WIDE_CELLS) return tooWide;
  const values = bandedEigenvalues(matrix);
  const largest = matrix.reduce((a, b) => (rowSize(b) > rowSize(a) ? b : a));
  return values
    ? spectrum(values, largest)
    : "with this much advection between two sides, round-off moves the eigenvalues of five bands too far";
}
