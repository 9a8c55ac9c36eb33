import { differentiate } from "../formula/derivative.ts";
import { type Axis, COORDINATES, type Expr, leaf, num, speciesLeaf, TIME, Uses, ZERO } from "../formula/expression.ts";
import { stageCount } from "../methods/chebyshev.ts";
import { withValues } from "../scenario/declarations.ts";
import type { Problem } from "../scenario/problem.ts";
import type { MethodSpec } from "../scenario/types.ts";
import { Grid } from "../space/grid.ts";
import { alongAxis } from "../space/operator.ts";
import { split } from "../space/splitting.ts";
import type { Sampler } from "../space/stencil.ts";
import { structureOf } from "../system/structure.ts";
import type { Level } from "./errorMeter.ts";
import { type Complex, magnitude, stabilityFunction } from "./stabilityFunction.ts";

/** Bisection for the eigenvalues next to a flux side costs the square of this. */
const MAX_FLUX_CELLS = 1000;

/** τλ for each part. With constant coefficients the parts commute, so every combination is a mode. */
export interface Spectrum {
  parts: { name: string; values: Complex[] }[];
  /** τ times Gershgorin's bound, which sets RKC's stages. */
  radius: number;
}

type Row = number[];

/** The three bands in the interior or on a side, if they are numbers. */
function constantRow(grid: Grid, axis: Axis, side?: number): Row | undefined {
  const { species, parameters } = grid.problem;
  const at = (offset: number): Expr => leaf("load", "node", Uses.state, offset);
  const sampler: Sampler = {
    time: TIME,
    species: (_, offset) => at(offset[axis]),
    onSide: (which) => num(Number(which === side)),
    coordinate: (along) => COORDINATES[along],
    parameter: (name) => num(parameters.get(name) ?? 0),
  };
  const rate = alongAxis(grid, sampler, 0, axis, split(species[0]).along[axis]);
  const row = [-1, 0, 1].map((offset) => differentiate(rate, at(offset)));
  return row.every(({ op }) => op === "number") ? row.map(({ value }) => value) : undefined;
}

/** The eigenvalues of a tridiagonal matrix that is similar to a symmetric one, by Sturm counts. */
function realEigenvalues(rows: Row[]): Complex[] | undefined {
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
  const bound = Math.max(...rows.map((row) => row.reduce((sum, entry) => sum + Math.abs(entry), 0)));
  return rows.map((_, k) => {
    let [low, high] = [-bound, bound];
    for (let halving = 0; halving < 56; halving++) {
      if (countBelow((low + high) / 2) > k) high = (low + high) / 2;
      else low = (low + high) / 2;
    }
    return [Math.abs(low) < 1e-14 * bound ? 0 : low, 0];
  });
}

function eigenvalues(grid: Grid, axis: Axis, [lower, diagonal, upper]: Row): Complex[] | undefined {
  const n = grid.cells[axis];
  const kinds = [0, 1].map((end) => grid.problem.species[0].sides[2 * axis + end].kind);
  const each = (count: number, value: (j: number) => Complex): Complex[] =>
    Array.from({ length: count }, (_, j) => value(j));
  if (kinds[0] === "periodic") {
    return each(n, (j) => [
      diagonal + (lower + upper) * Math.cos((2 * Math.PI * j) / n),
      (upper - lower) * Math.sin((2 * Math.PI * j) / n),
    ]);
  }
  if (!kinds.includes("flux")) {
    const swing = (j: number): number => 2 * Math.sqrt(Math.abs(lower * upper)) * Math.cos((Math.PI * (j + 1)) / n);
    return each(n - 1, (j) => (lower * upper < 0 ? [diagonal, swing(j)] : [diagonal + swing(j), 0]));
  }
  const [first, last] = kinds.map((kind, end) => (kind === "flux" ? [constantRow(grid, axis, 2 * axis + end)] : []));
  const rows = [...first, ...Array<Row>(n > MAX_FLUX_CELLS ? 0 : n - 1).fill([lower, diagonal, upper]), ...last];
  return n <= MAX_FLUX_CELLS && rows.every(Boolean) ? realEigenvalues(rows as Row[]) : undefined;
}

/** What keeps a problem from being a sum of tridiagonal parts, one for each axis. */
function whyNotTridiagonal(problem: Problem): string | undefined {
  const { hasMixed, order } = structureOf(problem);
  const [{ sides }] = problem.species;
  if (problem.species.some(({ isVelocity }) => isVelocity)) return "it is of second order in time";
  if (problem.species.length > 1) return "it has more than one species";
  if (order > 2) return `it has a derivative of order ${order}`;
  if (hasMixed) return "it has a mixed term, which belongs to no part";
  if (sides.some(({ extra }) => extra !== ZERO)) return "a flux condition is nonlinear";
  return sides.some(({ closes }) => closes) ? "its no-flux sides hold back more than diffusion" : undefined;
}

/** The spectrum, or the reason why the problem has none that is simple. */
export function spectrumOf(problem: Problem, { cells, steps }: Level): Spectrum | string {
  const whyNot = whyNotTridiagonal(problem);
  if (whyNot) return whyNot;
  const [one] = problem.species;
  const grid = new Grid(problem, cells);
  const kappa = differentiate(withValues(split(one).reaction, problem.parameters), speciesLeaf(one.name));
  const rows = problem.axes.flatMap((axis) => [constantRow(grid, axis) ?? []]);
  if (kappa.op !== "number" || rows.some((row) => !row.length))
    return "it is nonlinear, or its coefficients are not constant";
  const lines = problem.axes.map((axis) => eigenvalues(grid, axis, rows[axis]));
  if (!lines.every(Boolean))
    return `with a flux side it needs a constant condition, a cell Péclet number below 2 and at most ${MAX_FLUX_CELLS} cells`;
  const tau = problem.end / steps;
  const named = [
    ...lines.map((values = [], axis) => ({ name: problem.names[axis], values })),
    ...(kappa === ZERO ? [] : [{ name: "reaction", values: [[kappa.value, 0] as Complex] }]),
  ];
  const offDiagonal = rows.reduce((sum, [lower, , upper]) => sum + Math.abs(lower) + Math.abs(upper), 0);
  return {
    parts: named.map(({ name, values }) => ({ name, values: values.map(([re, im]) => [tau * re, tau * im]) })),
    radius: tau * (offDiagonal + Math.abs(rows.reduce((sum, row) => sum + row[1], kappa.value))),
  };
}

export const modeCount = ({ parts }: Spectrum): number => parts.reduce((count, { values }) => count * values.length, 1);

/** The largest |R| over every mode. */
export function largestGrowth(spec: MethodSpec, { parts, radius }: Spectrum): number {
  const R = stabilityFunction(spec, stageCount(radius));
  const z: Complex[] = [];
  const search = (k: number): number => {
    if (k === parts.length) return magnitude(R(z));
    let largest = 0;
    for (z[k] of parts[k].values) largest = Math.max(largest, search(k + 1));
    return largest;
  };
  return search(0);
}
