import compile from "watr/compile";

/** WebAssembly text as a tree: an instruction, then its immediates and operands. */
export type Code = (string | Code)[];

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
  readonly imports = new Map<string, Code>();

  local(type: "i32" | "f64" | "v128"): string {
    const name = `$${type}_${this.declarations.length}`;
    this.declarations.push(["local", name, type]);
    return name;
  }

  /** Calls a function of one lane from JavaScript's `math`, or one of both lanes from `simd`. */
  call(from: "math" | "simd", name: string, args: Code[]): Code {
    const [label, type] = [`$${from}_${name}`, from === "math" ? "f64" : "v128"];
    const signature: Code = ["func", label, ["param", ...args.map(() => type)], ["result", type]];
    this.imports.set(label, ["import", `"${from}"`, `"${name}"`, signature]);
    return ["call", label, ...args];
  }
}

function moduleOf(frame: Frame, imports: Code[], signature: Code[], body: Code[]): WebAssembly.Module {
  const kernel: Code = ["func", ["export", '"kernel"'], ...signature, ...frame.declarations, ...body];
  const source: Code = ["module", ...imports, ...frame.imports.values(), kernel];
  return new WebAssembly.Module(compile(source) as Uint8Array<ArrayBuffer>);
}

/** A function of the integers `parameters` that works on an imported memory. */
export function assemble(frame: Frame, parameters: string[], body: Code[]): WebAssembly.Module {
  const signature = parameters.map((name): Code => ["param", name, "i32"]);
  return moduleOf(frame, [["import", '"run"', '"memory"', ["memory", "1"]]], signature, body);
}

/** A function from vectors to a vector. */
export function assembleFunction(frame: Frame, parameters: string[], body: Code[]): WebAssembly.Module {
  return moduleOf(frame, [], [...parameters.map((name): Code => ["param", name, "v128"]), ["result", "v128"]], body);
}
