import { add, dot, neg, sum } from "../formula/algebra.ts";
import { type Axis, type Expr, num, ZERO } from "../formula/expression.ts";
import { type Box, offsetsWithin, overlap, restrict } from "../lattice/box.ts";
import { applied, type Block, blockOf, entrywise, invert, plus, storing, times } from "./blocks.ts";
import type { Compiler } from "./compiler.ts";
import { Felt } from "./felt.ts";
import { type Pass, sequence } from "./passes.ts";
import { type Assignment, pin, shapeOf, shift, type View } from "./view.ts";

/** A matrix that couples each node with its neighbours on a line, for every line of a box. */
export interface BandedMatrix {
  axis: Axis;
  box: Box;
  /** The lines close on themselves. */
  isCyclic: boolean;
  /** Its rows, in boxes that make up `box`. There is a block for each offset from −reach to reach. */
  rows: { box: Box | readonly Box[]; bands: readonly Block[] }[];
  /** Outside these boxes, in the order of their layers, every right-hand side is zero and every row that of the identity. */
  occupied: readonly Box[];
}

/** A solve in place. A cyclic one has two more passes. */
export interface Sweeps {
  forward: Pass;
  backward: Pass;
  cyclic?: { solveBorder: Pass; spread: Pass; felt: Felt };
}

const negated = (block: Block): Block => entrywise(block, neg);
const upTo = (count: number): number[] => Array.from({ length: count }, (_, k) => k + 1);

/**
 * Block LU factors of a banded matrix, without pivoting. They vary only along the axes that the bands depend on: for
 * constant bands, one line serves all. The last `reach` nodes of a cyclic line are a border, solved for on their own.
 */
export class BandedLines {
  readonly factorise: Pass;
  private readonly compiler: Compiler;
  private readonly axis: Axis;
  private readonly reach: number;
  private readonly size: number;
  /** The box without the border. */
  private readonly open: Box;
  /** The parts of that which a sweep visits. */
  private readonly swept: readonly Box[];
  /** By offset + reach: the diagonal's inverse, and its products with the other bands, negated so that sweeps only add. */
  private readonly bands: Block<View>[];
  /**
   * Elimination leaves the outermost bands as they are. Where some of their entries are zero, or alike on all lines,
   * they are kept apart from the inverse, since a sweep waits for memory and not for arithmetic.
   */
  private readonly keepsOuter: boolean;
  /** How the open nodes respond to each unknown of the border, and the inverse of the border's own system. */
  private readonly border?: { responses: View[][]; inverse: Block<View>; felt: Felt };

  constructor(compiler: Compiler, { axis, box, isCyclic, rows, occupied }: BandedMatrix) {
    const { workspace } = compiler;
    const [reach, size] = [(rows[0].bands.length - 1) / 2, rows[0].bands[0].length];
    [this.compiler, this.axis, this.reach, this.size] = [compiler, axis, reach, size];
    const shapeFor = (entries: readonly Expr[]): number =>
      entries.reduce((bits, entry) => bits | shapeOf(entry), 1 << axis);
    const shape = shapeFor(rows.flatMap(({ bands }) => bands.flat(2)));
    const entriesOf = (k: number): Block<Expr[]> => blockOf(size, (r, c) => rows.map(({ bands }) => bands[k][r][c]));
    this.keepsOuter = [0, 2 * reach].some((k) =>
      entriesOf(k)
        .flat()
        .some((entries) => shapeFor(entries) !== shape),
    );
    const ownArray = (entries: Expr[]): View =>
      entries.every((entry) => entry === ZERO) ? ZERO : workspace.allocate(shapeFor(entries));
    this.bands = offsetsWithin(reach).map((offset, k) =>
      blockOf(size, (r, c) => (this.isKept(offset) ? ownArray(entriesOf(k)[r][c]) : workspace.allocate(shape))),
    );
    this.open = isCyclic ? restrict(box, axis, 0, box.to[axis] - reach) : box;
    this.swept = occupied.map((part) => overlap(part, this.open));
    if (isCyclic) {
      const inverse = blockOf(reach * size, () => workspace.allocate(shape & ~(1 << axis)));
      const responses = inverse.map(() => upTo(size).map(() => workspace.allocate(shape)));
      this.border = { inverse, responses, felt: new Felt(workspace, responses, this.open, axis) };
    }
    const fill = rows.map((row) =>
      this.fill(
        row.bands.flatMap((band, k) => storing(this.bands[k], k === reach ? band : negated(band))),
        row.box,
      ),
    );
    this.factorise = sequence([...fill, compiler.recur(this.elimination(), this.open, axis, false), ...this.closing()]);
  }

  /** The nodes of `e` next to the box hold its boundary data; beyond the start of a cyclic line they must be zero. */
  sweeps(e: readonly View[]): Sweeps {
    const { border, compiler } = this;
    if (!border) return this.openSweeps(e);
    const right = this.borderRows(e, (node) => node < this.anchor).map((known, k) =>
      add(this.fromAnchor(e[k % this.size], this.anchor + Math.floor(k / this.size)), neg(known)),
    );
    const unknowns = upTo(this.reach).flatMap((q) => e.map((field) => shift(field, this.axis, q - 1)));
    const pinned = unknowns.map((field) => pin(field, this.axis, this.anchor));
    const spread = e.map(
      (field, s): Assignment => [
        field,
        add(
          field,
          dot(
            border.responses.map((response) => response[s]),
            pinned,
          ),
        ),
      ],
    );
    return {
      ...this.openSweeps(e),
      cyclic: {
        solveBorder: compiler.map(
          applied(border.inverse, right).map((value, k) => [unknowns[k], value]),
          this.layer(this.anchor),
        ),
        spread: border.felt.pass((box) => compiler.map(spread, box)),
        felt: border.felt,
      },
    };
  }

  /** The first node of the border. */
  private get anchor(): number {
    return this.open.to[this.axis];
  }

  private layer(index: number): Box {
    return restrict(this.open, this.axis, index);
  }

  /** An array at a node of the line, as seen from the anchor. */
  private fromAnchor(array: View, node: number): View {
    return shift(array, this.axis, node - this.anchor);
  }

  private band(offset: number, nodesAway = 0): Block<View> {
    return entrywise(this.bands[offset + this.reach], (array) =>
      array === ZERO ? ZERO : shift(array, this.axis, nodesAway),
    );
  }

  /** One kernel for each shape of target. */
  private fill(assignments: readonly Assignment[], box: Box | readonly Box[]): Pass {
    const withShape = (shape: number): Assignment[] => assignments.filter(([target]) => shapeOf(target) === shape);
    const shapes = new Set(assignments.map(([target]) => shapeOf(target)));
    return sequence([...shapes].map((shape) => this.compiler.map(withShape(shape), box)));
  }

  private isKept(offset: number): boolean {
    return this.keepsOuter && Math.abs(offset) === this.reach;
  }

  /** One row of the factors, from its row of the matrix and the finished rows before it. */
  private elimination(): Assignment[] {
    const { reach } = this;
    const row = new Map(
      offsetsWithin(reach).map((offset) => [offset, offset ? negated(this.band(offset)) : this.band(0)]),
    );
    const entry = (offset: number): Block => row.get(offset) ?? [];
    const finished = (j: number, k: number): Block =>
      this.isKept(j) ? times(this.band(0, -k), this.band(j, -k)) : this.band(j, -k);
    for (const k of upTo(reach).reverse()) {
      for (const j of upTo(reach)) row.set(j - k, plus(entry(j - k), times(entry(-k), finished(j, k))));
    }
    const inverse = invert(entry(0));
    return offsetsWithin(reach)
      .filter((offset) => !this.isKept(offset))
      .flatMap((offset) => storing(this.band(offset), offset ? times(inverse, negated(entry(offset))) : inverse));
  }

  private openSweeps(e: readonly View[]): Sweeps {
    const { compiler, axis } = this;
    const term = (offset: number): Expr[] =>
      applied(
        this.band(offset),
        e.map((field) => shift(field, axis, offset)),
      );
    const sweep = (terms: (readonly Expr[])[], descending: boolean): Pass =>
      compiler.recur(
        e.map((field, s) => [field, sum(terms.map((vector) => vector[s]))]),
        this.swept,
        axis,
        descending,
      );
    // The nearest node comes last, since the sweep has only just computed it.
    const distances = upTo(this.reach).reverse();
    const multiplied = distances.filter((k) => !this.isKept(k));
    const [inverse, outer] = [this.band(0), this.keepsOuter ? [this.reach] : []];
    const known = e.map((field, s) => sum([field, ...outer.map((k) => term(-k)[s])]));
    return {
      forward: sweep([applied(inverse, known), ...multiplied.map((k) => term(-k))], false),
      backward: sweep([e, ...outer.map((k) => applied(inverse, term(k))), ...multiplied.map(term)], true),
    };
  }

  /** The border's rows of the matrix times `x`, over the nodes that `counts` accepts. */
  private borderRows(x: readonly View[], counts: (node: number) => boolean): Expr[] {
    const length = this.anchor + this.reach;
    return upTo(this.reach).flatMap((q) => {
      const products = offsetsWithin(this.reach).flatMap((offset) => {
        const node = (this.anchor + q - 1 + offset + length) % length;
        const block = offset ? negated(this.band(offset, q - 1)) : this.band(0, q - 1);
        return counts(node)
          ? [
              applied(
                block,
                x.map((field) => this.fromAnchor(field, node)),
              ),
            ]
          : [];
      });
      return x.map((_, s) => sum(products.map((product) => product[s])));
    });
  }

  private closing(): Pass[] {
    const { border, compiler, reach, size, anchor } = this;
    if (!border) return [];
    // Each response is the open solve whose data, at both ends, are 1 in one unknown of the border.
    const units = border.responses.flatMap((response, k) =>
      [anchor, -reach].map(
        (first): Assignment => [this.fromAnchor(response[k % size], first + Math.floor(k / size)), num(1)],
      ),
    );
    const responses = border.responses.flatMap((response) => {
      const { forward, backward } = this.openSweeps(response);
      return [
        compiler.map(
          response.map((array) => [array, ZERO]),
          this.open,
        ),
        forward,
        backward,
      ];
    });
    const columns = border.responses.map((response) => this.borderRows(response, () => true));
    // From here on the responses stand for the border, and the open solve must not see it.
    const cuts = upTo(Math.min(reach, anchor)).map((k) =>
      this.fill(
        upTo(reach).flatMap((j) =>
          j < k
            ? []
            : storing(
                this.band(j),
                blockOf(size, () => ZERO),
              ),
        ),
        this.layer(anchor - k),
      ),
    );
    return [
      compiler.map(units, this.layer(anchor)),
      ...responses,
      compiler.map(
        storing(border.inverse, invert(blockOf(columns.length, (r, c) => columns[c][r]))),
        this.layer(anchor),
      ),
      ...cuts,
      () => border.felt.update(),
    ];
  }
}
