import compile from "watr/compile";
import { FUNCTIONS } from "../formula/functions.ts";
import type { Assignment } from "./view.ts";

/** WebAssembly text as a tree: an instruction, then its immediates and operands. */
export type Code = (string | Code)[];

export type Routine = (...indices: number[]) => void;

const MAX_CACHED_MODULES = 1024;
const IMPORTS = { ...FUNCTIONS, pow: Math.pow };

export const get = (local: string): Code => ["local.get", local];
export const set = (local: string, value: Code): Code => ["local.set", local, value];
export const int = (value: number): Code => ["i32.const", String(value)];
export const increase = (local: string, by: number): Code => set(local, ["i32.add", get(local), int(by)]);

/** Runs `body`, then repeats it while `test` holds. */
export const repeat = (label: string, body: Code[], test: Code): Code => [
  "loop",
  label,
  ...body,
  ["br_if", label, test],
];

/** The locals and imports of the function being written. */
export class Frame {
  readonly declarations: Code[] = [];
  readonly imports = new Map<string, number>();

  local(type: "i32" | "f64" | "v128"): string {
    const name = `$${type}_${this.declarations.length}`;
    this.declarations.push(["local", name, type]);
    return name;
  }

  call(name: string, args: Code[]): Code {
    this.imports.set(name, args.length);
    return ["call", `$${name}`, ...args];
  }
}

/** A function of the integers `parameters` that works on an imported memory. */
export function assemble(frame: Frame, parameters: string[], body: Code[]): WebAssembly.Module {
  const imports = [...frame.imports].map(
    ([name, arity]): Code => [
      "import",
      '"math"',
      `"${name}"`,
      ["func", `$${name}`, ["param", ...Array<string>(arity).fill("f64")], ["result", "f64"]],
    ],
  );
  const signature = parameters.map((name): Code => ["param", name, "i32"]);
  const source: Code = [
    "module",
    ["import", '"run"', '"memory"', ["memory", "1"]],
    ...imports,
    ["func", ["export", '"kernel"'], ...signature, ...frame.declarations, ...body],
  ];
  return new WebAssembly.Module(compile(source) as Uint8Array<ArrayBuffer>);
}

interface Compiled {
  module: WebAssembly.Module;
  /** Held so that their interned nodes keep the ids that the cache's key is made of. */
  assignments: readonly Assignment[];
  routines: WeakMap<WebAssembly.Memory, Routine>;
}

const modules = new Map<string, Compiled>();

/** Modules are cached, so a new parameter value compiles nothing and keeps the engine's optimised code. */
export function routineOf(
  memory: WebAssembly.Memory,
  assignments: readonly Assignment[],
  style: string,
  build: () => WebAssembly.Module,
): Routine {
  const key = `${style} ${assignments.flat().map(({ id }) => id)}`;
  const entry = modules.get(key) ?? { module: build(), assignments, routines: new WeakMap() };
  modules.delete(key);
  modules.set(key, entry);
  if (modules.size > MAX_CACHED_MODULES) modules.delete(modules.keys().next().value ?? key);
  const routine =
    entry.routines.get(memory) ??
    (new WebAssembly.Instance(entry.module, { run: { memory }, math: IMPORTS }).exports.kernel as Routine);
  entry.routines.set(memory, routine);
  return routine;
}
