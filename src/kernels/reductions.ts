import { add, call, mul, select, sum } from "../formula/algebra.ts";
import { differentiate, differentiateAlong } from "../formula/derivative.ts";
import { type Expr, Uses } from "../formula/expression.ts";
import { type Box, nodeCount } from "../space/grid.ts";
import type { State } from "./geometry.ts";
import { finiteOrZero } from "./primitives.ts";
import type { SplitSystem } from "./system.ts";
import { shift, type View } from "./view.ts";
import type { Scalar } from "./workspace.ts";

const KINDS = {
  sum: { start: 0, kernel: add },
  max: { start: -Infinity, kernel: (a: Expr, b: Expr) => call("max", a, b) },
};

/** A plain loop, since `reduce` would put each partial result on the heap, at every step of a run. */
function gather(kind: keyof typeof KINDS, doubles: Float64Array, from: number, to: number): number {
  let result = KINDS[kind].start;
  for (let i = from; i < to; i++) result = kind === "sum" ? result + doubles[i] : Math.max(result, doubles[i]);
  return result;
}

/** The sum or the maximum of each of `values` over `box`, in one pass. A NaN anywhere gives NaN. */
export function reduction(
  system: SplitSystem,
  box: Box,
  values: readonly [keyof typeof KINDS, Expr][],
): () => number[] {
  const { workspace } = system;
  // Each column gathers its own part, so the kernel is an ordinary assignment.
  const columns = values.map(() => workspace.allocate(Uses.x));
  const pass = system.compiler.map(
    values.map(([kind, value], k) => [columns[k], KINDS[kind].kernel(columns[k], value)]),
    box,
  );
  const parts = values.map(([kind], k) => ({
    kind,
    from: columns[k].value + box.from[0],
    to: columns[k].value + box.to[0],
  }));
  return () => {
    for (const { kind, from, to } of parts) workspace.doubles.fill(KINDS[kind].start, from, to);
    pass();
    return parts.map(({ kind, from, to }) => gather(kind, workspace.doubles, from, to));
  };
}

const unknownCount = ({ grid, problem }: SplitSystem): number =>
  problem.species.reduce((count, one) => count + nodeCount(grid.unknowns(one)), 0);

/** Σ `term` over the unknowns of all species. */
export function total(system: SplitSystem, term: (species: number) => Expr): () => number {
  const parts = system.problem.species.map((one, s) =>
    reduction(system, system.grid.unknowns(one), [["sum", term(s)]]),
  );
  return () => parts.reduce((result, part) => result + part()[0], 0);
}

export function rootMeanSquare(system: SplitSystem, term: (species: number) => Expr): () => number {
  const squares = total(system, (s) => mul(term(s), term(s)));
  const count = unknownCount(system);
  return () => Math.sqrt(squares() / count);
}

/** The loads that a stencil on `state` can make, each with the side whose data it may stand for. */
function neighbours(system: SplitSystem, state: State): { load: View; species: number; side?: number }[] {
  return state.flatMap((field, species) => [
    { load: field, species },
    ...system.problem.axes.flatMap((axis) =>
      [0, 1].map((end) => ({ load: shift(field, axis, 2 * end - 1), species, side: 2 * axis + end })),
    ),
  ]);
}

/** J·v, for a `rate` of `state`. */
export function jacobianProduct(system: SplitSystem, rate: Expr, state: State, v: State): Expr {
  const directions = neighbours(system, v);
  const seeds = new Map(neighbours(system, state).map(({ load }, k) => [load, directions[k].load]));
  return finiteOrZero(differentiateAlong(rate, (leaf) => seeds.get(leaf)));
}

/** Gershgorin's bound on the spectral radius of J at the solution. It overwrites `scratch`. */
export function spectralBound(system: SplitSystem, time: Scalar, scratch: State): () => number {
  const { problem, solution, grid } = system;
  let uses = 0;
  const rowSums = system.ratePass((s, f) => {
    const rate = f(solution, time);
    const entries = neighbours(system, solution).map(({ load, species, side }) => {
      const entry = call("abs", finiteOrZero(differentiate(rate, load)));
      const isData = side !== undefined && problem.species[species].sides[side].kind === "flux";
      return isData ? select(system.geometry.onSide(side), 0, entry) : entry;
    });
    uses |= sum(entries).uses;
    return [[scratch[s], sum(entries)]];
  });
  const largest = problem.species.map((one, s) => reduction(system, grid.unknowns(one), [["max", scratch[s]]]));
  let bound: number | undefined;
  return () => {
    if (bound !== undefined && !(uses & (Uses.time | Uses.state))) return bound;
    rowSums();
    bound = Math.max(...largest.map((find) => find()[0]));
    return bound;
  };
}
