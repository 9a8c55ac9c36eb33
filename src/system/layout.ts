import { sum } from "../formula/algebra.ts";
import type { Expr } from "../formula/expression.ts";
import { Compiler, type Pass, sequence } from "../kernels/compiler.ts";
import type { Assignment } from "../kernels/view.ts";
import { Workspace } from "../kernels/workspace.ts";
import type { Box } from "../lattice/box.ts";
import type { Problem } from "../scenario/problem.ts";
import type { Grid } from "../space/grid.ts";
import { Geometry, type State } from "./geometry.ts";

/** A problem's species on a grid, laid out in the memory of one run. */
export class Layout {
  readonly grid: Grid;
  readonly problem: Problem;
  readonly workspace: Workspace;
  readonly compiler: Compiler;
  readonly geometry: Geometry;
  readonly solution: State;

  constructor(grid: Grid) {
    this.grid = grid;
    this.problem = grid.problem;
    this.workspace = new Workspace(grid);
    this.compiler = new Compiler(this.workspace);
    this.geometry = new Geometry(grid, this.workspace);
    this.solution = this.newState();
  }

  newState(): State {
    return this.problem.species.map(() => this.workspace.allocate(this.workspace.fullShape));
  }

  /** Assignments at each species' unknown nodes, or at the part of them that `narrow` picks. */
  pass(build: (species: number) => Assignment[], narrow = (unknowns: Box): Box => unknowns): Pass {
    return sequence(this.problem.species.map((one, s) => this.compiler.map(build(s), narrow(this.grid.unknowns(one)))));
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
}
