import { countOf } from "../formula/counts.ts";
import { readConstant } from "../scenario/declarations.ts";
import { ScenarioError } from "../scenario/error.ts";
import type { Constant, CustomMethod } from "../scenario/types.ts";
import { identity, inverse, type Matrix, minus, rowTimes, times, type Vector } from "./matrix.ts";

export interface Iteration {
  S: Matrix;
  L: Matrix;
  inverseS: Matrix;
  /** (I − L)S⁻¹, which acts on the defects. */
  M: Matrix;
  /** γS(I − L)⁻¹S⁻¹: the matrix that stands in for A. */
  T: Matrix;
}

/** A Runge-Kutta method in numbers, with the paper's symbols. */
export interface Tableau {
  A: Matrix;
  b: Vector;
  c: Vector;
  /** yₙ₊₁ = ϖyₙ + βᵀY. */
  beta: Vector;
  varpi: number;
}

/** An AMF-RK method. */
export interface AmfScheme extends Tableau {
  gamma: number;
  iterations: Iteration[];
  /** The coefficients as they were given. */
  source: CustomMethod;
}

const FIELD = "solver.method";
const sumOf = (vector: Vector): number => vector.reduce((a, b) => a + b, 0);

function readVector(entries: Constant[], size: number, field: string): Vector {
  if (entries.length !== size)
    throw new ScenarioError(field, `Expected ${countOf(size, "entry", "entries")}, one for each stage.`);
  return entries.map((entry, k) => readConstant(entry, `${field}[${k}]`));
}

function readMatrix(rows: Constant[][], size: number, field: string): Matrix {
  if (rows.length !== size) throw new ScenarioError(field, `Expected ${countOf(size, "row")}, one for each stage.`);
  return rows.map((row, r) => readVector(row, size, `${field}[${r}]`));
}

function readIteration(
  source: CustomMethod["iterations"][number],
  size: number,
  gamma: number,
  field: string,
): Iteration {
  const S = readMatrix(source.S, size, `${field}.S`);
  const L = readMatrix(source.L, size, `${field}.L`);
  if (L.some((row, r) => row.slice(r).some((entry) => entry !== 0))) {
    throw new ScenarioError(`${field}.L`, "L must be strictly lower triangular.");
  }
  const inverseS = inverse(S);
  if (!inverseS) throw new ScenarioError(`${field}.S`, "S is singular.");
  const unitLower = minus(identity(size), L);
  const inverseLower = inverse(unitLower);
  if (!inverseLower) throw new ScenarioError(`${field}.L`, "I − L is singular to round-off.");
  const T = times(times(S, inverseLower), inverseS).map((row) => row.map((entry) => gamma * entry));
  return { S, L, inverseS, M: times(unitLower, inverseS), T };
}

/** Whether the last stage is the new solution. */
export const isStifflyAccurate = ({ A, b }: Pick<Tableau, "A" | "b">): boolean =>
  b.every((entry, k) => entry === A[A.length - 1][k]);

export function readTableau(source: Pick<CustomMethod, "A" | "b">): Tableau {
  const size = source.A.length;
  const A = readMatrix(source.A, size, `${FIELD}.A`);
  const b = readVector(source.b, size, `${FIELD}.b`);
  const inverseA = inverse(A);
  const beta = isStifflyAccurate({ A, b }) ? identity(size)[size - 1] : inverseA && rowTimes(b, inverseA);
  if (!beta) throw new ScenarioError(`${FIELD}.A`, "A is singular, so b must be its last row.");
  return { A, b, c: A.map(sumOf), beta, varpi: 1 - sumOf(beta) };
}

export function readScheme(source: CustomMethod): AmfScheme {
  const tableau = readTableau(source);
  const gamma = readConstant(source.gamma, `${FIELD}.gamma`);
  if (gamma <= 0) throw new ScenarioError(`${FIELD}.gamma`, "γ must be above 0.");
  const iterations = source.iterations.map((one, nu) =>
    readIteration(one, source.A.length, gamma, `${FIELD}.iterations[${nu}]`),
  );
  return { ...tableau, gamma, iterations, source };
}
