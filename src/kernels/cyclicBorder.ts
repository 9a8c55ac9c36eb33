import { add, dot, neg, sum } from "../formula/algebra.ts";
import { type Expr, num, ZERO } from "../formula/expression.ts";
import { type Box, offsetsWithin, restrict } from "../lattice/box.ts";
import { type Bands, upTo } from "./bands.ts";
import { applied, type Block, blockOf, invert, negated, storing } from "./blocks.ts";
import { Felt } from "./felt.ts";
import type { Pass } from "./passes.ts";
import { type Assignment, pin, shift, type View } from "./view.ts";

/** What follows the sweeps of a cyclic solve. */
export interface Closure {
  solveBorder: Pass;
  spread: Pass;
  felt: Felt;
}

/** The last `reach` nodes of a cyclic line, which are solved for on their own. */
export class CyclicBorder {
  private readonly bands: Bands;
  /** The box without the border. */
  private readonly open: Box;
  /** The first node of the border. */
  private readonly anchor: number;
  /** How the open nodes respond to each unknown of the border. */
  private readonly responses: View[][];
  /** That of the border's own system. */
  private readonly inverse: Block<View>;
  private readonly felt: Felt;

  constructor(bands: Bands, open: Box) {
    const { compiler, axis, reach, size, shape } = bands;
    const { workspace } = compiler;
    [this.bands, this.open, this.anchor] = [bands, open, open.to[axis]];
    this.inverse = blockOf(reach * size, () => workspace.allocate(shape & ~(1 << axis)));
    this.responses = this.inverse.map(() => upTo(size).map(() => workspace.allocate(shape)));
    this.felt = new Felt(workspace, this.responses, open, axis);
  }

  /** The border's part of the factorisation, once the open lines can `solve`. */
  factorise(solve: (e: readonly View[]) => Pass): Pass[] {
    const { bands, anchor } = this;
    const { compiler, reach, size } = bands;
    // Each response is the open solve whose data, at both ends, are 1 in one unknown of the border.
    const units = this.responses.flatMap((response, k) =>
      [anchor, -reach].map(
        (first): Assignment => [this.fromAnchor(response[k % size], first + Math.floor(k / size)), num(1)],
      ),
    );
    const responses = this.responses.flatMap((response) => [
      compiler.map(
        response.map((array) => [array, ZERO]),
        this.open,
      ),
      solve(response),
    ]);
    const columns = this.responses.map((response) => this.rows(response, () => true));
    // From here on the responses stand for the border, and the open solve must not see it.
    const zeros = blockOf(size, () => ZERO);
    const cuts = upTo(Math.min(reach, anchor)).map((k) =>
      bands.fill(
        upTo(reach).flatMap((j) => (j < k ? [] : storing(bands.at(j), zeros))),
        this.layer(anchor - k),
      ),
    );
    const inverse = invert(blockOf(columns.length, (r, c) => columns[c][r]));
    return [
      compiler.map(units, this.layer(anchor)),
      ...responses,
      compiler.map(storing(this.inverse, inverse), this.layer(anchor)),
      ...cuts,
      () => this.felt.update(),
    ];
  }

  closure(e: readonly View[]): Closure {
    const { anchor, felt } = this;
    const { compiler, axis, reach, size } = this.bands;
    const right = this.rows(e, (node) => node < anchor).map((known, k) =>
      add(this.fromAnchor(e[k % size], anchor + Math.floor(k / size)), neg(known)),
    );
    const unknowns = upTo(reach).flatMap((q) => e.map((field) => shift(field, axis, q - 1)));
    const pinned = unknowns.map((field) => pin(field, axis, anchor));
    const responseOf = (s: number): Expr =>
      dot(
        this.responses.map((response) => response[s]),
        pinned,
      );
    const spread = e.map((field, s): Assignment => [field, add(field, responseOf(s))]);
    return {
      solveBorder: compiler.map(
        applied(this.inverse, right).map((value, k) => [unknowns[k], value]),
        this.layer(anchor),
      ),
      spread: felt.pass((box) => compiler.map(spread, box)),
      felt,
    };
  }

  private layer(index: number): Box {
    return restrict(this.open, this.bands.axis, index);
  }

  /** An array at a node of the line, as seen from the anchor. */
  private fromAnchor(array: View, node: number): View {
    return shift(array, this.bands.axis, node - this.anchor);
  }

  /** The border's rows of the matrix times `x`, over the nodes that `counts` accepts. */
  private rows(x: readonly View[], counts: (node: number) => boolean): Expr[] {
    const { bands, anchor } = this;
    const length = anchor + bands.reach;
    return upTo(bands.reach).flatMap((q) => {
      const products = offsetsWithin(bands.reach).flatMap((offset) => {
        const node = (anchor + q - 1 + offset + length) % length;
        const block = offset ? negated(bands.at(offset, q - 1)) : bands.at(0, q - 1);
        const values = x.map((field) => this.fromAnchor(field, node));
        return counts(node) ? [applied(block, values)] : [];
      });
      return x.map((_, s) => sum(products.map((product) => product[s])));
    });
  }
}
