import { Uses } from "../formula/expression.ts";
import { nodeCount, restrict } from "../space/grid.ts";
import type { Part } from "../space/splitting.ts";
import { LINES_AT_ONCE, type Pass, sequence } from "./compiler.ts";
import type { State } from "./geometry.ts";
import { LineFactors } from "./lineFactors.ts";
import { ReactionFactors } from "./reactionFactors.ts";
import type { SplitSystem } from "./system.ts";
import type { Scalar } from "./workspace.ts";

/** A slab has about this many nodes: enough to pay for the calls, and few enough to stay in the cache. */
const SLAB_NODES = 2048;

/** Passes that ride along with a solve, slab by slab, while the data are in the cache. */
export interface Riders {
  /** Writes the right-hand side. */
  before?: Pass;
  /** Reads the result. */
  after?: Pass;
}

/** Π = ∏ (I − wJ) over some parts, with Jacobians at the system's solution. */
export class Factors {
  readonly time: Scalar;
  readonly weight: Scalar;
  private readonly system: SplitSystem;
  private readonly reactions: ReactionFactors[];
  private readonly lines: LineFactors[];
  private factorisedWith = Number.NaN;

  constructor(system: SplitSystem, parts: readonly Part[] = system.parts) {
    this.system = system;
    this.time = system.clock();
    this.weight = system.workspace.scalar();
    const [time, weight] = [this.time.expr, this.weight.expr];
    const reactions = parts.includes("reaction") ? [new ReactionFactors(system, time, weight)] : [];
    const lines = parts.flatMap((part) =>
      part === "reaction" ? [] : system.solution.map((_, s) => new LineFactors(system, s, part, time, weight)),
    );
    this.reactions = reactions.filter(({ isIdentity }) => !isIdentity);
    this.lines = lines.filter(({ isIdentity }) => !isIdentity);
  }

  /** The parts whose factor is not the identity. */
  get parts(): Part[] {
    return [...this.reactions.map(() => "reaction" as const), ...new Set(this.lines.map(({ axis }) => axis))];
  }

  /** Factorises whatever has changed since the last call. */
  update(time: number, weight: number): void {
    this.time.set(time);
    this.weight.set(weight);
    const isNewWeight = weight !== this.factorisedWith;
    this.factorisedWith = weight;
    for (const factor of this.reactions) if (isNewWeight || factor.uses & (Uses.time | Uses.state)) factor.factorise();
    for (const factor of this.lines) if (isNewWeight || factor.uses & (Uses.time | Uses.state)) factor.factorise();
  }

  /** e ← Π⁻¹e, in one trip along the last axis and one back. With `parts`, only their factors count. */
  solver(e: State, { before, after }: Riders = {}, parts: readonly Part[] = this.parts): () => void {
    const last = this.system.problem.axes.length - 1;
    const sweeps = this.lines
      .filter(({ axis }) => parts.includes(axis))
      .map((factor) => ({
        crossesSlabs: last > 0 && factor.axis === last,
        ...factor.sweeps(e[factor.species]),
      }));
    const crossing = sweeps.filter(({ crossesSlabs }) => crossesSlabs);
    const cycles = crossing.flatMap(({ cyclic }) => cyclic ?? []);
    const down = sequence([
      ...(before ? [before] : []),
      ...(parts.includes("reaction") ? this.reactions.map((factor) => factor.solver(e)) : []),
      ...sweeps.flatMap(({ crossesSlabs, forward, backward, cyclic }) =>
        crossesSlabs ? [forward] : [forward, backward, ...(cyclic ? [cyclic.solveLast, cyclic.spread] : [])],
      ),
    ]);
    const finish = after ? [after] : [];
    const up = sequence([...crossing.map(({ backward }) => backward), ...(cycles.length ? [] : finish)]);
    const spread = sequence([...cycles.map((cycle) => cycle.spread), ...finish]);
    const cuts = this.slabCuts();
    return () => {
      for (let k = 1; k < cuts.length; k++) down(cuts[k - 1], cuts[k]);
      for (let k = cuts.length - 1; k > 0; k--) up(cuts[k - 1], cuts[k]);
      if (cycles.length === 0) return;
      for (const cycle of cycles) cycle.solveLast();
      for (let k = 1; k < cuts.length; k++) spread(cuts[k - 1], cuts[k]);
    };
  }

  private slabCuts(): number[] {
    const { active, cells } = this.system.grid;
    const axis = cells.length === 3 ? 2 : 1;
    const unit = axis === 1 ? LINES_AT_ONCE : 1;
    const thickness = unit * Math.ceil(SLAB_NODES / (unit * nodeCount(restrict(active, axis, 0))));
    const count = Math.ceil((active.to[axis] - active.from[axis]) / thickness);
    return Array.from({ length: count + 1 }, (_, k) => active.from[axis] + k * thickness);
  }
}
