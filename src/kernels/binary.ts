// The binary format of WebAssembly, for modules of independent functions. A general assembler takes several times as
// long, and a run makes dozens of functions before its first step.
import { MAX_PAGES } from "./board.ts";
import { SATURATING_OPCODES, SCALAR_OPCODES, VECTOR_OPCODES } from "./opcodes.ts";

/** WebAssembly text as a tree: an instruction, then its immediates and operands. */
export type Code = (string | Code)[];
export type ValueType = "i32" | "f64" | "v128";
export type Local = [name: string, type: ValueType];

export interface Import {
  from: string;
  name: string;
  parameters: ValueType[];
  result: ValueType;
}

/** Whether a module imports `run.memory`, and whether threads share that. */
export type MemoryUse = "none" | "own" | "shared";

/** One function. */
export interface Source {
  /** By the labels that calls use. */
  imports: ReadonlyMap<string, Import>;
  parameters: Local[];
  results: ValueType[];
  locals: Local[];
  body: Code[];
}

const TYPES = { i32: 0x7f, f64: 0x7c, v128: 0x7b };
const [FUNCTION_TYPE, NO_RESULT, END] = [0x60, 0x40, 0x0b];
const SECTIONS = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const KINDS = { function: 0, memory: 2 };
const PREAMBLE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

function unsigned(value: number, out: number[] = []): number[] {
  let rest = value;
  for (; rest > 0x7f; rest >>>= 7) out.push((rest & 0x7f) | 0x80);
  out.push(rest);
  return out;
}

function signed(value: number, out: number[]): void {
  let rest = value | 0;
  for (; rest < -0x40 || rest >= 0x40; rest >>= 7) out.push((rest & 0x7f) | 0x80);
  out.push(rest & 0x7f);
}

const sized = (bytes: number[]): number[] => unsigned(bytes.length).concat(bytes);
const list = (items: number[][]): number[] => unsigned(items.length).concat(...items);
const text = (name: string): number[] => sized([...name].map((letter) => letter.charCodeAt(0)));
const section = (id: number, items: number[][]): number[] => (items.length ? [id].concat(sized(list(items))) : []);

interface Instruction {
  bytes: number[];
  /** Of a load or store, as a power of two. */
  alignment?: number;
}

const INSTRUCTIONS = new Map<string, Instruction>();
for (const [prefix, opcodes] of [
  [0, SCALAR_OPCODES],
  [0xfc, SATURATING_OPCODES],
  [0xfd, VECTOR_OPCODES],
] as const) {
  for (const [name, opcode] of Object.entries(opcodes)) {
    const alignment = /load|store/.test(name) ? (name.includes("64") ? 3 : 4) : undefined;
    INSTRUCTIONS.set(name, { bytes: prefix ? unsigned(opcode, [prefix]) : [opcode], alignment });
  }
}

function find<T>(known: ReadonlyMap<string, T>, name: string | Code): T {
  const found = known.get(name as string);
  if (found === undefined) throw new Error(`A kernel uses the unknown name "${name}".`);
  return found;
}

/** Appends the function's instructions to `out`. */
function writeBody({ parameters, locals, body }: Source, functions: ReadonlyMap<string, number>, out: number[]): void {
  const variables = new Map(parameters.concat(locals).map(([name], index) => [name, index]));
  const blocks: (string | Code)[] = [];

  /** A loop starts with its label, and a block with its result. */
  function writeBlock(code: Code, opcode: number): void {
    const head = code[1];
    out.push(opcode, typeof head === "string" ? NO_RESULT : TYPES[head[1] as ValueType]);
    blocks.push(head);
    for (let k = 2; k < code.length; k++) write(code[k] as Code);
    blocks.pop();
    out.push(END);
  }

  function writeAccess(code: Code, alignment: number): void {
    const hasOffset = typeof code[1] === "string" && code[1].startsWith("offset=");
    const offset = hasOffset ? Number(code[1].slice("offset=".length)) : 0;
    if (offset !== offset >>> 0) throw new RangeError(`A kernel reaches outside its memory, at ${offset}.`);
    out.push(alignment);
    unsigned(offset, out);
    const lane = code[hasOffset ? 2 : 1];
    if (typeof lane === "string") out.push(Number(lane));
  }

  function write(code: Code): void {
    const name = code[0];
    const first = code[1];
    const { bytes, alignment } = find(INSTRUCTIONS, name);
    if (name === "loop" || name === "block") {
      writeBlock(code, bytes[0]);
      return;
    }
    for (const operand of code) if (typeof operand !== "string") write(operand);
    for (const byte of bytes) out.push(byte);
    if (name === "local.get" || name === "local.set") unsigned(find(variables, first), out);
    else if (alignment) writeAccess(code, alignment);
    else if (name === "i32.const") signed(Number(first), out);
    else if (name === "call") unsigned(find(functions, first), out);
    else if (name === "br_if") unsigned(blocks.length - 1 - blocks.lastIndexOf(first), out);
    // Its shape is always i32x4.
    else if (name === "v128.const") out.push(...new Uint8Array(Uint32Array.from(code.slice(2), Number).buffer));
    else if (typeof first === "string") out.push(Number(first));
  }

  for (const code of body) write(code);
  out.push(END);
}

/** Neighbouring locals of one type are declared together. */
function declarations(locals: Local[]): number[] {
  const runs: { count: number; type: ValueType }[] = [];
  for (const [, type] of locals) {
    if (runs.at(-1)?.type !== type) runs.push({ count: 0, type });
    runs[runs.length - 1].count++;
  }
  return list(runs.map(({ count, type }) => [...unsigned(count), TYPES[type]]));
}

/** A module that exports each function under its index. */
export function encode(sources: readonly Source[], memory: MemoryUse): Uint8Array<ArrayBuffer> {
  const types = new Map<string, { index: number; bytes: number[] }>();
  const typeOf = (...sides: [parameters: ValueType[], results: ValueType[]]): number[] => {
    const key = sides.join(" ");
    const type = types.get(key) ?? {
      index: types.size,
      bytes: [FUNCTION_TYPE, ...sides.flatMap((side) => sized(side.map((one) => TYPES[one])))],
    };
    types.set(key, type);
    return unsigned(type.index);
  };
  const called = new Map(sources.flatMap(({ imports }) => [...imports]));
  const functions = new Map([...called.keys()].map((label, index) => [label, index]));
  const imports = [...called.values()].map(({ from, name, parameters, result }) =>
    text(from).concat(text(name), KINDS.function, typeOf(parameters, [result])),
  );
  // At least one page. Only a shared memory has a maximum.
  const limits = memory === "shared" ? unsigned(MAX_PAGES, [3, 1]) : [0, 1];
  if (memory !== "none") imports.unshift(text("run").concat(text("memory"), KINDS.memory, limits));
  const ownTypes = sources.map(({ parameters, results }) =>
    typeOf(
      parameters.map(([, type]) => type),
      results,
    ),
  );
  const signatures = [...types.values()].map(({ bytes }) => bytes);
  const exports = sources.map((_, k) => text(String(k)).concat(KINDS.function, unsigned(called.size + k)));
  const bodies = sources.map((source) => {
    const code = declarations(source.locals);
    writeBody(source, functions, code);
    return sized(code);
  });
  return new Uint8Array(
    PREAMBLE.concat(
      section(SECTIONS.type, signatures),
      section(SECTIONS.import, imports),
      section(SECTIONS.function, ownTypes),
      section(SECTIONS.export, exports),
      section(SECTIONS.code, bodies),
    ),
  );
}
