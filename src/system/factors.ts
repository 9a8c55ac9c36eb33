import type { Axis, Expr } from "../formula/expression.ts";
import { invert } from "../kernels/blocks.ts";
import type { Pass } from "../kernels/passes.ts";
import { fused, type Work } from "../kernels/slabs.ts";
import type { Assignment, View } from "../kernels/view.ts";
import type { Scalar } from "../kernels/workspace.ts";
import type { Part } from "../space/splitting.ts";
import type { State } from "./geometry.ts";
import type { Jacobian } from "./jacobian.ts";
import type { Layout } from "./layout.ts";
import { type Linearisation, type LineFactor, lineFactor, type PointFactor, reactionFactor } from "./partFactors.ts";
import { groupsOf, structureOf } from "./structure.ts";

/** Passes that ride along with a solve. */
export interface Riders {
  /** Writes the right-hand side. */
  before?: Pass;
  /** Then gives it its final value, among other assignments. The reaction's factor can share that kernel. */
  rewrite?(species: number): Assignment[];
  /** Adds to it, just before the sweep along an axis for some species. */
  beforeSweep?(axis: Axis, group: readonly number[]): Pass;
  /** Reads the result. */
  after?: Pass;
}

/**
 * Π = (I − wJ_r)(I − wJ_x)(I − wJ_y)… over some parts, with Jacobians at the system's solution. For species that are
 * coupled through derivatives that is unstable, and Π = (B − wJ_x) B⁻¹ (B − wJ_y)… with B = I − wJ_r and block bands.
 */
export class Factors {
  readonly time: Scalar;
  readonly weight: Scalar;
  readonly linearisation: Linearisation;
  /** B⁻¹ before the sweeps, or B between them. */
  private readonly reaction?: PointFactor;
  private readonly isInLines: boolean;
  private readonly lines: LineFactor[];
  private factorisedWith = Number.NaN;

  constructor(layout: Layout, jacobian: Jacobian, time: Scalar, parts: readonly Part[], sharesFunctions = false) {
    this.time = time;
    this.weight = layout.workspace.scalar();
    const at = { layout, jacobian, time: time.expr, weight: this.weight.expr };
    this.linearisation = at;
    const { problem } = layout;
    const [reacts, { isCoupled }] = [parts.includes("reaction"), structureOf(problem)];
    const axes = problem.axes.filter((axis) => parts.includes(axis));
    this.lines = axes.flatMap((axis) =>
      groupsOf(problem).flatMap((group) => lineFactor(at, group, axis, reacts && isCoupled) ?? []),
    );
    this.isInLines = isCoupled && this.lines.length > 0;
    this.reaction = reacts ? reactionFactor(at, this.isInLines ? (B) => B : invert, sharesFunctions) : undefined;
  }

  /** The parts whose factor is not the identity. */
  get parts(): Part[] {
    return [
      ...(this.reaction && !this.isInLines ? ["reaction" as const] : []),
      ...new Set(this.lines.map(({ axis }) => axis)),
    ];
  }

  /** Fields that hold some functions of the solution, as of the last `update`. */
  get functions(): ReadonlyMap<Expr, View> | undefined {
    return this.reaction?.functions;
  }

  /** Factorises whatever has changed since the last call. */
  update(time: number, weight: number): void {
    this.time.set(time);
    this.weight.set(weight);
    const isNewWeight = weight !== this.factorisedWith;
    this.factorisedWith = weight;
    if (isNewWeight || this.reaction?.varies) this.reaction?.factorise();
    for (const factor of this.lines) if (isNewWeight || factor.varies) factor.factorise();
  }

  /** e ← Π⁻¹e. With `parts`, only their factors count. */
  solver(
    e: State,
    { before, rewrite, beforeSweep, after }: Riders = {},
    parts: readonly Part[] = this.parts,
  ): () => void {
    const react = (first?: Assignment[]): Pass[] => (this.reaction ? [this.reaction.apply(e, first)] : []);
    const sweeps = this.lines
      .filter(({ axis }) => parts.includes(axis))
      .flatMap((factor, k): Work[] => [
        ...(this.isInLines && k > 0 ? react() : []),
        ...(beforeSweep ? [beforeSweep(factor.axis, factor.group)] : []),
        { axis: factor.axis, ...factor.sweeps(e) },
      ]);
    const reactsFirst = !this.isInLines && parts.includes("reaction");
    const { layout } = this.linearisation;
    const start =
      rewrite && reactsFirst && this.reaction && layout.sharesUnknowns
        ? react(e.flatMap((_, s) => rewrite(s)))
        : [...(rewrite ? [layout.pass(rewrite)] : []), ...(reactsFirst ? react() : [])];
    const work = [...(before ? [before] : []), ...start, ...sweeps];
    return fused(layout.workspace, work, after);
  }
}
