import type { Pass } from "../kernels/compiler.ts";
import type { Scalar } from "../kernels/workspace.ts";
import type { Part } from "../space/splitting.ts";
import type { State } from "./geometry.ts";
import type { Jacobian } from "./jacobian.ts";
import type { Layout } from "./layout.ts";
import { type Linearisation, type LineFactor, lineFactor, type PointFactor, reactionFactor } from "./partFactors.ts";
import { fused } from "./slabs.ts";

/** Passes that ride along with a solve. */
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
  readonly linearisation: Linearisation;
  private readonly reaction?: PointFactor;
  private readonly lines: LineFactor[];
  private factorisedWith = Number.NaN;

  constructor(layout: Layout, jacobian: Jacobian, time: Scalar, parts: readonly Part[]) {
    this.time = time;
    this.weight = layout.workspace.scalar();
    const at = { layout, jacobian, time: time.expr, weight: this.weight.expr };
    this.linearisation = at;
    this.reaction = parts.includes("reaction") ? reactionFactor(at) : undefined;
    const axes = layout.problem.axes.filter((axis) => parts.includes(axis));
    this.lines = axes.flatMap((axis) => layout.solution.flatMap((_, s) => lineFactor(at, [s], axis) ?? []));
  }

  /** The parts whose factor is not the identity. */
  get parts(): Part[] {
    return [...(this.reaction ? ["reaction" as const] : []), ...new Set(this.lines.map(({ axis }) => axis))];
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
  solver(e: State, { before, after }: Riders = {}, parts: readonly Part[] = this.parts): () => void {
    const work = [
      ...(before ? [before] : []),
      ...(this.reaction && parts.includes("reaction") ? [this.reaction.apply(e)] : []),
      ...this.lines
        .filter(({ axis }) => parts.includes(axis))
        .map((factor) => ({ axis: factor.axis, ...factor.sweeps(e) })),
    ];
    return fused(this.linearisation.layout.grid, work, after);
  }
}
