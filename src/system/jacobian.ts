import { add, call, div, neg, pow, select, sub, substitute, sum } from "../formula/algebra.ts";
import { differentiate, differentiateAlong } from "../formula/derivative.ts";
import { type Axis, type Expr, nodesOf, ONE, Uses, ZERO } from "../formula/expression.ts";
import { type Block, blockOf } from "../kernels/blocks.ts";
import { isCostly } from "../kernels/instructions.ts";
import { finiteOrZero, toPrimitives } from "../kernels/primitives.ts";
import { reduction } from "../kernels/reductions.ts";
import { shift } from "../kernels/view.ts";
import type { Scalar } from "../kernels/workspace.ts";
import { offsetsWithin } from "../lattice/box.ts";
import { linePart } from "../space/lineParts.ts";
import { acrossAxes, alongAxis } from "../space/operator.ts";
import type { Sampler } from "../space/stencil.ts";
import { type State, shiftedBy } from "./geometry.ts";
import type { Layout } from "./layout.ts";
import type { Rates, Terms } from "./rates.ts";

/** What a bound covers, where that is not all of J. */
export interface Rows {
  /** Leaves out the cells that an edge cuts. */
  inBulk?: boolean;
  terms?: Terms;
}

/** Takes each aᵇ⁻¹ in `slope` as aᵇ/a, where `rate` has an aᵇ that is costly and is computed anyway. */
function withPowersOf(rate: Expr, slope: Expr): Expr {
  const quotients = new Map<Expr, Expr>();
  for (const power of nodesOf([rate])) {
    if (power.op !== "pow" || !(power.args[0].uses & Uses.state)) continue;
    const [a, b] = [power.args[0], sub(power.args[1], 1)];
    const atZero = select(b, 0, select(neg(b), Infinity, 1));
    const isDear = b !== ONE && toPrimitives(pow(a, b)).op === "pow";
    if (isDear) quotients.set(pow(a, b), select(call("abs", a), div(power, a), atZero));
  }
  return quotients.size ? substitute(slope, (part) => quotients.get(part)) : slope;
}

/**
 * The derivatives of f at the solution. An entry that is not finite counts as zero: a Jacobian may be singular where
 * its function is fine, as √u is at 0, and an approximate one costs no consistency.
 */
export class Jacobian {
  private readonly layout: Layout;
  private readonly rates: Rates;

  constructor(layout: Layout, rates: Rates) {
    this.layout = layout;
    this.rates = rates;
  }

  /** J_r. A species that is given at a node drops out of the block there. */
  reaction(time: Expr, state = this.layout.solution): Block {
    const { layout } = this;
    const rates = this.rates.splits.map(({ reaction }, s) => layout.atNodeOf(s, reaction, time, state));
    return blockOf(state.length, (r, c) =>
      select(
        add(layout.isKnown(r), layout.isKnown(c)),
        0,
        finiteOrZero(withPowersOf(rates[r], differentiate(rates[r], state[c]))),
      ),
    );
  }

  /** The outermost calls in the reaction that depend on the solution and not on t. J_r needs them too, or their parts. */
  costlyFunctions(time: Expr): Expr[] {
    const { geometry, solution } = this.layout;
    const isWanted = (part: Expr): boolean =>
      (part.uses & (Uses.state | Uses.time)) === Uses.state && isCostly(part) && isCostly(toPrimitives(part));
    const rates = this.rates.splits.map(({ reaction }) => geometry.atNode(reaction, time, solution));
    return nodesOf(rates, isWanted).filter(isWanted);
  }

  /** The bands of J along `axis` among the species of `group`, by offset. Next to a side, one is the weight of its data. */
  bands(group: readonly number[], axis: Axis, sampler: Sampler, state = this.layout.solution): Block[] {
    const grid = this.layout.grid.forFactors;
    const rates = group.map((s) => this.inLines(s, axis, sampler));
    return offsetsWithin(grid.reach[axis]).map((offset) =>
      blockOf(group.length, (r, c) => finiteOrZero(differentiate(rates[r], shift(state[group[c]], axis, offset)))),
    );
  }

  /** The terms of a species that go into the factor of an axis. */
  inLines(species: number, axis: Axis, sampler: Sampler): Expr {
    const [grid, { along, mixed }] = [this.layout.grid.forFactors, this.rates.splits[species]];
    return add(
      alongAxis(grid, sampler, species, axis, along[axis]),
      acrossAxes(grid, sampler, species, linePart(mixed, axis) ?? ZERO),
    );
  }

  /** J·v, for a `rate` of one state. */
  times(rate: Expr, v: State): Expr {
    const direction = (load: Expr): Expr | undefined => {
      const origin = this.layout.geometry.originOf(load);
      return origin && shiftedBy(v[origin.species], origin.offset);
    };
    return finiteOrZero(differentiateAlong(rate, direction));
  }

  /** Gershgorin's bound on the spectral radius. It overwrites `scratch`. */
  spectralBound(time: Scalar, scratch: State, { inBulk, terms }: Rows = {}): () => number {
    const { problem, solution, grid, geometry, compiler, region } = this.layout;
    const counts = region && inBulk ? sub(region.measure("volume"), 0.9) : ONE;
    let uses = 0;
    const rowSums = this.rates.pass((s, f) => {
      const rate = f(solution, time, terms);
      const entries = nodesOf([rate]).flatMap((load) => {
        const origin = geometry.originOf(load);
        if (!origin) return [];
        const { sides } = problem.species[origin.species];
        const isData = problem.axes.flatMap((axis) => {
          const [offset, side] = [origin.offset[axis], 2 * axis + Number(origin.offset[axis] > 0)];
          return offset && sides[side].kind === "flux" ? [geometry.onSide(side, offset - Math.sign(offset))] : [];
        });
        return [select(sum(isData), 0, call("abs", finiteOrZero(differentiate(rate, load))))];
      });
      uses |= sum(entries).uses;
      return [[scratch[s], sum(entries)]];
    });
    const largest = problem.species.map((one, s) =>
      reduction(compiler, grid.unknowns(one), [["max", select(counts, scratch[s], 0)]]),
    );
    let bound: number | undefined;
    return () => {
      if (bound !== undefined && !(uses & (Uses.time | Uses.state))) return bound;
      rowSums();
      bound = Math.max(...largest.map((find) => find()[0]));
      return bound;
    };
  }
}
