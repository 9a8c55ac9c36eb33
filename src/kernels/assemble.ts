import { type Code, encode, type Import, type Local, type Source, type ValueType } from "./binary.ts";

export type { Code, Source };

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

export const onlyIf = (test: Code, body: Code[]): Code => [
  "block",
  "$skipped",
  ["br_if", "$skipped", ["i32.eqz", test]],
  ...body,
];

/** Engines take 50,000 in a function, with its parameters. */
const MAX_LOCALS = 49_990;

/** The locals and imports of the function being written. */
export class Frame {
  readonly locals: Local[] = [];
  readonly imports = new Map<string, Import>();

  local(type: ValueType, name = `$${this.locals.length}`): string {
    if (this.locals.push([name, type]) > MAX_LOCALS)
      throw new RangeError("The solver’s formulas are too large to compile. Use central2, or fewer coupled species.");
    return name;
  }

  /** Calls a function of one lane from JavaScript's `math`, or one of both lanes from `simd`. */
  call(from: "math" | "simd", name: string, args: Code[]): Code {
    const label = `$${from}_${name}`;
    const type = from === "math" ? "f64" : "v128";
    this.imports.set(label, { from, name, parameters: args.map(() => type), result: type });
    return ["call", label, ...args];
  }
}

/** A function of the integers `names` that works on an imported memory. */
export function assemble({ locals, imports }: Frame, names: string[], body: Code[]): Source {
  const parameters = names.map((name): Local => [name, "i32"]);
  return { imports, parameters, results: [], locals, body };
}

/** A function from vectors to a vector. */
export function assembleFunction({ locals, imports }: Frame, names: string[], body: Code[]): WebAssembly.Module {
  const parameters = names.map((name): Local => [name, "v128"]);
  return new WebAssembly.Module(encode([{ imports, parameters, results: ["v128"], locals, body }], "none"));
}
