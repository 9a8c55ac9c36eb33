import { type Expr, Uses } from "../formula/expression.ts";
import { EVERYTHING, type Interval } from "../formula/interval.ts";
import { ALL_AXES, type Lattice, nodeCount } from "../lattice/box.ts";
import type { Script } from "./script.ts";
import { LEAST_NODES, Team } from "./team.ts";
import { stridesOf, type View, view } from "./view.ts";

const DOUBLES_PER_PAGE = 8192;
const DOUBLES_PER_CACHE_LINE = 8;
/** Keeps arrays of equal size from competing for the same cache sets. */
const STAGGER = 3 * DOUBLES_PER_CACHE_LINE;

// An engine optimises a kernel once one instance of it has run long enough. Short runs get there only
// by sharing their instances, and so their memory. A memory never shrinks, so large ones are let go.
const [MAX_SPARES, MAX_SPARE_BYTES] = [2, 32 * 2 ** 20];
const spares: WebAssembly.Memory[] = [];

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

/** A number that JavaScript sets and kernels read. */
export interface Scalar {
  readonly expr: View;
  set(value: number): void;
}

/** The WebAssembly memory of one run. Arrays start as zeros and are never freed. */
export class Workspace {
  readonly lattice: Lattice;
  readonly team?: Team;
  readonly memory: WebAssembly.Memory;
  doubles: Float64Array;
  /** Rises whenever a scalar changes, so that a kernel can tell at a glance that its tables still hold. */
  revision = 0;
  /** Rises whenever a pass changes its boxes, which outdates scripts. */
  edition = 0;
  /** While this is set, passes write their calls into it, and make none. */
  script?: Script;
  private used = DOUBLES_PER_CACHE_LINE;
  private readonly constants = new Map<number, View>();
  private readonly lists = new Map<readonly number[], number>();
  private readonly ranges = new Map<Expr, Interval>();

  constructor(lattice: Lattice) {
    this.lattice = lattice;
    const team = Team.onCall;
    if (team && !team.isTaken && lattice.cells.length > 1 && nodeCount(lattice.nodes) >= LEAST_NODES) {
      team.isTaken = true;
      this.team = team;
    }
    this.memory = this.team?.board.memory ?? spares.pop() ?? new WebAssembly.Memory({ initial: 1 });
    this.doubles = new Float64Array(this.memory.buffer);
  }

  get isShared(): boolean {
    return !!this.team;
  }

  /** The shape of a field: a bit for each axis. */
  get fullShape(): number {
    return (1 << this.lattice.cells.length) - 1;
  }

  /** An array along the axes in `shape`, for the nodes and a stencil's reach beyond them. */
  allocate(shape: number, kind: number = Uses.state): View {
    const { cells, reach } = this.lattice;
    let size = 1;
    const strides = ALL_AXES.map((axis) => {
      if (!(shape & (1 << axis))) return 0;
      const stride = size;
      size *= roundUp(cells[axis] + 1 + 2 * reach[axis], axis === 0 ? 2 : 1);
      // Rows a power of two apart would evict one another in a sweep.
      if (size % 64 === 0) size += 2;
      return stride;
    });
    const corner = reach.reduce((total, nodes, axis) => total + nodes * strides[axis], 0);
    // The first interior node of each row then falls on a 16-byte boundary.
    const alignment = shape ? (corner + this.lattice.interior.from[0]) % 2 : 0;
    const start = shape ? roundUp(this.used, DOUBLES_PER_CACHE_LINE) + STAGGER + alignment : this.used;
    this.reserve(start + size);
    return view(start + corner, strides, kind);
  }

  /** An array of any length, which a box along x runs through. */
  allocateList(length: number): View {
    const start = roundUp(this.used, DOUBLES_PER_CACHE_LINE);
    this.reserve(start + length + 1);
    return view(start, [1, 0, 0], Uses.state);
  }

  /** Numbers live in memory, so that kernels which differ only in their numbers share their code. */
  constant(value: number): View {
    const known = this.constants.get(value) ?? this.store(value, 0);
    this.constants.set(value, known);
    return known;
  }

  /** Where a copy of `numbers` starts, which is made once for the run. */
  addressOf(numbers: readonly number[]): number {
    const known = this.lists.get(numbers);
    if (known !== undefined) return known;
    const start = this.used;
    this.reserve(start + numbers.length);
    this.doubles.set(numbers, start);
    this.lists.set(numbers, start);
    return start;
  }

  /** A scalar that keeps its value for the whole run. */
  store(value: number, kind: number): View {
    const slot = this.allocate(0, kind);
    this.doubles[slot.value] = value;
    return this.bounded(slot, [value, value]);
  }

  scalar(range: Interval = EVERYTHING): Scalar {
    const expr = this.bounded(this.allocate(0, Uses.time), range);
    const set = (value: number): void => {
      if (this.doubles[expr.value] === value) return;
      this.doubles[expr.value] = value;
      this.revision++;
    };
    return { expr, set };
  }

  /** Records the values that `array` can take. */
  bounded(array: View, range: Interval): View {
    this.ranges.set(array, range);
    return array;
  }

  rangeOf(array: View): Interval {
    return this.ranges.get(array) ?? EVERYTHING;
  }

  /** Calls `visit` with each row of nodes, cells + 1 long, in the order of a C array [z][y][x]. */
  eachRow(array: View, visit: (row: Float64Array, index: number) => void): void {
    const [nx, ny = 0, nz = 0] = this.lattice.cells;
    const [, sy, sz] = stridesOf(array);
    for (let k = 0; k <= nz; k++) {
      for (let j = 0; j <= ny; j++) {
        const start = array.value + j * sy + k * sz;
        visit(this.doubles.subarray(start, start + nx + 1), k * (ny + 1) + j);
      }
    }
  }

  /** Hands the memory on to a later run. Nothing may use this workspace afterwards. */
  release(): void {
    if (!this.team && (spares.length >= MAX_SPARES || this.doubles.byteLength > MAX_SPARE_BYTES)) return;
    this.doubles.fill(0, 0, this.used + 2);
    if (this.team) this.team.isTaken = false;
    else spares.push(this.memory);
  }

  private reserve(end: number): void {
    this.used = end;
    // A SIMD loop reads one lane past the end of a row.
    const missing = Math.ceil((end + 2 - this.doubles.length) / DOUBLES_PER_PAGE);
    if (missing <= 0) return;
    try {
      this.memory.grow(missing);
    } catch {
      const megabytes = Math.round(end / 2 ** 17);
      throw new RangeError(`Out of memory: the solver needs more than ${megabytes} MB. Use fewer cells.`);
    }
    this.doubles = new Float64Array(this.memory.buffer);
    // The system supplies a page when it is first touched. That belongs to the set-up, not to the first step.
    this.doubles.fill(0, -missing * DOUBLES_PER_PAGE);
  }
}
