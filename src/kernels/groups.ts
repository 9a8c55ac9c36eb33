import { type Expr, Uses } from "../formula/expression.ts";
import { type Code, type Frame, get, int, repeat, set } from "./assemble.ts";
import { BYTES, operation, type Pointers } from "./instructions.ts";
import type { Assignment } from "./view.ts";

/** The loop along a row. `here` and `last` are the addresses of its current pair of nodes and of its last. */
export interface Row {
  frame: Frame;
  pointers: Pointers;
  assignments: readonly Assignment[];
  /** In the order of evaluation. */
  nodes: readonly Expr[];
  /** Holds what is the same all along the row. */
  valueIn(expr: Expr): Code;
  here: Code;
  last: Code;
}

const PAIR = 2 * BYTES;
/** Independent operations that keep a processor busy. More of them only spill registers. */
const ABREAST = 8;
const MAX_PAIRS = 4;
/** A longer formula has enough to do side by side, and its copies would only be slow to compile. */
const MAX_OPERATIONS = 400;
/** Pairs that go one by one after a group was given up, since their neighbours tend to be irregular too. */
const PAUSE = 12;

/** Fewer for a formula that has several chains of its own. */
function pairsAbreast(varying: readonly Expr[]): number {
  const depths = new Map<Expr, number>();
  for (const expr of varying) depths.set(expr, 1 + Math.max(0, ...expr.args.map((arg) => depths.get(arg) ?? 0)));
  const chains = varying.length / Math.max(...depths.values());
  return Math.max(2, Math.min(MAX_PAIRS, Math.floor(ABREAST / chains)));
}

/** Does `pairs` pairs, or else leaves for `$singly` with nothing stored. */
function group({ frame, pointers, assignments, valueIn, here, last }: Row, varying: Expr[], pairs: number): Code[] {
  const copies = Array.from({ length: pairs }, () => new Map(varying.map((expr) => [expr, frame.local("v128")])));
  const inCopy = (expr: Expr, k: number): Code => {
    const local = copies[k].get(expr);
    return local ? get(local) : valueIn(expr);
  };
  const codeOf = (expr: Expr, k: number): Code => {
    if (expr.op === "load") return ["v128.load", ...pointers.at(expr, 2 * k)];
    const args = expr.args.map((arg) => inCopy(arg, k));
    return expr.op === "mark" ? args[0] : operation(frame, expr, args, false);
  };
  const masks = varying
    .flatMap(({ op, args }) => (op === "mark" ? args.slice(1, 2) : []))
    .flatMap((mask) => copies.map((_, k) => inCopy(mask, k)));
  const isRegular = masks.length ? ["i64x2.all_true", masks.reduce((all, mask) => ["v128.and", all, mask])] : int(1);
  return [
    ["br_if", "$singly", ["i32.gt_s", ["i32.add", here, int(pairs * PAIR - BYTES)], last]],
    ...varying.flatMap((expr) => copies.map((locals, k) => set(locals.get(expr) ?? "", codeOf(expr, k)))),
    ["br_if", "$singly", ["i32.eqz", isRegular]],
    ...copies.flatMap((_, k) =>
      assignments.map(([target, value]): Code => ["v128.store", ...pointers.at(target, 2 * k), inCopy(value, k)]),
    ),
    ...pointers.moveAlongX(2 * pairs),
  ];
}

/**
 * A function that is written out is one long chain, and a processor cannot look far enough ahead to overlap two of them.
 * So several pairs go through it abreast. `singly` does one pair with the same arithmetic, and can call the engine: it
 * serves the end of the row, and groups with a lane that is not regular.
 */
export function withGroups(row: Row, singly: Code[]): Code[] {
  const varying = row.nodes.filter(({ uses }) => uses & Uses.x);
  if (varying.length > MAX_OPERATIONS || !varying.some(({ op }) => op === "mark")) return singly;
  const resume = row.frame.local("i32");
  return [
    ["block", "$singly", repeat("$each_group", group(row, varying, pairsAbreast(varying)), int(1))],
    set(resume, ["i32.add", row.here, int(PAUSE * PAIR)]),
    repeat("$paused", singly, ["i32.lt_s", row.here, get(resume)]),
  ];
}
