import { add, select, sub, substitute, sum } from "../formula/algebra.ts";
import { differentiate } from "../formula/derivative.ts";
import { type Expr, TIME, ZERO } from "../formula/expression.ts";
import { type Pass, sequence } from "../kernels/passes.ts";
import type { Assignment, View } from "../kernels/view.ts";
import type { Scalar } from "../kernels/workspace.ts";
import type { Box } from "../lattice/box.ts";
import { isForced } from "../scenario/problem.ts";
import { acrossAxes, alongAxis } from "../space/operator.ts";
import { type Part, type Split, split } from "../space/splitting.ts";
import { exactPass } from "./boundary.ts";
import type { State } from "./geometry.ts";
import type { Layout, Lookout } from "./layout.ts";
import { Potentials } from "./potentials.ts";

/** f, or the sum of some of its parts, for one species at the current node. Mixed terms are in f, and in no part. */
export type Rate = (state: State, time: Scalar, terms?: Terms) => Expr;

/** Some parts; or R, the reaction without its source; or E, all of f but R. */
export type Terms = readonly Part[] | "R" | "E";

type Build = (species: number, f: Rate) => Assignment[];

export interface RateOptions {
  /** Replaces the source so that the exact solution solves the semi-discrete system. */
  timeErrorOnly: boolean;
  /** The latest time at which anything will be evaluated. */
  horizon: number;
}

/** f and its parts, and the times at which they are evaluated. */
export class Rates {
  readonly splits: Split[];
  readonly parts: readonly Part[];
  /** Where the present step ends. t + τ can round past it, and so past a switch or a formula's last valid time. */
  stepEnd = 0;
  private readonly layout: Layout;
  private readonly options: RateOptions;
  private readonly discreteSources = new Map<Scalar, { source: State; refresh: Pass }>();
  private readonly potentials: Potentials;
  private exactState?: State;

  constructor(layout: Layout, options: RateOptions) {
    const { species, axes } = layout.problem;
    this.layout = layout;
    this.options = options;
    this.potentials = new Potentials(layout);
    this.splits = species.map((one) => split(options.timeErrorOnly ? { ...one, source: ZERO } : one));
    this.parts = ["reaction", ...axes];
  }

  get isAutonomous(): boolean {
    return !this.options.timeErrorOnly && !isForced(this.layout.problem);
  }

  clock(): Scalar {
    const scalar = this.layout.workspace.scalar([0, this.options.horizon]);
    const clock: Scalar = {
      expr: scalar.expr,
      set: (time) => {
        scalar.set(Math.abs(time - this.stepEnd) <= 4 * Number.EPSILON * time ? this.stepEnd : time);
        this.discreteSources.get(clock)?.refresh();
      },
    };
    return clock;
  }

  /** One kernel serves the interior, and others that look out for the sides and the edge serve the rest, or the boxes `only`. */
  pass(build: Build, only?: readonly Box[], interior = only ? undefined : this.interiorPass(build)): Pass {
    const borders = this.layout.borders(only).flatMap(({ lookout, lists }) => {
      const assignments = this.assignments(build, lookout);
      return lists.map((boxes) => this.layout.compiler.map(assignments, boxes));
    });
    return sequence([...(interior ? [interior] : []), ...borders]);
  }

  /**
   * Stores f of one state at each of some times, and loads what is `known` of it. In the interior, it goes through the
   * potentials of order 4.
   */
  storingPass(
    state: State,
    targets: readonly { field: State; time: Scalar }[],
    only?: readonly Box[],
    known?: ReadonlyMap<Expr, View>,
  ): Pass {
    const withKnown = (rate: Expr): Expr => (known?.size ? substitute(rate, (part) => known.get(part)) : rate);
    const build: Build = (s, f) => targets.map(({ field, time }) => [field[s], withKnown(f(state, time))]);
    const quicker = only || this.options.timeErrorOnly ? undefined : this.potentials.interiorPass(state, targets);
    return this.pass(build, only, quicker);
  }

  private interiorPass(build: Build): Pass {
    const { compiler, grid, region } = this.layout;
    return compiler.map(this.assignments(build, {}), region?.tiles.plain ?? grid.interior, true);
  }

  private assignments(build: Build, lookout: Lookout): Assignment[] {
    const { layout } = this;
    return layout.problem.species.flatMap((_, s) => {
      const f: Rate = (state, time, terms) => {
        if (terms === "R") return this.atNode(s, this.splits[s].reaction, state, time, lookout);
        const parts = typeof terms === "object" ? terms : this.parts;
        const own = sum(
          parts.map((part) =>
            this.rate(s, terms === "E" && part === "reaction" ? "source" : part, state, time, lookout),
          ),
        );
        if (parts === terms) return own;
        return add(own, acrossAxes(layout.grid, layout.sampler(state, time.expr, lookout), s, this.splits[s].mixed));
      };
      const isKnown = lookout.edge ? layout.isKnown(s) : ZERO;
      return build(s, f).map(([target, value]): Assignment => [target, select(isKnown, target, value)]);
    });
  }

  private atNode(species: number, formula: Expr, state: State, time: Scalar, lookout: Lookout): Expr {
    const { layout } = this;
    return lookout.edge
      ? layout.atNodeOf(species, formula, time.expr, state)
      : layout.geometry.atNode(formula, time.expr, state);
  }

  private rate(species: number, part: Part | "source", state: State, time: Scalar, lookout: Lookout): Expr {
    const { layout } = this;
    const { reaction, source, along } = this.splits[species];
    if (typeof part === "number")
      return alongAxis(layout.grid, layout.sampler(state, time.expr, lookout), species, part, along[part]);
    const own = this.atNode(species, part === "source" ? source : add(reaction, source), state, time, lookout);
    return this.options.timeErrorOnly && state !== this.exactState ? add(own, this.discreteSource(time)[species]) : own;
  }

  /** u*_t − f_h(u*), which follows the clock `time`. */
  private discreteSource(time: Scalar): State {
    const { layout } = this;
    const known = this.discreteSources.get(time);
    if (known) return known.source;
    this.exactState ??= layout.newState();
    const [exact, source] = [this.exactState, layout.newState()];
    const slope = (s: number): Expr =>
      layout.atNodeOf(s, differentiate(layout.problem.species[s].exact ?? ZERO, TIME), time.expr);
    const residual = this.pass((s, f) => [[source[s], sub(slope(s), f(exact, time))]]);
    this.discreteSources.set(time, { source, refresh: sequence([exactPass(layout, exact, time.expr), residual]) });
    return source;
  }
}
