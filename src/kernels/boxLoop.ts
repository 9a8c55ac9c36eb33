import { type Expr, nodesOf, Uses } from "../formula/expression.ts";
import { assemble, type Code, Frame, get, increase, int, onlyIf, repeat, type Source, set } from "./assemble.ts";
import { withGroups } from "./groups.ts";
import { BYTES, laneAccess, operation, Pointers } from "./instructions.ts";
import { type Assignment, shapeOf } from "./view.ts";

export interface LoopStyle {
  /** For back substitution along y or z. It runs backwards along x too, since a processor foresees only a steady stream. */
  descending: boolean;
  /** For a box one node wide, such as the left side: no loop along x. */
  narrow: boolean;
}

function outerLoop(index: string, body: Code[], descending: boolean): Code[] {
  const [counter, from, to] = [`$${index}`, get(`$${index}0`), get(`$${index}1`)];
  return descending
    ? [set(counter, to), repeat(`$each_${index}`, [increase(counter, -1), ...body], ["i32.gt_s", get(counter), from])]
    : [set(counter, from), repeat(`$each_${index}`, [...body, increase(counter, 1)], ["i32.lt_s", get(counter), to])];
}

/**
 * A routine (i0, i1, j0, j1, k0, k1) that makes the assignments at each node of a box that is not empty,
 * two nodes of a row at a time. Rows are done in order, so a row may read what the last one wrote.
 */
export function boxLoop(assignments: readonly Assignment[], style: LoopStyle): Source {
  const frame = new Frame();
  const targets = assignments.map(([target]) => target);
  const nodes = nodesOf(assignments.map(([, value]) => value));
  const pointers = new Pointers(frame, [...targets, ...nodes.filter(({ op }) => op === "load")]);
  const locals = new Map(nodes.map((expr) => [expr, frame.local("v128")]));
  const valueIn = (expr: Expr): Code => get(locals.get(expr) ?? "");

  const [once, perRow, perPair]: Code[][] = [[], [], []];
  for (const expr of nodes) {
    const lanesDiffer = !style.narrow && (expr.uses & Uses.x) !== 0;
    const code =
      expr.op === "load"
        ? [lanesDiffer ? "v128.load" : "v128.load64_splat", ...pointers.at(expr)]
        : operation(frame, expr, expr.args.map(valueIn), !lanesDiffer);
    (lanesDiffer ? perPair : shapeOf(expr) ? perRow : once).push(set(locals.get(expr) ?? "", code));
  }

  const count: Code = ["i32.sub", get("$i1"), get("$i0")];
  const isBackwards = style.descending && !style.narrow;
  const start: Code = isBackwards ? ["i32.add", get("$i0"), ["i32.and", count, int(-2)]] : get("$i0");
  const row = [...pointers.moveTo([start, get("$j"), get("$k")]), ...perRow];
  const storeFirst = assignments.map(([target, value]) =>
    laneAccess("v128.store64_lane", pointers.at(target), 0, valueIn(value)),
  );
  const storeBoth = assignments.map(([target, value]): Code => ["v128.store", ...pointers.at(target), valueIn(value)]);
  const [last, here] = [frame.local("i32"), pointers.at(targets[0])[1]];
  if (style.narrow) row.push(...storeFirst);
  else if (isBackwards) {
    const isUnfinished: Code = ["i32.gt_u", here, get(last)];
    row.push(
      set(last, ["i32.sub", here, ["i32.mul", ["i32.and", count, int(-2)], int(BYTES)]]),
      onlyIf(["i32.and", count, int(1)], [...perPair, ...storeFirst]),
      onlyIf(isUnfinished, [
        repeat("$each_pair", [...pointers.moveAlongX(-2), ...perPair, ...storeBoth], isUnfinished),
      ]),
    );
  } else {
    // The loop is left before the last pair is stored, since in an odd row its second node may be another thread's.
    const width: Code = ["i32.mul", count, int(BYTES)];
    const leave: Code = ["br_if", "$pairs", ["i32.ge_s", here, get(last)]];
    const singly = [...perPair, leave, ...storeBoth, ...pointers.moveAlongX(2)];
    const body = withGroups({ frame, pointers, assignments, nodes, valueIn, here, last: get(last) }, singly);
    row.push(
      set(last, ["i32.add", here, ["i32.sub", width, int(2 * BYTES)]]),
      ["block", "$pairs", repeat("$each_pair", body, int(1))],
      ...storeFirst,
      ["block", "$odd", ["br_if", "$odd", ["i32.gt_s", here, get(last)]], ...storeBoth],
    );
  }

  for (const counter of ["$j", "$k"]) frame.local("i32", counter);
  const loops = outerLoop("k", outerLoop("j", row, style.descending), style.descending);
  return assemble(frame, ["$i0", "$i1", "$j0", "$j1", "$k0", "$k1"], [...once, ...loops]);
}
