import { boundsOf, type Interval, widthOf } from "../formula/interval.ts";
import { type Point, rangesIn } from "../formula/peaks.ts";
import { ALL_AXES, type Box, offsetsWithin, restrict } from "../lattice/box.ts";
import { levelOf, type Shape } from "../scenario/region.ts";
import type { Level } from "./cutCell.ts";
import type { Grid } from "./grid.ts";

/** Of an axis. Cells are looked at this far off their places, so that an edge of round numbers falls to one side of a face. */
const SHIFTS = [1, 1.6, 2.7].map((factor) => factor * 1e-12);

/** The cells around the nodes of a grid, and a region among them. A node is named by its position in a field. */
export class CellFrame {
  readonly grid: Grid;
  readonly strides: number[];
  readonly size: number;
  /** Positive inside. It goes round a periodic axis, and is negative on a side that the region has no condition for. */
  readonly level: Level;
  private readonly shape: Shape;

  constructor(grid: Grid, shape: Shape) {
    const { cells, domain, problem } = grid;
    [this.grid, this.shape] = [grid, shape];
    this.strides = cells.map((_, axis) => cells.slice(0, axis).reduce((stride, n) => stride * (n + 1), 1));
    this.size = cells.reduce((size, n) => size * (n + 1), 1);
    const [typed, place] = [levelOf(problem), [0, 0, 0]];
    this.level = (point) => {
      for (let axis = 0; axis < domain.length; axis++) {
        const [low, high] = domain[axis];
        const shift = SHIFTS[axis] * (high - low);
        place[axis] = this.wrapped(axis, point[axis] + shift);
        if (problem.periodic[axis]) continue;
        const side = point[axis] < low + shift ? 2 * axis : point[axis] > high - shift ? 2 * axis + 1 : -1;
        if (shape.reaches[side] === false) return Math.min(-Number.MIN_VALUE, typed(point));
      }
      return typed(place);
    };
  }

  wrapped(axis: number, x: number): number {
    const [low, high] = this.grid.domain[axis];
    if (!this.grid.problem.periodic[axis]) return x;
    return x < low ? x + high - low : x >= high ? x - high + low : x;
  }

  indexOf(position: number, axis: number): number {
    return Math.floor(position / this.strides[axis]) % (this.grid.cells[axis] + 1);
  }

  /** The position some nodes along an axis, or −1 beyond a side. */
  neighbour(position: number, axis: number, nodes: number): number {
    const [n, index] = [this.grid.cells[axis], this.indexOf(position, axis)];
    const other = this.grid.problem.periodic[axis] ? (((index + nodes) % n) + n) % n : index + nodes;
    return position < 0 || other < 0 || other > n ? -1 : position + (other - index) * this.strides[axis];
  }

  /** The positions within `nodes` along every axis. */
  around(position: number, nodes: number): number[] {
    const steps = offsetsWithin(nodes);
    return this.grid.problem.axes
      .reduce((all, axis) => all.flatMap((from) => steps.map((step) => this.neighbour(from, axis, step))), [position])
      .filter((other) => other >= 0);
  }

  /** The coordinate at a whole or half index. It goes straight on past a periodic end. */
  coordinate(axis: number, index: number): number {
    const { grid } = this;
    if (!grid.problem.periodic[axis]) return grid.coordinate(ALL_AXES[axis], index);
    return grid.domain[axis][0] + (widthOf(grid.domain[axis]) * index) / grid.cells[axis];
  }

  pointAt(position: number): Point {
    return this.strides.map((_, axis) => this.coordinate(axis, this.indexOf(position, axis)));
  }

  cellAt(position: number): Interval[] {
    return this.strides.map((_, axis) => {
      const index = this.indexOf(position, axis);
      return [this.coordinate(axis, index - 0.5), this.coordinate(axis, index + 0.5)];
    });
  }

  /** Sorts the distinct nodes by interval bounds: `onFull` gets those whose cells are inside, and `onDoubtful` those that the edge may touch. */
  survey(onFull: (position: number) => void, onDoubtful: (position: number) => void): void {
    const { grid, shape, strides } = this;
    const [bound, { axes, periodic }] = [boundsOf(shape.level), grid.problem];
    const each = ({ from, to }: Box, visit: (position: number) => void): void => {
      const [, sy = 0, sz = 0] = strides;
      for (let k = from[2]; k < to[2]; k++)
        for (let j = from[1]; j < to[1]; j++) for (let i = from[0]; i < to[0]; i++) visit(i + j * sy + k * sz);
    };
    const sort = (box: Box): void => {
      const ranges = axes.map((axis): Interval => {
        const [low, high] = [box.from[axis], box.to[axis]].map((index) => this.coordinate(axis, index - 0.5));
        const slack = 1e-9 * widthOf(grid.domain[axis]);
        return periodic[axis] && box.from[axis] === 0 ? grid.domain[axis] : [low - slack, high + slack];
      });
      const [least, most] = bound(rangesIn(ranges));
      const isAtLostSide = shape.reaches.some(
        (isReached, side) =>
          !isReached && (side & 1 ? box.to[side >> 1] > grid.cells[side >> 1] : box.from[side >> 1] === 0),
      );
      const lengths = axes.map((axis) => box.to[axis] - box.from[axis]);
      const longest = axes[lengths.indexOf(Math.max(...lengths))];
      const middle = box.from[longest] + (lengths[longest] >> 1);
      if (most <= 0) return;
      if (least > 0 && !isAtLostSide) each(box, onFull);
      else if (lengths[longest] === 1) each(box, onDoubtful);
      else {
        sort(restrict(box, longest, box.from[longest], middle));
        sort(restrict(box, longest, middle, box.to[longest]));
      }
    };
    sort(grid.nodes);
  }
}
