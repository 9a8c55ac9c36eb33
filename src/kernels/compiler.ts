import { nodesOf, type Rewrite, Uses } from "../formula/expression.ts";
import { ALL_AXES, type Box, nodeCount } from "../lattice/box.ts";
import type { Source } from "./binary.ts";
import { boxLoop } from "./boxLoop.ts";
import { inlined } from "./inlining.ts";
import { lineScan } from "./lineScan.ts";
import { LINES_AT_ONCE, lastAxisOf, onBoxes, type Pass, type Visit } from "./passes.ts";
import { storingNumbers, usingPrimitives } from "./primitives.ts";
import { inWaves, shared, sideBySide } from "./rounds.ts";
import { type Kernel, kernelsOf, type Order } from "./routines.ts";
import { Tables } from "./tables.ts";
import { type Assignment, shapeOf } from "./view.ts";
import type { Workspace } from "./workspace.ts";

/** Each line of each field is a stream through memory, and a processor foresees only so many. */
function linesAtOnce(assignments: readonly Assignment[]): number {
  const loads = nodesOf(assignments.map(([, value]) => value)).filter(({ op, uses }) => op === "load" && uses & Uses.y);
  return loads.length <= 2 ? LINES_AT_ONCE : LINES_AT_ONCE / 2;
}

/** In nodes. */
const INLINE_FROM = 2000;

/** Turns assignments into passes. Machine code is made when a pass first runs, at the latest. */
export class Compiler {
  readonly workspace: Workspace;
  private readonly tables: Tables;
  private readonly toPrimitives = usingPrimitives();
  private readonly withStoredNumbers: Rewrite;
  private unassembled: { order: Order; kernel?: Kernel }[] = [];

  constructor(workspace: Workspace) {
    this.workspace = workspace;
    this.withStoredNumbers = storingNumbers(workspace);
    this.tables = new Tables(workspace, (assignment) => this.loop([assignment], workspace.lattice.nodes, false));
  }

  /**
   * Makes the assignments at each node of a box, or of boxes in the order of their layers. Set `often` if that is the
   * whole grid, many times a step.
   */
  map(assignments: readonly Assignment[], box: Box | readonly Box[], often = false): Pass {
    return this.loop(
      assignments.map(([target, value]) => [target, this.tables.hoist(this.toPrimitives(value), often)]),
      box,
      false,
    );
  }

  /** Like `map`, for assignments that read their own targets at earlier nodes along `axis`. */
  recur(assignments: readonly Assignment[], where: Box | readonly Box[], axis: number, descending: boolean): Pass {
    if (axis > 0) return this.loop(assignments, where, descending, axis);
    const stored = this.stored(assignments);
    const kernels: (() => Kernel)[] = [];
    const ordered = (lines: number): (() => Kernel) => {
      const build = (): Source => lineScan(stored, lines, descending);
      kernels[lines] ??= this.order({ assignments: stored, style: `scan ${lines} ${descending}`, build });
      return kernels[lines];
    };
    const extents = this.extents(assignments, where);
    const rows = linesAtOnce(stored);
    const counts = extents
      .map(({ from, to }) => to[1] - from[1])
      .flatMap((count) => [Math.min(count, rows), count % rows]);
    for (const count of counts) if (count) ordered(count);
    const kernelFor = (lines: number): Kernel => (kernels[lines] ?? ordered(lines))();
    return this.passOf(assignments, extents, axis, { kernelFor, rows, descending });
  }

  /** Makes the machine code of every pass so far, so that a timed step does none of that. */
  assembleAll(): void {
    const orders = this.unassembled.map(({ order }) => order);
    for (const [k, kernel] of kernelsOf(this.workspace, orders).entries()) this.unassembled[k].kernel = kernel;
    this.unassembled = [];
  }

  /** The first kernel that is needed brings all others with it. */
  private order(order: Order): () => Kernel {
    const slot: Compiler["unassembled"][number] = { order };
    this.unassembled.push(slot);
    return () => {
      if (!slot.kernel) this.assembleAll();
      return slot.kernel as Kernel;
    };
  }

  private stored(assignments: readonly Assignment[]): Assignment[] {
    const { workspace } = this;
    const isLarge = nodeCount(workspace.lattice.nodes) >= INLINE_FROM;
    const formulas = assignments.map(([, value]) => value);
    const values = isLarge ? inlined(formulas, (leaf) => workspace.rangeOf(leaf)) : formulas;
    return assignments.map(([target], k) => [target, this.withStoredNumbers(values[k])]);
  }

  private loop(
    assignments: readonly Assignment[],
    where: Box | readonly Box[],
    descending: boolean,
    along?: number,
  ): Pass {
    const extents = this.extents(assignments, where);
    if (assignments.length === 0 || extents.length === 0) return () => {};
    const prepare = this.tables.refresher(assignments.map(([, value]) => value));
    const stored = this.stored(assignments);
    const narrow = extents.every(({ from, to }) => to[0] - from[0] === 1);
    const build = (): Source => boxLoop(stored, { descending, narrow });
    const kernelFor = this.order({ assignments: stored, style: `loop ${narrow} ${descending}`, build });
    return this.passOf(assignments, extents, along, { kernelFor, prepare, descending });
  }

  /** A recurrence runs `along` an axis. */
  private passOf(
    assignments: readonly Assignment[],
    boxes: readonly Box[],
    along: number | undefined,
    visit: Visit,
  ): Pass {
    const { workspace } = this;
    const pass = onBoxes(workspace, boxes, visit);
    const last = lastAxisOf(workspace);
    const chains = visit.descending ? { falling: pass } : { rising: pass };
    return shared(workspace, boxes, pass, () => {
      // Sums over the layers lie so close together that threads would only fight over them.
      if (assignments.some(([target]) => !(shapeOf(target) & (1 << last)))) return inWaves(workspace, chains, false);
      return along === last ? inWaves(workspace, chains) : [sideBySide(workspace, pass)];
    });
  }

  /** One layer of a box is enough along an axis on which nothing depends. */
  private extents(assignments: readonly Assignment[], where: Box | readonly Box[]): Box[] {
    const shape = assignments.reduce((bits, [target, value]) => bits | shapeOf(target) | shapeOf(value), 0);
    return [where]
      .flat()
      .filter(nodeCount)
      .map(({ from, to }) => ({ from, to: ALL_AXES.map((axis) => (shape & (1 << axis) ? to[axis] : from[axis] + 1)) }));
  }
}
