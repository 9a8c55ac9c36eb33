import type { Expr } from "../formula/expression.ts";
import { type Code, type Frame, get, int, set } from "./assemble.ts";
import { ELEMENTARY } from "./elementary.ts";
import { INTRINSICS, splat } from "./intrinsics.ts";
import { stridesOf, type View } from "./view.ts";

export const BYTES = 8;

const NATIVE_CALLS = ["sqrt", "abs", "min", "max", "pmin", "pmax", "floor", "nearest"];

/** True for what WebAssembly has no instruction for. */
export const isCostly = ({ op, name }: Expr): boolean =>
  op === "pow" || op === "lookup" || (op === "call" && name !== "H" && !NATIVE_CALLS.includes(name));

function byEngine(frame: Frame, name: string, args: Code[], lanesAgree: boolean): Code {
  const inLane = (lane: string): Code =>
    frame.call(
      "math",
      name,
      args.map((arg) => ["f64x2.extract_lane", lane, arg]),
    );
  const first: Code = ["f64x2.splat", inLane("0")];
  return lanesAgree ? first : ["f64x2.replace_lane", "1", first, inLane("1")];
}

/** `value` in the lanes of the mask `isRegular`. The engine is called only if there is another. */
function orByEngine(frame: Frame, name: string, [value, isRegular, ...args]: Code[]): Code {
  if (!isRegular) return value;
  const result = frame.local("v128");
  const mend = set(result, ["v128.bitselect", value, byEngine(frame, name, args, false), isRegular]);
  const unlessRegular = ["block", "$regular", ["br_if", "$regular", ["i64x2.all_true", isRegular]], mend];
  return ["block", ["result", "v128"], set(result, value), unlessRegular, get(result)];
}

/** One operation on both lanes. When the lanes are known to agree, a call is made only once. */
export function operation(frame: Frame, expr: Expr, args: Code[], lanesAgree: boolean): Code {
  if (expr.op === "select") return ["v128.bitselect", args[1], args[2], ["f64x2.gt", args[0], splat(0)]];
  if (expr.op === "mark") return orByEngine(frame, expr.name, args);
  const name = expr.op === "call" ? expr.name : expr.op;
  if (!isCostly(expr)) return [`f64x2.${name}`, ...args];
  if (name in INTRINSICS) return INTRINSICS[name](frame, args);
  return name in ELEMENTARY ? frame.call("simd", name, args) : byEngine(frame, name, args, lanesAgree);
}

/** Arrays with equal strides share one pointer, and differ in their constant offsets. */
export class Pointers {
  private readonly locals = new Map<string, { local: string; strides: readonly number[] }>();

  constructor(frame: Frame, arrays: View[]) {
    for (const array of arrays) {
      if (!this.locals.has(array.name))
        this.locals.set(array.name, { local: frame.local("i32"), strides: stridesOf(array) });
    }
  }

  /** The offset and address operands of a load or store, `extra` doubles on from the current node. */
  at(array: View, extra = 0): [offset: string, address: Code] {
    return [`offset=${(array.value + extra) * BYTES}`, get(this.locals.get(array.name)?.local ?? "")];
  }

  moveTo(indices: Code[]): Code[] {
    return [...this.locals.values()].map(({ local, strides }) => {
      const terms = strides.flatMap((stride, axis): Code[] =>
        stride ? [["i32.mul", indices[axis], int(stride * BYTES)]] : [],
      );
      return set(
        local,
        terms.reduce((total, term) => ["i32.add", total, term], int(0)),
      );
    });
  }

  moveAlongX(nodes: number): Code[] {
    const moving = [...this.locals.values()].filter(({ strides }) => strides[0]);
    return moving.map(({ local }) => set(local, ["i32.add", get(local), int(nodes * BYTES)]));
  }
}

export function laneAccess(instruction: string, [offset, address]: [string, Code], lane: number, vector: Code): Code {
  return [instruction, offset, String(lane), address, vector];
}
