import { add, call, dot, mul, substitute } from "../formula/algebra.ts";
import { type Axis, type Expr, Uses, ZERO } from "../formula/expression.ts";
import { axisOfSide } from "../scenario/condition.ts";
import { type Sampler, stencil } from "../space/stencil.ts";
import { shift, type View } from "./view.ts";
import type { Workspace } from "./workspace.ts";

/** A field for each species. Its boundary data sit on the Dirichlet nodes, and one node beyond a flux side. */
export type State = readonly View[];

/** The coordinates and parameters of a run, as arrays that kernels can load. */
export class Geometry {
  private readonly workspace: Workspace;
  private readonly tables = new Map<string, View>();
  private readonly parameters: Map<string, View>;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
    const { parameters } = workspace.grid.problem;
    this.parameters = new Map([...parameters].map(([name, value]) => [name, workspace.store(value, Uses.parameter)]));
  }

  sampler(state: State, time: Expr): Sampler {
    return {
      time,
      species: (index, axis, offset) => shift(state[index], axis, offset),
      coordinate: (axis, offset) => this.coordinate(axis, offset),
      parameter: (name) => this.parameters.get(name) ?? ZERO,
    };
  }

  /** A formula without derivatives, at the current node. */
  atNode(formula: Expr, time: Expr, state: State = []): Expr {
    return stencil(this.workspace.grid, this.sampler(state, time), formula);
  }

  /** The same for an initial value, whose rand() differs from node to node and between species. */
  initialAtNode(formula: Expr, species: number): Expr {
    const { cells, problem } = this.workspace.grid;
    return substitute(this.atNode(formula, ZERO), (expr) => {
      if (expr.op !== "call" || expr.name !== "rand") return undefined;
      const indices = problem.axes.map((axis) => this.table(`index ${axis}`, axis, (index) => index));
      const weights = [1, cells[0] + 1, (cells[0] + 1) * (cells[1] + 1)];
      return call("rand", add(mul(problem.species.length, expr.args[0]), species), dot(weights, indices));
    });
  }

  /** 1 on a side, and 0 elsewhere. */
  onSide(side: number): View {
    const axis = axisOfSide(side);
    const position = side & 1 ? this.workspace.grid.cells[axis] : 0;
    return this.table(`side ${side}`, axis, (index) => Number(index === position));
  }

  private coordinate(axis: Axis, offset: number): View {
    const { grid } = this.workspace;
    const whole = Math.floor(offset);
    const array = this.table(`x ${axis} ${offset - whole}`, axis, (index) =>
      grid.coordinate(axis, index + offset - whole),
    );
    return this.workspace.bounded(shift(array, axis, whole), grid.problem.domain[axis]);
  }

  private table(key: string, axis: Axis, valueAt: (index: number) => number): View {
    const known = this.tables.get(key);
    if (known) return known;
    const array = this.workspace.allocate(1 << axis, 0);
    for (let index = -1; index <= this.workspace.grid.cells[axis] + 1; index++) {
      this.workspace.doubles[array.value + index] = valueAt(index);
    }
    this.tables.set(key, array);
    return array;
  }
}
