import { select, sum } from "../formula/algebra.ts";
import { type Axis, type Expr, ONE } from "../formula/expression.ts";
import { Compiler } from "../kernels/compiler.ts";
import { type Pass, sequence } from "../kernels/passes.ts";
import type { Assignment } from "../kernels/view.ts";
import { Workspace } from "../kernels/workspace.ts";
import { type Box, nodeCount, overlap, shell } from "../lattice/box.ts";
import type { Problem } from "../scenario/problem.ts";
import { cutsOf } from "../space/cuts.ts";
import type { Grid } from "../space/grid.ts";
import { type Sampler, Stencil } from "../space/stencil.ts";
import { Geometry, type State } from "./geometry.ts";
import { Region } from "./region.ts";

/** What a kernel's stencils look out for. They take all else to be far away. */
export interface Lookout {
  sides?: readonly Axis[];
  /** That of a region, if there is one. */
  edge?: boolean;
}

/** A problem's species on a grid, laid out in the memory of one run. */
export class Layout {
  readonly grid: Grid;
  readonly problem: Problem;
  readonly workspace: Workspace;
  readonly compiler: Compiler;
  readonly geometry: Geometry;
  readonly solution: State;
  readonly region?: Region;

  constructor(grid: Grid) {
    this.grid = grid;
    this.problem = grid.problem;
    this.workspace = new Workspace(grid);
    this.compiler = new Compiler(this.workspace);
    this.geometry = new Geometry(grid, this.workspace);
    this.solution = this.newState();
    const cuts = cutsOf(grid);
    this.region = cuts && new Region(this, cuts);
  }

  sampler(state: State, time: Expr, { sides = [], edge }: Lookout = {}): Sampler {
    const sampler = this.geometry.sampler(state, time, sides);
    return this.region && edge ? this.region.watching(sampler, state) : sampler;
  }

  /** The parts of the grid whose stencils meet a side or the edge, in lists of boxes. With `only`, those boxes. */
  borders(only?: readonly Box[]): { lookout: Lookout; lists: Box[][] }[] {
    const { grid, problem, region } = this;
    const rims = (only ?? shell(grid.active, grid.interior, problem.axes)).map((rim) => this.occupied(rim));
    return [
      { lookout: { edge: true }, lists: region && !only ? [region.tiles.nearEdge] : [] },
      { lookout: { edge: true, sides: problem.axes }, lists: rims },
    ].filter(({ lists }) => lists.some((boxes) => boxes.length));
  }

  /** A formula without derivatives, at a node where `species` may be active though it lies outside the region. */
  atNodeOf(species: number, formula: Expr, time: Expr, state: State = []): Expr {
    const { region, geometry, grid } = this;
    const sampler = geometry.sampler(state, time);
    return new Stencil(grid, region && !region.isGiven(species) ? region.watching(sampler, state) : sampler).of(
      formula,
    );
  }

  /** `value` at the nodes where a species is active, and zero at the others. */
  masked(species: number, value: Expr): Expr {
    return this.region ? select(this.region.isActive(species), value, 0) : value;
  }

  /** How many values of a species are solved for. */
  unknownCount(species: number): number {
    const box = this.grid.unknowns(this.problem.species[species]);
    return this.region?.count(this.region.activeNodes(species), box) ?? nodeCount(box);
  }

  /** Whether every species is unknown at the same nodes of the box. */
  get sharesUnknowns(): boolean {
    const { grid, problem } = this;
    return problem.species.every((one) => nodeCount(grid.unknowns(one)) === nodeCount(grid.active));
  }

  newState(): State {
    return this.problem.species.map(() => this.workspace.allocate(this.workspace.fullShape));
  }

  /** Boxes that hold the nodes of `box` at which anything is solved for. */
  occupied(box: Box): Box[] {
    return this.region?.tiles.occupied.map((tile) => overlap(tile, box)).filter(nodeCount) ?? [box];
  }

  /** Assignments at each species' unknown nodes, or at the part of them that `narrow` picks. */
  pass(build: (species: number) => Assignment[], narrow = (unknowns: Box): Box => unknowns): Pass {
    return sequence(
      this.problem.species.map((one, s) => this.compiler.map(build(s), this.occupied(narrow(this.grid.unknowns(one))))),
    );
  }

  /** Positive at the active nodes where a species is given or outside the region, rather than unknown. */
  isKnown(species: number): Expr {
    const all = this.problem.species;
    const differs = (side: number): boolean => all.some(({ sides }) => sides[side].kind === "flux");
    const onSides = all[species].sides.flatMap(({ kind }, side) =>
      kind === "dirichlet" && differs(side) ? [this.geometry.onSide(side)] : [],
    );
    return select(this.region?.isActive(species) ?? ONE, sum(onSides), 1);
  }
}
