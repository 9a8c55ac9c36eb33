import { orderOf } from "../formula/derivative.ts";
import type { Axis } from "../formula/expression.ts";
import { ALL_AXES, type Box, type Lattice, restrict } from "../lattice/box.ts";
import { axisOfSide } from "../scenario/condition.ts";
import type { Problem, Species } from "../scenario/problem.ts";
import { central2, type DifferenceScheme } from "./central2.ts";

const highestOrder = ({ species }: Problem, axis: Axis): number =>
  Math.max(...species.map(({ rate }) => orderOf(rate, axis)));

/** Nodes x_i = a + ih. An axis that the problem lacks has one node. */
export class Grid implements Lattice {
  readonly problem: Problem;
  readonly cells: readonly number[];
  readonly spacing: readonly number[];
  readonly scheme: DifferenceScheme = central2;
  readonly reach: readonly number[];
  /** On a periodic axis the last node is the first. */
  readonly nodes: Box;
  readonly interior: Box;
  /** The nodes where at least one species is unknown. */
  readonly active: Box;

  constructor(problem: Problem, cells: readonly number[]) {
    this.problem = problem;
    this.cells = cells;
    this.spacing = problem.domain.map(([low, high], axis) => (high - low) / cells[axis]);
    this.reach = problem.axes.map((axis) => this.scheme.reach(highestOrder(problem, axis)));
    this.nodes = this.boxWithout(() => 0);
    this.interior = this.boxWithout((side) => this.reach[axisOfSide(side)]);
    this.active = this.boxWithout((side) =>
      Number(problem.species.every(({ sides }) => sides[side].kind === "dirichlet")),
    );
  }

  /** A Dirichlet side owns its corners. */
  unknowns({ sides }: Species): Box {
    return this.boxWithout((side) => Number(sides[side].kind === "dirichlet"));
  }

  /** The layer of `box` that lies on a side. */
  face(box: Box, side: number): Box {
    const axis = axisOfSide(side);
    return restrict(box, axis, side & 1 ? this.cells[axis] : 0);
  }

  /** The part of `box` within `depth` nodes of a side. */
  rim(box: Box, side: number, depth: number): Box {
    const axis = axisOfSide(side);
    const [from, to] = [box.from[axis], box.to[axis]];
    return side & 1
      ? restrict(box, axis, Math.max(from, this.cells[axis] - depth), to)
      : restrict(box, axis, from, Math.min(to, depth + 1));
  }

  /** The coordinate at a whole or half index. Past an end it wraps or stops, so it is never outside the box. */
  coordinate(axis: Axis, index: number): number {
    const [low, high] = this.problem.domain[axis];
    const n = this.cells[axis];
    const inside = this.problem.periodic[axis] ? (index + n) % n : Math.max(0, index);
    return inside >= n ? high : low + ((high - low) * inside) / n;
  }

  /** `depthOf` gives the layers to leave out at each side. */
  private boxWithout(depthOf: (side: number) => number): Box {
    const { axes, periodic } = this.problem;
    const hasSides = (axis: Axis): boolean => axis < axes.length && !periodic[axis];
    return {
      from: ALL_AXES.map((axis) => (hasSides(axis) ? depthOf(2 * axis) : 0)),
      to: ALL_AXES.map((axis) => (this.cells[axis] ?? 1) + (hasSides(axis) ? 1 - depthOf(2 * axis + 1) : 0)),
    };
  }
}
