/** Bit flags for what an expression depends on. The three axes are the bits 1 << axis. */
export const Uses = { x: 1, y: 2, z: 4, space: 7, time: 8, state: 16, parameter: 32, frozen: 64 } as const;

export type Axis = 0 | 1 | 2;
/** What the axes are called, unless a problem names them. */
export const AXIS_NAMES = ["x", "y", "z"] as const;

type LeafOp = "number" | "constant" | "variable" | "parameter" | "species" | "definition" | "table" | "load";
type ArithmeticOp = "add" | "sub" | "mul" | "div" | "neg" | "pow" | "call" | "select" | "gate" | "lookup";
type CalculusOp = "derivative" | "normal" | "lap" | "grad" | "divergence" | "mark";
/** These mirror the text, and `lower` writes them out. */
type WrittenOp = "vector" | "dot" | "norm" | "if" | "compare" | "and" | "or";
export type Op = LeafOp | ArithmeticOp | CalculusOp | WrittenOp;

/** An immutable node. Equal expressions are the same object, so `===` compares them. */
export interface Expr {
  readonly id: number;
  readonly op: Op;
  readonly args: readonly Expr[];
  /** The name of a leaf or of a called function. */
  readonly name: string;
  /** A number's value, a derivative's axis or a load's address. */
  readonly value: number;
  readonly uses: number;
}

interface Entry {
  node: WeakRef<Expr>;
  next?: Entry;
}

// Weak, so that a page left open all day does not keep every formula that was ever typed.
const interned = new Map<number, Entry>();
const SMALLEST_SWEEP = 2 ** 16;
let [nextId, nextSweep] = [0, SMALLEST_SWEEP];

function sweep(): void {
  for (const [hash, first] of interned) {
    let living: Entry | undefined;
    for (let entry: Entry | undefined = first; entry; entry = entry.next)
      if (entry.node.deref()) living = { node: entry.node, next: living };
    if (living) interned.set(hash, living);
    else interned.delete(hash);
  }
  nextSweep = Math.max(SMALLEST_SWEEP, 2 * interned.size);
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);
const mix = (hash: number, bits: number): number => Math.imul(hash ^ (hash >>> 15) ^ bits, 0x2c1b3c6d);

function hashOf(op: Op, args: readonly Expr[], name: string, value: number, uses: number): number {
  // Every zero is one value, and so is every NaN.
  double[0] = value || 0;
  let hash = mix(mix(mix(op.charCodeAt(0) + 256 * op.length, uses), halves[0]), halves[1]);
  for (let k = 0; k < name.length; k++) hash = mix(hash, name.charCodeAt(k));
  for (const arg of args) hash = mix(hash, arg.id);
  return hash >> 2;
}

function matches(known: Expr, op: Op, args: readonly Expr[], name: string, value: number, uses: number): boolean {
  if (known.op !== op || known.name !== name || known.uses !== uses || known.args.length !== args.length) return false;
  for (let k = 0; k < args.length; k++) if (known.args[k] !== args[k]) return false;
  return known.value === value || Object.is(known.value, value);
}

// Following a weak reference is slow, and most nodes that are asked for were asked for a moment ago.
const recent = new Array<Expr | undefined>(2 ** 12).fill(undefined);

function intern(op: Op, args: readonly Expr[], name: string, value: number, uses: number): Expr {
  const hash = hashOf(op, args, name, value, uses);
  const slot = (hash >> 12) & (recent.length - 1);
  const last = recent[slot];
  if (last && matches(last, op, args, name, value, uses)) return last;
  const first = interned.get(hash);
  for (let entry = first; entry; entry = entry.next) {
    const known = entry.node.deref();
    if (!known || !matches(known, op, args, name, value, uses)) continue;
    recent[slot] = known;
    return known;
  }
  const created: Expr = { id: nextId++, op, args, name, value, uses };
  recent[slot] = created;
  interned.set(hash, { node: new WeakRef(created), next: first });
  if (interned.size > nextSweep) sweep();
  return created;
}

export function leaf(op: LeafOp, name: string, uses: number, value = 0): Expr {
  return intern(op, [], name, value, uses);
}

/** Builds a node exactly as given. The constructors in algebra.ts simplify. */
export function node(op: Op, args: readonly Expr[], name = "", value = 0): Expr {
  let uses = 0;
  for (let k = 0; k < args.length; k++) uses |= args[k].uses;
  return intern(op, args, name, value, uses);
}

export const num = (value: number): Expr => leaf("number", "", 0, value + 0);
export const speciesLeaf = (name: string): Expr => leaf("species", name, Uses.state);
/** The time derivative of a species is a species too, with this name. */
export const rateName = (name: string): string => (name.endsWith("_t") ? `${name}t` : `${name}_t`);
export const parameterLeaf = (name: string): Expr => leaf("parameter", name, Uses.parameter);

export const ZERO = num(0);
export const ONE = num(1);
export const TIME = leaf("variable", "t", Uses.time);
export const COORDINATES = AXIS_NAMES.map((name, axis) => leaf("variable", name, 1 << axis));
/** x, y, z and t. Variable k has the bit 1 << k in `uses`. */
export const VARIABLES = [...COORDINATES, TIME];
export const TIME_AXIS = 3;

/**
 * Adds to `results` a value for each new node under `root`, children first. An opaque node's children are left out.
 * It keeps its own stack: the derivatives of a long formula are deeper than the call stack.
 */
function walk<T>(
  root: Expr,
  results: Map<Expr, T>,
  visit: (expr: Expr, args: T[]) => T,
  opaque?: (expr: Expr) => boolean,
): T {
  if (results.has(root)) return results.get(root) as T;
  const parents: Expr[] = [];
  const gathered: T[][] = [];
  let expr = root;
  let args: T[] = [];
  for (let isNew = true; ; ) {
    if ((isNew && opaque?.(expr)) || args.length === expr.args.length) {
      const result = visit(expr, args);
      results.set(expr, result);
      if (parents.length === 0) return result;
      expr = parents.pop() as Expr;
      args = gathered.pop() as T[];
      args.push(result);
      isNew = false;
      continue;
    }
    const child = expr.args[args.length];
    const known = results.get(child);
    isNew = known === undefined && !results.has(child);
    if (isNew) {
      parents.push(expr);
      gathered.push(args);
      expr = child;
      args = [];
    } else args.push(known as T);
  }
}

/** Every distinct node, children first, without descending into those that `opaque` accepts. */
export function nodesOf(roots: readonly Expr[], opaque?: (expr: Expr) => boolean): Expr[] {
  const order: Expr[] = [];
  const places = new Map<Expr, number>();
  const append = (expr: Expr): number => order.push(expr);
  for (const root of roots) walk(root, places, append, opaque);
  return order;
}

/** Computes a value for each node from those of its children. An opaque node gets none. */
export function fold<T>(root: Expr, visit: (expr: Expr, args: T[]) => T, opaque?: (expr: Expr) => boolean): T {
  return walk(root, new Map(), visit, opaque);
}

export type Rewrite = (root: Expr) => Expr;

/** `fold` for many roots, whose common parts are visited once. */
export function folding<T>(visit: (expr: Expr, args: T[]) => T, opaque?: (expr: Expr) => boolean): (root: Expr) => T {
  const results = new Map<Expr, T>();
  return (root) => walk(root, results, visit, opaque);
}

export function contains(root: Expr, test: (expr: Expr) => boolean): boolean {
  // A set's iterator goes on to what is added on the way.
  const found = new Set<Expr>().add(root);
  for (const expr of found) {
    if (test(expr)) return true;
    for (let k = 0; k < expr.args.length; k++) found.add(expr.args[k]);
  }
  return false;
}
