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

/** A routine on one memory, and the bytes from which another thread can make it. */
export interface Kernel {
  run: Routine;
  bytes: Uint8Array;
}

const MAX_CACHED_MODULES = 1024;
const SCALAR_FUNCTIONS = { ...FUNCTIONS, pow: Math.pow };

export function instantiate(module: WebAssembly.Module, memory?: WebAssembly.Memory): WebAssembly.ExportValue {
  const names = WebAssembly.Module.imports(module).flatMap((one) => (one.module === "simd" ? [one.name] : []));
  const simd = Object.fromEntries(names.map((name) => [name, vectorFunction(name)]));
  return new WebAssembly.Instance(module, { run: memory ? { memory } : {}, math: SCALAR_FUNCTIONS, simd }).exports
    .kernel;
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
  const created = instantiate(assembleFunction(frame, parameters, [...body, valueIn(formula)]));
  vectorFunctions.set(name, created);
  return created;
}

interface Compiled {
  module: WebAssembly.Module;
  bytes: Uint8Array;
  /** Held so that their interned nodes keep the ids that the cache's key is made of. */
  assignments: readonly Assignment[];
  kernels: WeakMap<WebAssembly.Memory, Kernel>;
}

const modules = new Map<string, Compiled>();

/** Modules are cached, so a new parameter value compiles nothing and keeps the engine's optimised code. */
export function kernelOf(
  { memory, isShared }: { memory: WebAssembly.Memory; isShared: boolean },
  assignments: readonly Assignment[],
  style: string,
  build: () => Source,
): Kernel {
  const key = `${style} ${isShared} ${assignments.flat().map(({ id }) => id)}`;
  const compiled = (): Compiled => {
    const bytes = encode({ ...build(), isShared });
    return { module: new WebAssembly.Module(bytes), bytes, assignments, kernels: new WeakMap() };
  };
  const entry = modules.get(key) ?? compiled();
  modules.delete(key);
  modules.set(key, entry);
  if (modules.size > MAX_CACHED_MODULES) modules.delete(modules.keys().next().value ?? key);
  const kernel = entry.kernels.get(memory) ?? { run: instantiate(entry.module, memory) as Routine, bytes: entry.bytes };
  entry.kernels.set(memory, kernel);
  return kernel;
}
