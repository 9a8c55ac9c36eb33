import { expect, test } from "vitest";
import compile from "watr/compile";
import { assemble, Frame, get, int, repeat, set } from "../../src/kernels/assemble.ts";
import { encode } from "../../src/kernels/binary.ts";
import { splat } from "../../src/kernels/intrinsics.ts";
import { SATURATING_OPCODES, SCALAR_OPCODES, VECTOR_OPCODES } from "../../src/kernels/opcodes.ts";
import { range } from "../support/dense.ts";

const sourceOf = (body, rest = {}) => ({
  imports: new Map(),
  parameters: [["$i", "i32"]],
  results: [],
  locals: range(200).map((k) => [`$${k}`, k % 7 ? "v128" : "f64"]),
  body,
  ...rest,
});

/** Byte for byte what an independent assembler makes of the same text. */
function expectAssembled(sources, memory = "own") {
  const text = [
    "module",
    ...(memory === "own" ? [["import", '"run"', '"memory"', ["memory", "1"]]] : []),
    ...[...new Map(sources.flatMap(({ imports }) => [...imports]))].map(([label, one]) => [
      "import",
      `"${one.from}"`,
      `"${one.name}"`,
      ["func", label, ["param", ...one.parameters], ["result", one.result]],
    ]),
    ...sources.map(({ parameters, results, locals, body }, index) => [
      "func",
      ["export", `"${index}"`],
      ...parameters.map((one) => ["param", ...one]),
      ["result", ...results],
      ...locals.map((one) => ["local", ...one]),
      ...body,
    ]),
  ];
  expect([...encode(sources, memory)], JSON.stringify(sources[0].body)).toEqual([...compile(text)]);
}

const SAMPLES = {
  block: [["block", ["result", "v128"], get("$1")]],
  loop: [repeat("$outer", [repeat("$inner", [["br_if", "$outer", int(0)]], int(1))], int(2))],
  br_if: [repeat("$a", [], int(1))],
  call: [],
  "local.get": [get("$i"), get("$126"), get("$127"), get("$199")],
  "local.set": [set("$199", get("$1"))],
  "i32.const": [0, 63, 64, -64, -65, 8191, 8192, 2 ** 31 - 1, 2 ** 31, -(2 ** 31)].map(int),
  "v128.const": [0, -Math.PI, Infinity].map(splat),
};

function samplesOf(name) {
  const rest = [...(name.endsWith("_lane") ? ["1"] : []), get("$i"), get("$1")];
  const offsets = /load|store/.test(name) ? [0, 127, 128, 2 ** 14, 2 ** 32 - 8] : [];
  return SAMPLES[name] ?? [[name, ...rest], ...offsets.map((offset) => [name, `offset=${offset}`, ...rest])];
}

test("every instruction is encoded as an assembler encodes it", () => {
  for (const name of Object.keys({ ...SCALAR_OPCODES, ...SATURATING_OPCODES, ...VECTOR_OPCODES }))
    expectAssembled([sourceOf(samplesOf(name))]);
});

test.each(["own", "none"])("so are imports, calls, results and several functions, with memory: %s", (memory) => {
  const imports = new Map([
    ["$sin", { from: "math", name: "sin", parameters: ["f64"], result: "f64" }],
    ["$mod", { from: "simd", name: "mod", parameters: ["v128", "v128"], result: "v128" }],
    ["$cos", { from: "math", name: "cos", parameters: ["f64"], result: "f64" }],
  ]);
  const body = [...imports.keys()].map((label) => ["call", label, get("$0")]);
  const all = sourceOf(body, { imports, results: ["v128"] });
  expectAssembled([all], memory);
  const last = sourceOf(body.slice(2), { imports: new Map([...imports].slice(2)) });
  expectAssembled([last, ...range(130).map((k) => sourceOf([int(k)])), all], memory);
});

test("an unknown instruction, an unknown local and a negative offset are refused", () => {
  expect(() => encode([sourceOf([["f32.add"]])], "own")).toThrow('"f32.add"');
  expect(() => encode([sourceOf([get("$j")])], "own")).toThrow('"$j"');
  expect(() => encode([sourceOf([["f64.load", "offset=-8", int(0)]])], "own")).toThrow("outside its memory");
});

test("a function has as many locals as the engine takes, and one more is refused in plain words", () => {
  const frame = new Frame();
  while (frame.locals.length < 49_990) frame.local("v128");
  expect(WebAssembly.validate(encode([assemble(frame, [..."abcdef"], [])], "own"))).toBe(true);
  expect(() => frame.local("v128")).toThrow("too large to compile");
});
