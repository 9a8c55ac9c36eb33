import type { Axis } from "../formula/expression.ts";
import { type Box, restrict } from "../lattice/box.ts";
import { type Pass, sequence } from "./passes.ts";
import { shapeOf, type View } from "./view.ts";
import type { Workspace } from "./workspace.ts";

/** A response below this is lost in the round-off of the border's own value, a thousand times over. */
const NEGLIGIBLE = 2 ** -64;
/** In nodes. A depth that changes seldom lets scripts last. */
const DEPTH_UNIT = 16;

/**
 * How far the border of a cyclic line is felt. With short steps that is a small part of the line. It is looked for
 * only where one line serves many, and has one species, since those of a block may differ in scale.
 */
export class Felt {
  /** From each end. Infinity if the whole line feels it. */
  private depth = Infinity;
  private readonly workspace: Workspace;
  private readonly responses: readonly View[];
  private readonly box: Box;
  private readonly axis: Axis;

  constructor(workspace: Workspace, responses: readonly View[][], box: Box, axis: Axis) {
    [this.workspace, this.box, this.axis] = [workspace, box, axis];
    const isPlain = ([first, second]: View[]): boolean =>
      !second && shapeOf(first) === 1 << axis && shapeOf(first) !== workspace.fullShape;
    this.responses = responses.every(isPlain) ? responses.flat() : [];
  }

  /** The nodes that do not feel it: from the first to before the second. */
  get unfelt(): [from: number, to: number] {
    const length = this.box.to[this.axis];
    return this.depth < Infinity ? [this.depth, length - this.depth] : [length, length];
  }

  /** Call this when the responses have changed. */
  update(): void {
    const { responses, workspace } = this;
    if (responses.length === 0) return;
    const length = this.box.to[this.axis];
    const isNegligible = (node: number): boolean =>
      responses.every(({ value }) => Math.abs(workspace.doubles[value + node]) < NEGLIGIBLE);
    let deepest = length >> 1;
    while (deepest >= 0 && isNegligible(deepest) && isNegligible(length - 1 - deepest)) deepest--;
    const rounded = DEPTH_UNIT * Math.ceil((deepest + 1) / DEPTH_UNIT);
    const depth = 2 * rounded < length ? rounded : Infinity;
    if (depth !== this.depth) workspace.edition++;
    this.depth = depth;
  }

  /** A pass that keeps to the nodes that feel the border, as of the last `update`. */
  pass(over: (box: Box) => Pass): Pass {
    const { box, axis } = this;
    const passes = new Map([[Infinity, over(box)]]);
    return (from, to) => {
      const [low, high] = this.unfelt;
      const pass =
        passes.get(this.depth) ??
        sequence([over(restrict(box, axis, 0, low)), over(restrict(box, axis, high, box.to[axis]))]);
      passes.set(this.depth, pass);
      pass(from, to);
    };
  }
}
