import { type Code, type Frame, get, int, repeat, set } from "./assemble.ts";

const double = new Float64Array(1);
const words = new Uint32Array(double.buffer);

export function splat(value: number): Code {
  double[0] = value;
  return ["v128.const", "i32x4", ...[...words, ...words].map(String)];
}

const LANES = ["0", "1"];

const block = (...body: Code[]): Code => ["block", ["result", "v128"], ...body];
const integerIn = (vector: Code, lane: string): Code => ["i32.trunc_sat_f64_u", ["f64x2.extract_lane", lane, vector]];
const bytesOf = (doubles: Code): Code => ["i32.shl", doubles, int(3)];

/** Long division in base two, in which every subtraction is exact. */
function remainder(frame: Frame, [a, b]: Code[]): Code {
  const [rest, multiple, fits] = [0, 1, 2].map(() => frame.local("v128"));
  const isDefined: Code = ["v128.and", ["f64x2.lt", a, splat(Infinity)], ["f64x2.gt", b, splat(0)]];
  const doubled: Code = ["f64x2.add", get(multiple), get(multiple)];
  const up = [
    set(fits, ["f64x2.le", doubled, get(rest)]),
    set(multiple, ["v128.bitselect", doubled, get(multiple), get(fits)]),
  ];
  const down = [
    set(rest, ["f64x2.sub", get(rest), ["v128.and", get(multiple), ["f64x2.le", get(multiple), get(rest)]]]),
    set(multiple, ["f64x2.pmax", ["f64x2.mul", get(multiple), splat(0.5)], b]),
  ];
  return block(
    set(rest, ["v128.bitselect", a, splat(Number.NaN), isDefined]),
    set(multiple, b),
    repeat("$up", up, ["v128.any_true", get(fits)]),
    repeat("$down", down, ["v128.any_true", ["f64x2.le", b, get(rest)]]),
    get(rest),
  );
}

/** Bisects in both lanes at once, and with no branch that depends on x. */
function search(frame: Frame, [x, start, count]: Code[]): Code {
  const [left, half, ...found] = [0, 1, 2, 3].map(() => frame.local("i32"));
  const narrow = LANES.map((lane, k): Code => {
    const further: Code = ["i32.add", get(found[k]), get(half)];
    const isReached: Code = ["f64.le", ["f64.load", bytesOf(further)], ["f64x2.extract_lane", lane, x]];
    return set(found[k], ["select", further, get(found[k]), isReached]);
  });
  const [first, second] = found.map((local): Code => ["f64.convert_i32_u", get(local)]);
  return block(
    set(left, integerIn(count, "0")),
    ...found.map((local) => set(local, integerIn(start, "0"))),
    repeat(
      "$halve",
      [set(half, ["i32.shr_u", get(left), int(1)]), ...narrow, set(left, ["i32.sub", get(left), get(half)])],
      ["i32.gt_u", get(left), int(1)],
    ),
    ["f64x2.replace_lane", "1", ["f64x2.splat", first], second],
  );
}

/** Calls that only the compiler writes. Addresses count doubles. */
export const INTRINSICS: Record<string, (frame: Frame, args: Code[]) => Code> = {
  less: (_, args) => ["f64x2.lt", ...args],
  sameBits: (_, args) => ["i64x2.eq", ...args],
  and: (_, args) => ["v128.and", ...args],
  andnot: (_, args) => ["v128.andnot", ...args],
  or: (_, args) => ["v128.or", ...args],
  xor: (_, args) => ["v128.xor", ...args],
  /** Shifts of the lowest bits into the exponent or the sign, and back. */
  toExponent: (_, [x]) => ["i64x2.shl", x, int(52)],
  toSign: (_, [x]) => ["i64x2.shl", x, int(63)],
  fromExponent: (_, [x]) => ["i64x2.shr_u", x, int(52)],
  /** x without its lowest 27 bits. */
  head: (_, [x]) => ["v128.andnot", x, splat((2 ** 27 - 1) * Number.MIN_VALUE)],
  /** Of a by b, neither of them negative. */
  remainder,
  /** Of `count` rising numbers from the address `start` on, the address of the last that is at most x, or else of the first. */
  search,
  /** The number at an address. NaN counts as the address 0. */
  fetch: (_, [address]) => [
    "v128.load64_lane",
    "1",
    bytesOf(integerIn(address, "1")),
    ["v128.load64_zero", bytesOf(integerIn(address, "0"))],
  ],
};
