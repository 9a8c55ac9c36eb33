import { type Axis, type Expr, ZERO } from "../formula/expression.ts";
import { type Box, offsetsWithin } from "../lattice/box.ts";
import { type Block, blockOf, entrywise, negated, storing } from "./blocks.ts";
import type { Compiler } from "./compiler.ts";
import { type Pass, sequence } from "./passes.ts";
import { type Assignment, shapeOf, shift, type View } from "./view.ts";

/** The rows of a banded matrix in some boxes. There is a block for each offset from −reach to reach. */
export interface Rows {
  box: Box | readonly Box[];
  bands: readonly Block[];
}

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, k) => k + 1);

/**
 * The memory of a banded matrix, and then of its factors: the diagonal's inverse, and its products with the other bands,
 * negated so that sweeps only add. It varies only along the axes that the bands depend on: for constant bands, one line serves all.
 */
export class Bands {
  readonly compiler: Compiler;
  readonly axis: Axis;
  readonly reach: number;
  /** Of a block. */
  readonly size: number;
  readonly shape: number;
  /** Writes the matrix. */
  readonly load: Pass;
  /**
   * Elimination leaves the outermost bands as they are. Where some of their entries are zero, or alike on all lines,
   * they are kept apart from the inverse, since a sweep waits for memory and not for arithmetic.
   */
  private readonly keepsOuter: boolean;
  private readonly arrays: Block<View>[];

  constructor(compiler: Compiler, axis: Axis, rows: readonly Rows[]) {
    const { workspace } = compiler;
    const [reach, size] = [(rows[0].bands.length - 1) / 2, rows[0].bands[0].length];
    const shapeFor = (entries: readonly Expr[]): number =>
      entries.reduce((bits, entry) => bits | shapeOf(entry), 1 << axis);
    const shape = shapeFor(rows.flatMap(({ bands }) => bands.flat(2)));
    [this.compiler, this.axis, this.reach, this.size, this.shape] = [compiler, axis, reach, size, shape];
    const entriesOf = (k: number): Block<Expr[]> => blockOf(size, (r, c) => rows.map(({ bands }) => bands[k][r][c]));
    this.keepsOuter = [0, 2 * reach].flatMap((k) => entriesOf(k).flat()).some((entries) => shapeFor(entries) !== shape);
    const ownArray = (entries: Expr[]): View =>
      entries.every((entry) => entry === ZERO) ? ZERO : workspace.allocate(shapeFor(entries));
    this.arrays = offsetsWithin(reach).map((offset, k) =>
      blockOf(size, (r, c) => (this.isKept(offset) ? ownArray(entriesOf(k)[r][c]) : workspace.allocate(shape))),
    );
    const stores = ({ bands }: Rows): Assignment[] =>
      bands.flatMap((band, k) => storing(this.arrays[k], k === reach ? band : negated(band)));
    this.load = sequence(rows.map((row) => this.fill(stores(row), row.box)));
  }

  /** The band at `offset`, in the row some nodes along the line. */
  at(offset: number, nodesAway = 0): Block<View> {
    return entrywise(this.arrays[offset + this.reach], (array) =>
      array === ZERO ? ZERO : shift(array, this.axis, nodesAway),
    );
  }

  /** Whether the band at `offset` stays as the matrix has it. */
  isKept(offset: number): boolean {
    return this.keepsOuter && Math.abs(offset) === this.reach;
  }

  /** One kernel for each shape of target. */
  fill(assignments: readonly Assignment[], box: Box | readonly Box[]): Pass {
    const withShape = (shape: number): Assignment[] => assignments.filter(([target]) => shapeOf(target) === shape);
    const shapes = new Set(assignments.map(([target]) => shapeOf(target)));
    return sequence([...shapes].map((shape) => this.compiler.map(withShape(shape), box)));
  }
}
