import type { Axis } from "../formula/expression.ts";
import type { Interval } from "../formula/interval.ts";
import { ALL_AXES, type Box, type Lattice, restrict } from "../lattice/box.ts";
import { type Cluster, nodeCoordinate, type Placement } from "../lattice/nodes.ts";
import { clustersOf } from "../scenario/clusters.ts";
import { axisOfSide } from "../scenario/condition.ts";
import type { Problem, Species } from "../scenario/problem.ts";
import type { SolverSpec } from "../scenario/types.ts";
import { reachOf } from "./reach.ts";
import { type DifferenceScheme, schemeOf } from "./schemes.ts";

export type SpaceSettings = Pick<SolverSpec, "differences" | "cluster">;

/** The nodes, and the differences on them. An axis that the problem lacks has one node. */
export class Grid implements Lattice, Placement {
  readonly problem: Problem;
  readonly cells: readonly number[];
  readonly domain: readonly Interval[];
  readonly clusters?: readonly (Cluster | undefined)[];
  readonly scheme: DifferenceScheme;
  readonly reach: readonly number[];
  /** The nodes that a stencil takes for one cell, along each axis. */
  readonly strides: readonly number[];
  /** The same nodes, with the differences that go into Π. */
  readonly forFactors: Grid;
  private readonly settings: SpaceSettings;
  /** On a periodic axis the last node is the first. */
  readonly nodes: Box;
  readonly interior: Box;
  /** The nodes where at least one species is unknown. */
  readonly active: Box;

  constructor(problem: Problem, cells: readonly number[], settings: SpaceSettings = {}, strides = [1, 1, 1]) {
    [this.problem, this.cells, this.settings, this.strides] = [problem, cells, settings, strides];
    this.domain = problem.domain;
    this.clusters = clustersOf(problem, settings);
    this.scheme = schemeOf(settings);
    const { forFactors: differences } = this.scheme;
    this.forFactors = differences ? new Grid(problem, cells, { ...settings, differences }) : this;
    this.reach = problem.axes.map((axis) => reachOf(problem, this.scheme, axis));
    this.nodes = this.boxWithout(() => 0);
    this.interior = this.boxWithout((side) => this.reach[axisOfSide(side)]);
    this.active = this.boxWithout((side) =>
      Number(problem.species.every(({ sides }) => sides[side].kind === "dirichlet")),
    );
  }

  isEven(axis: Axis): boolean {
    return !this.clusters?.[axis];
  }

  /** That of a stencil on a side. */
  spacingAt(side: number): number {
    const axis = axisOfSide(side);
    const [[low, high], n, stride] = [this.domain[axis], this.cells[axis], this.strides[axis]];
    if (this.isEven(axis)) return stride * ((high - low) / n);
    return side & 1 ? high - this.coordinate(axis, n - stride) : this.coordinate(axis, stride) - low;
  }

  /** For stencils that skip every other node along `axes`. */
  everySecond(axes: readonly Axis[]): Grid {
    const strides = ALL_AXES.map((axis) => (axes.includes(axis) ? 2 : 1));
    return new Grid(this.problem, this.cells, this.settings, strides);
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
    const n = this.cells[axis];
    const inside = this.problem.periodic[axis] ? (index + n) % n : Math.max(0, index);
    if (inside >= n) return this.domain[axis][1];
    if (this.isEven(axis) || Number.isInteger(inside)) return nodeCoordinate(this, axis, inside);
    // Halfway between its nodes, a face keeps the trapezoid rule's mass, and differences are exact for straight lines.
    return (nodeCoordinate(this, axis, inside - 0.5) + nodeCoordinate(this, axis, inside + 0.5)) / 2;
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
