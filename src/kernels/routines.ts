import { type Expr, nodesOf, speciesLeaf } from "../formula/expression.ts";
import { FUNCTIONS } from "../formula/functions.ts";
import { assembleFunction, type Code, Frame, get, set } from "./assemble.ts";
import { encode, type Source } from "./binary.ts";
import { ELEMENTARY } from "./elementary.ts";
import { operation } from "./instructions.ts";
import { splat } from "./intrinsics.ts";
import { marked } from "./masks.ts";
import type { Assignment } from "./view.ts";

export type Routine = (...indices: number[]) => void;

/** A routine on one memory. If threads share that, `bytes` are a module of this routine alone. */
export interface Kernel {
  run: Routine;
  bytes: Uint8Array;
}

const MAX_CACHED_KERNELS = 1024;
const SCALAR_FUNCTIONS = { ...FUNCTIONS, pow: Math.pow };

export function instantiate(module: WebAssembly.Module, memory?: WebAssembly.Memory): WebAssembly.Exports {
  const names = WebAssembly.Module.imports(module).flatMap((one) => (one.module === "simd" ? [one.name] : []));
  const simd = Object.fromEntries(names.map((name) => [name, vectorFunction(name)]));
  return new WebAssembly.Instance(module, { run: memory ? { memory } : {}, math: SCALAR_FUNCTIONS, simd }).exports;
}

const vectorFunctions = new Map<string, WebAssembly.ExportValue>();

/** Each is a module of its own, made when it is first needed, so kernels stay short and share its optimised code. */
function vectorFunction(name: string): WebAssembly.ExportValue {
  const known = vectorFunctions.get(name);
  if (known) return known;
  const frame = new Frame();
  const parameters = ["$a", "$b"].slice(0, ELEMENTARY[name].length);
  const args = parameters.map(speciesLeaf);
  const formula = marked(name, args, ELEMENTARY[name](args[0], args[1]));
  const locals = new Map(nodesOf([formula]).flatMap((expr) => (expr.args.length ? [[expr, frame.local("v128")]] : [])));
  const valueIn = (expr: Expr): Code => (expr.op === "number" ? splat(expr.value) : get(locals.get(expr) ?? expr.name));
  const body = [...locals].map(([expr, local]) => set(local, operation(frame, expr, expr.args.map(valueIn), false)));
  const created = instantiate(assembleFunction(frame, parameters, [...body, valueIn(formula)]))[0];
  vectorFunctions.set(name, created);
  return created;
}

/** What a kernel is to do. Orders with equal assignments and style get the same machine code. */
export interface Order {
  assignments: readonly Assignment[];
  style: string;
  build(): Source;
}

interface Bundle {
  module: WebAssembly.Module;
  bytes: Uint8Array;
  kernels: WeakMap<WebAssembly.Memory, Kernel[]>;
}

interface Compiled {
  bundle: Bundle;
  index: number;
  /** Held so that their interned nodes keep the ids that the cache's key is made of. */
  assignments: readonly Assignment[];
}

/** The least recently used come first. */
const compiled = new Map<string, Compiled>();

function compile(orders: [key: string, order: Order][], isShared: boolean): void {
  const sources = orders.map(([, { build }]) => build());
  const bytes = encode(sources, isShared ? "shared" : "own");
  const bundle: Bundle = { module: new WebAssembly.Module(bytes), bytes, kernels: new WeakMap() };
  for (const [index, [key, { assignments }]] of orders.entries()) compiled.set(key, { bundle, index, assignments });
}

function kernelAt(key: string, memory: WebAssembly.Memory): Kernel {
  const entry = compiled.get(key) as Compiled;
  compiled.delete(key);
  compiled.set(key, entry);
  const { module, bytes, kernels } = entry.bundle;
  const onMemory =
    kernels.get(memory) ?? Object.values(instantiate(module, memory)).map((run) => ({ run: run as Routine, bytes }));
  kernels.set(memory, onMemory);
  return onMemory[entry.index];
}

/**
 * Kernels are cached, so a new parameter value compiles nothing and keeps the engine's optimised code. New ones go into
 * one module, since a module costs the engine several times as much as a kernel in it.
 */
export function kernelsOf(
  { memory, isShared }: { memory: WebAssembly.Memory; isShared: boolean },
  orders: readonly Order[],
): Kernel[] {
  const keys = orders.map(
    ({ style, assignments }) =>
      `${style} ${isShared} ${assignments.map(([target, value]) => `${target.id} ${value.id}`)}`,
  );
  const missing = new Map<string, Order>();
  for (const [k, key] of keys.entries()) if (!compiled.has(key)) missing.set(key, orders[k]);
  if (isShared) for (const order of missing) compile([order], true);
  else if (missing.size) compile([...missing], false);
  const kernels = keys.map((key) => kernelAt(key, memory));
  for (const key of compiled.keys()) {
    if (compiled.size <= MAX_CACHED_KERNELS) break;
    compiled.delete(key);
  }
  return kernels;
}
