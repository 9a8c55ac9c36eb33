import { add, select, sub, sum } from "../formula/algebra.ts";
import { differentiate } from "../formula/derivative.ts";
import { type Axis, type Expr, TIME, Uses, ZERO } from "../formula/expression.ts";
import { axisOfSide, outward } from "../scenario/condition.ts";
import type { Problem } from "../scenario/problem.ts";
import { type Box, type Grid, restrict } from "../space/grid.ts";
import { type Part, type Split, split } from "../space/splitting.ts";
import { sideStencil, stencil } from "../space/stencil.ts";
import { Compiler, type Pass, sequence } from "./compiler.ts";
import { Geometry, type State } from "./geometry.ts";
import { type Assignment, shift, type View } from "./view.ts";
import { type Scalar, Workspace } from "./workspace.ts";

/** f, or the sum of some of its parts, for one species at the current node. */
export type Rate = (state: State, time: Scalar, parts?: readonly Part[]) => Expr;

export interface SystemOptions {
  /** Replaces the source so that the exact solution solves the semi-discrete system. */
  timeErrorOnly: boolean;
  /** The latest time at which anything will be evaluated. */
  horizon: number;
}

/**
 * The semi-discrete system y′ = f(t, y), split by axis. A method writes its formulas for one species
 * at one node, and gets back compiled passes over the grid.
 */
export class SplitSystem {
  readonly grid: Grid;
  readonly problem: Problem;
  readonly workspace: Workspace;
  readonly compiler: Compiler;
  readonly geometry: Geometry;
  readonly splits: Split[];
  readonly parts: readonly Part[];
  /** yₙ, with the boundary data of tₙ. */
  readonly solution: State;
  /** Where the present step ends. t + τ can round past it, and so past a switch or a formula's last valid time. */
  stepEnd = 0;
  private readonly options: SystemOptions;
  private readonly discreteSources = new Map<Scalar, { source: State; refresh: Pass }>();
  private exactState?: State;

  constructor(grid: Grid, options: SystemOptions) {
    this.grid = grid;
    this.problem = grid.problem;
    this.options = options;
    this.workspace = new Workspace(grid);
    this.compiler = new Compiler(this.workspace);
    this.geometry = new Geometry(this.workspace);
    this.splits = this.problem.species.map((one) => split(options.timeErrorOnly ? { ...one, source: ZERO } : one));
    this.parts = ["reaction", ...this.problem.axes];
    this.solution = this.newState();
  }

  newState(): State {
    return this.problem.species.map(() => this.workspace.allocate(this.workspace.fullShape));
  }

  /** A scalar that holds a time. */
  clock(): Scalar {
    const scalar = this.workspace.scalar([0, this.options.horizon]);
    const clock: Scalar = {
      expr: scalar.expr,
      set: (time) => {
        scalar.set(Math.abs(time - this.stepEnd) <= 4 * Number.EPSILON * time ? this.stepEnd : time);
        this.discreteSources.get(clock)?.refresh();
      },
    };
    return clock;
  }

  /** Assignments at each species' unknown nodes, or at the part of them that `narrow` picks. */
  pass(build: (species: number) => Assignment[], narrow = (unknowns: Box): Box => unknowns): Pass {
    return sequence(this.problem.species.map((one, s) => this.compiler.map(build(s), narrow(this.grid.unknowns(one)))));
  }

  /**
   * Like `pass`, for assignments that need f, at every unknown or in the boxes `only`.
   * The states that f reads must have their boundary in place.
   */
  ratePass(build: (species: number, f: Rate) => Assignment[], only?: readonly Box[]): Pass {
    const assignments = (onShell: boolean): Assignment[] =>
      this.problem.species.flatMap((_, s) => {
        const f: Rate = (state, time, parts = this.parts) =>
          sum(parts.map((part) => this.rate(s, part, state, time, onShell)));
        const isKnown = onShell ? this.isDirichlet(s) : ZERO;
        return build(s, f).map(([target, value]): Assignment => [target, select(isKnown, target, value)]);
      });
    const interior = only ? [] : [this.compiler.map(assignments(false), this.grid.interior, true)];
    const faces = only ?? this.grid.shell();
    const onShell = faces.length ? assignments(true) : [];
    return sequence([...interior, ...faces.map((face) => this.compiler.map(onShell, face))]);
  }

  /** Positive at the active nodes where a species is given rather than unknown. */
  isDirichlet(species: number): Expr {
    const all = this.problem.species;
    const differs = (side: number): boolean => all.some(({ sides }) => sides[side].kind === "flux");
    return sum(
      all[species].sides.flatMap(({ kind }, side) =>
        kind === "dirichlet" && differs(side) ? [this.geometry.onSide(side)] : [],
      ),
    );
  }

  /** One part of f along an axis: in the interior, or on the flux side `side`. */
  axisRate(species: number, axis: Axis, state: State, time: Expr, side?: number): Expr {
    const sampler = this.geometry.sampler(state, time);
    const terms = this.splits[species].along[axis];
    return side === undefined
      ? stencil(this.grid, sampler, terms, axis)
      : sideStencil(this.grid, sampler, species, terms, side);
  }

  /** Where `field` keeps the data of a side, seen from that side's nodes. */
  dataSlot(field: View, species: number, side: number): View {
    const isFlux = this.problem.species[species].sides[side].kind === "flux";
    return isFlux ? shift(field, axisOfSide(side), outward(side)) : field;
  }

  /** Gives `state` the boundary data of `time`. With `movingOnly`, the rest must be there already. */
  boundaryPass(state: State, time: Scalar, movingOnly = false): Pass {
    const sides = this.problem.species.flatMap(({ sides: conditions }, s) => {
      // At a shared corner the later side wins, so it has to be written again too.
      const first = movingOnly ? conditions.findIndex(({ g }) => g.uses & Uses.time) : 0;
      return conditions.flatMap(({ kind, g }, side) => {
        if (kind === "periodic" || first < 0 || side < first) return [];
        const data: Assignment = [this.dataSlot(state[s], s, side), this.geometry.atNode(g, time.expr)];
        return [this.compiler.map([data], this.grid.face(this.grid.nodes, side))];
      });
    });
    return sequence([...sides, this.wrapPass(state)]);
  }

  /** Copies each end of a periodic axis to just beyond the other end. */
  wrapPass(fields: readonly View[], within: Box = this.grid.nodes, axes: readonly Axis[] = this.problem.axes): Pass {
    let box = within;
    const passes = axes
      .filter((axis) => this.problem.periodic[axis])
      .map((axis) => {
        const n = this.grid.cells[axis];
        const copies = fields.flatMap((field): Assignment[] => [
          [shift(field, axis, n), field],
          [shift(field, axis, -1), shift(field, axis, n - 1)],
        ]);
        const pass = this.compiler.map(copies, restrict(box, axis, 0));
        box = restrict(box, axis, 0, n + 1);
        return pass;
      });
    return sequence(passes);
  }

  /** Fills `state` with the exact solution of `time` at its unknowns, and with the boundary data of `time`. */
  exactPass(state: State, time: Scalar): Pass {
    const exact = this.pass((s) => [
      [state[s], this.geometry.atNode(this.problem.species[s].exact ?? ZERO, time.expr)],
    ]);
    return sequence([exact, this.boundaryPass(state, time)]);
  }

  private rate(species: number, part: Part, state: State, time: Scalar, onShell: boolean): Expr {
    if (part === "reaction") {
      const { reaction, source } = this.splits[species];
      const own = this.geometry.atNode(add(reaction, source), time.expr, state);
      return this.options.timeErrorOnly && state !== this.exactState
        ? add(own, this.discreteSource(time)[species])
        : own;
    }
    const { sides } = this.problem.species[species];
    const fluxSides = [2 * part, 2 * part + 1].filter((side) => onShell && sides[side].kind === "flux");
    return fluxSides.reduce(
      (elsewhere, side) =>
        select(this.geometry.onSide(side), this.axisRate(species, part, state, time.expr, side), elsewhere),
      this.axisRate(species, part, state, time.expr),
    );
  }

  /** u*_t − f_h(u*), which follows the clock `time`. */
  private discreteSource(time: Scalar): State {
    const known = this.discreteSources.get(time);
    if (known) return known.source;
    this.exactState ??= this.newState();
    const [exact, source] = [this.exactState, this.newState()];
    const slope = (s: number): Expr =>
      this.geometry.atNode(differentiate(this.problem.species[s].exact ?? ZERO, TIME), time.expr);
    const residual = this.ratePass((s, f) => [[source[s], sub(slope(s), f(exact, time))]]);
    this.discreteSources.set(time, { source, refresh: sequence([this.exactPass(exact, time), residual]) });
    return source;
  }
}
