import { add, call, div, dot, mul, neg, select, sub } from "../formula/algebra.ts";
import { differentiate } from "../formula/derivative.ts";
import { type Expr, Uses, ZERO } from "../formula/expression.ts";
import type { Pass } from "./compiler.ts";
import type { State } from "./geometry.ts";
import { finiteOrZero } from "./primitives.ts";
import type { SplitSystem } from "./system.ts";
import type { Assignment } from "./view.ts";

/** About √ε: raising a pivot to this, and dividing by it, then cost the same few digits. */
const SMALLEST_PIVOT = 1e-8;

/** Gauss-Jordan on formulas. Rows are never swapped, so entries that are zero stay out of the kernel. */
function invert(matrix: Expr[][]): Expr[][] {
  return matrix.reduce((m, _, p) => {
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

/** (I − wJ_r)⁻¹: one small dense block for each node. */
export class ReactionFactors {
  /** What the Jacobian depends on, as Uses bits. */
  readonly uses: number;
  readonly isIdentity: boolean;
  readonly factorise: Pass;
  private readonly system: SplitSystem;
  private readonly inverse: Expr[][];

  constructor(system: SplitSystem, time: Expr, weight: Expr) {
    const { solution, geometry, workspace } = system;
    this.system = system;
    const J = system.splits.map(({ reaction }, r) => {
      const rate = geometry.atNode(reaction, time, solution);
      // A species that is given at a node drops out of the block there.
      return solution.map((field, c) =>
        select(add(system.isDirichlet(r), system.isDirichlet(c)), 0, finiteOrZero(differentiate(rate, field))),
      );
    });
    this.uses = J.flat().reduce((bits, entry) => bits | entry.uses, 0);
    this.isIdentity = J.flat().every((entry) => entry === ZERO);
    const stores: Assignment[] = [];
    const keep = (entry: Expr): Expr => {
      if (entry.op === "number") return entry;
      const array = workspace.allocate(this.uses & Uses.space);
      stores.push([array, entry]);
      return array;
    };
    this.inverse = invert(J.map((row, r) => row.map((entry, c) => sub(Number(r === c), mul(weight, entry))))).map(
      (row) => row.map(keep),
    );
    this.factorise = system.compiler.map(stores, system.grid.active);
  }

  solver(e: State): Pass {
    const solved = this.inverse.map((row, s): Assignment => [e[s], dot(row, e)]);
    return this.system.compiler.map(
      solved.filter(([target, value]) => target !== value),
      this.system.grid.active,
    );
  }
}
