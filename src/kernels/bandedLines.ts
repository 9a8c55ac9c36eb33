import { sum } from "../formula/algebra.ts";
import type { Axis, Expr } from "../formula/expression.ts";
import { type Box, offsetsWithin, overlap, restrict } from "../lattice/box.ts";
import { Bands, type Rows, upTo } from "./bands.ts";
import { applied, type Block, invert, negated, plus, storing, times } from "./blocks.ts";
import type { Compiler } from "./compiler.ts";
import { type Closure, CyclicBorder } from "./cyclicBorder.ts";
import { lastAxisOf, type Pass, sequence } from "./passes.ts";
import { fromBothEnds, middleOf, shared } from "./rounds.ts";
import { type Assignment, shift, type View } from "./view.ts";

/** A matrix that couples each node with its neighbours on a line, for every line of a box. */
export interface BandedMatrix {
  axis: Axis;
  box: Box;
  /** The lines close on themselves. */
  isCyclic: boolean;
  /** In boxes that make up `box`. */
  rows: Rows[];
  /** Outside these boxes, in the order of their layers, every right-hand side is zero and every row that of the identity. */
  occupied: readonly Box[];
}

/** A solve in place. */
export interface Sweeps {
  forward: Pass;
  /** Given if the forward sweep comes from both ends. It then does the layer where they meet. */
  middle?: Pass;
  backward: Pass;
  cyclic?: Closure;
}

/** Along a line: 1 towards its end, and −1 towards its start. */
type Direction = 1 | -1;

/** Rows of the lines, and the directions in which elimination reaches them. */
interface Stretch {
  box: Box;
  directions: Direction[];
}

/**
 * Block LU factors of a banded matrix, without pivoting. On a large grid, open tridiagonal lines along the last axis are
 * eliminated from both ends, with or without threads: two of those can then each keep to its own half.
 */
export class BandedLines {
  readonly factorise: Pass;
  private readonly bands: Bands;
  /** The whole of the open lines; or their first half, their second, and the middle. */
  private readonly stretches: Stretch[];
  private readonly occupied: readonly Box[];
  private readonly border?: CyclicBorder;

  constructor(compiler: Compiler, { axis, box, isCyclic, rows, occupied }: BandedMatrix) {
    const { workspace } = compiler;
    const bands = new Bands(compiler, axis, rows);
    const open = isCyclic ? restrict(box, axis, 0, box.to[axis] - bands.reach) : box;
    const middle = axis === lastAxisOf(workspace) && bands.reach === 1 && !isCyclic ? middleOf(workspace) : undefined;
    [this.bands, this.occupied] = [bands, occupied];
    this.stretches = !middle
      ? [{ box: open, directions: [1] }]
      : [
          { box: restrict(box, axis, box.from[axis], middle), directions: [1] },
          { box: restrict(box, axis, middle + 1, box.to[axis]), directions: [-1] },
          { box: restrict(box, axis, middle), directions: [1, -1] },
        ];
    this.border = isCyclic ? new CyclicBorder(bands, open) : undefined;
    const [first, second, meeting] = this.stretches.map(({ box: part, directions }) =>
      compiler.recur(this.elimination(directions), part, axis, directions[0] < 0),
    );
    const halves = sequence([first, second]);
    const eliminate = middle
      ? [shared(workspace, [box], halves, () => fromBothEnds(workspace, halves)), meeting]
      : [first];
    const solve = (e: readonly View[]): Pass => {
      const { forward, backward } = this.openSweeps(e);
      return sequence([forward, backward]);
    };
    this.factorise = sequence([bands.load, ...eliminate, ...(this.border?.factorise(solve) ?? [])]);
  }

  /** The nodes of `e` next to the box hold its boundary data; beyond the start of a cyclic line they must be zero. */
  sweeps(e: readonly View[]): Sweeps {
    return { ...this.openSweeps(e), cyclic: this.border?.closure(e) };
  }

  /** One row of the factors, from its row of the matrix and the finished rows that elimination has passed. */
  private elimination(directions: readonly Direction[]): Assignment[] {
    const { bands } = this;
    const { reach } = bands;
    const row = new Map(
      offsetsWithin(reach).map((offset) => [offset, offset ? negated(bands.at(offset)) : bands.at(0)]),
    );
    const entry = (offset: number): Block => row.get(offset) ?? [];
    const finished = (j: number, k: number): Block =>
      bands.isKept(j) ? times(bands.at(0, -k), bands.at(j, -k)) : bands.at(j, -k);
    for (const direction of directions) {
      const ahead = upTo(reach).map((nodes) => direction * nodes);
      for (const k of ahead.toReversed())
        for (const j of ahead) row.set(j - k, plus(entry(j - k), times(entry(-k), finished(j, k))));
    }
    const inverse = invert(entry(0));
    return offsetsWithin(reach)
      .filter((offset) => !bands.isKept(offset))
      .flatMap((offset) => storing(bands.at(offset), offset ? times(inverse, negated(entry(offset))) : inverse));
  }

  private openSweeps(e: readonly View[]): Sweeps {
    const { bands } = this;
    const { compiler, axis, reach } = bands;
    const inverse = bands.at(0);
    const term = (offset: number): Expr[] =>
      applied(
        bands.at(offset),
        e.map((field) => shift(field, axis, offset)),
      );
    /** Of the bands that are kept, and of the others. The nearest node comes last, since a sweep has only just computed it. */
    const termsAhead = (directions: readonly number[]): Expr[][][] => {
      const offsets = directions.flatMap((direction) =>
        upTo(reach)
          .map((nodes) => direction * nodes)
          .reverse(),
      );
      return [true, false].map((isKept) => offsets.filter((offset) => bands.isKept(offset) === isKept).map(term));
    };
    const total = (vectors: (readonly Expr[])[]): Expr[] => e.map((_, s) => sum(vectors.map((vector) => vector[s])));
    const sweep = (values: Expr[], box: Box, descending: boolean): Pass =>
      compiler.recur(
        e.map((field, s) => [field, values[s]]),
        this.occupied.map((part) => overlap(part, box)),
        axis,
        descending,
      );
    const forwards = this.stretches.map(({ box, directions }) => {
      const [kept, multiplied] = termsAhead(directions.map((direction) => -direction));
      return sweep(total([applied(inverse, total([e, ...kept])), ...multiplied]), box, directions[0] < 0);
    });
    const backwards = this.stretches.slice(0, 2).map(({ box, directions }) => {
      const [kept, multiplied] = termsAhead(directions);
      return sweep(
        total([e, ...kept.map((vector) => applied(inverse, vector)), ...multiplied]),
        box,
        directions[0] > 0,
      );
    });
    return { forward: sequence(forwards.slice(0, 2)), middle: forwards[2], backward: sequence(backwards) };
  }
}
