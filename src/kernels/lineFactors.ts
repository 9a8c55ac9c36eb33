import { add, div, mul, sub } from "../formula/algebra.ts";
import { differentiate } from "../formula/derivative.ts";
import { type Axis, type Expr, num, Uses, ZERO } from "../formula/expression.ts";
import { type Box, restrict } from "../space/grid.ts";
import { type Pass, sequence } from "./compiler.ts";
import { finiteOrZero } from "./primitives.ts";
import type { SplitSystem } from "./system.ts";
import { pin, shift, type View } from "./view.ts";

/** The lower, main and upper band of J along `axis` at (time, yₙ). Next to a side, one is the weight of its data. */
export function bands(system: SplitSystem, species: number, axis: Axis, time: Expr, side?: number): Expr[] {
  const rate = system.axisRate(species, axis, system.solution, time, side);
  return [-1, 0, 1].map((offset) => finiteOrZero(differentiate(rate, shift(system.solution[species], axis, offset))));
}

/** A tridiagonal solve in place. A cyclic one has two more passes. */
export interface Sweeps {
  forward: Pass;
  backward: Pass;
  cyclic?: { solveLast: Pass; spread: Pass };
}

/**
 * Thomas factors of I − wJ along one axis, for one species. They vary only along the axes that the bands
 * depend on: for constant coefficients, one line serves all.
 */
export class LineFactors {
  readonly axis: Axis;
  readonly species: number;
  /** What the bands depend on, as Uses bits. */
  readonly uses: number;
  readonly isIdentity: boolean;
  readonly factorise: Pass;
  private readonly system: SplitSystem;
  private readonly unknowns: Box;
  /** The unknowns, less the last layer of a periodic axis. */
  private readonly open: Box;
  private readonly lower: View;
  private readonly pivot: View;
  private readonly upper: View;
  /** On a periodic axis, how the open nodes respond to the last one. */
  private readonly response?: View;

  constructor(system: SplitSystem, species: number, axis: Axis, time: Expr, weight: Expr) {
    const { grid, workspace, compiler } = system;
    const one = system.problem.species[species];
    this.system = system;
    this.axis = axis;
    this.species = species;
    this.unknowns = grid.unknowns(one);
    const fluxSides = [2 * axis, 2 * axis + 1].filter((side) => one.sides[side].kind === "flux");
    const regions = [
      {
        box: restrict(this.unknowns, axis, grid.interior.from[axis], grid.interior.to[axis]),
        J: bands(system, species, axis, time),
      },
      ...fluxSides.map((side) => ({
        box: grid.face(this.unknowns, side),
        J: bands(system, species, axis, time, side),
      })),
    ];
    const entries = regions.flatMap(({ J }) => J);
    this.uses = entries.reduce((bits, entry) => bits | entry.uses, 0);
    this.isIdentity = entries.every((entry) => entry === ZERO);

    const shape = (this.uses & Uses.space) | (1 << axis);
    const [lower, pivot, upper] = [0, 1, 2].map(() => workspace.allocate(shape));
    [this.lower, this.pivot, this.upper] = [lower, pivot, upper];
    const periodic = system.problem.periodic[axis];
    this.open = periodic ? restrict(this.unknowns, axis, 0, grid.cells[axis] - 1) : this.unknowns;
    this.response = periodic ? workspace.allocate(shape) : undefined;

    const fill = regions.map(({ box, J }) =>
      compiler.map(
        [
          [lower, mul(weight, J[0])],
          [pivot, sub(1, mul(weight, J[1]))],
          [upper, mul(weight, J[2])],
        ],
        box,
      ),
    );
    const eliminate = this.normalise(sub(pivot, mul(lower, shift(upper, axis, -1))));
    this.factorise = sequence([...fill, compiler.recur(eliminate, this.open, axis, false), ...this.closeCycle()]);
  }

  /** The slots next to the unknowns of `e` hold its boundary data; beyond a periodic end they must be zero. */
  sweeps(e: View): Sweeps {
    const { axis, response, system } = this;
    if (!response) return this.openSweeps(e, this.open);
    const last = system.grid.cells[axis] - 1;
    const neighbours = add(mul(this.lower, shift(e, axis, -1)), mul(this.upper, shift(e, axis, -last)));
    return {
      ...this.openSweeps(e, restrict(this.open, axis, 0, last - 1)),
      cyclic: {
        solveLast: system.compiler.map([[e, add(mul(this.pivot, e), neighbours)]], restrict(this.unknowns, axis, last)),
        spread: system.compiler.map([[e, add(e, mul(response, pin(e, axis, last)))]], this.open),
      },
    };
  }

  private openSweeps(e: View, backwardBox: Box): Sweeps {
    const { axis, system } = this;
    return {
      forward: system.compiler.recur(
        [[e, add(mul(this.pivot, e), mul(this.lower, shift(e, axis, -1)))]],
        this.open,
        axis,
        false,
      ),
      backward: system.compiler.recur([[e, add(e, mul(this.upper, shift(e, axis, 1)))]], backwardBox, axis, true),
    };
  }

  /** Divides a row by `diagonal` and keeps the reciprocal, so that sweeps only multiply. */
  private normalise(diagonal: Expr): [View, Expr][] {
    const reciprocal = div(1, diagonal);
    return [
      [this.pivot, reciprocal],
      [this.lower, mul(this.lower, reciprocal)],
      [this.upper, mul(this.upper, reciprocal)],
    ];
  }

  private closeCycle(): Pass[] {
    const { axis, response, system } = this;
    if (!response) return [];
    const last = system.grid.cells[axis] - 1;
    const { forward, backward } = this.openSweeps(response, this.open);
    const coupling = add(mul(this.lower, shift(response, axis, -1)), mul(this.upper, shift(response, axis, -last)));
    const lastLayer = restrict(this.unknowns, axis, last);
    return [
      system.compiler.map([[response, ZERO]], this.open),
      system.compiler.map(
        [
          [response, num(1)],
          [shift(response, axis, -last - 1), num(1)],
        ],
        lastLayer,
      ),
      forward,
      backward,
      system.compiler.map(this.normalise(sub(this.pivot, coupling)), lastLayer),
    ];
  }
}
