import { add, call } from "../formula/algebra.ts";
import { type Expr, Uses } from "../formula/expression.ts";
import type { Box } from "../lattice/box.ts";
import type { Compiler } from "./compiler.ts";
import { sequence } from "./passes.ts";
import { halvesOf, shared, sideBySide } from "./rounds.ts";
import type { Assignment } from "./view.ts";

const KINDS = {
  sum: { start: 0, kernel: add },
  max: { start: -Infinity, kernel: (a: Expr, b: Expr) => call("max", a, b) },
};

/** A plain loop, since `reduce` would put each partial result on the heap, at every step of a run. */
function gather(kind: keyof typeof KINDS, start: number, doubles: Float64Array, from: number, to: number): number {
  let result = start;
  for (let i = from; i < to; i++) result = kind === "sum" ? result + doubles[i] : Math.max(result, doubles[i]);
  return result;
}

/** The sum or the maximum of each of `values` over `box`, in one pass. A NaN anywhere gives NaN. */
export function reduction(compiler: Compiler, box: Box, values: readonly [keyof typeof KINDS, Expr][]): () => number[] {
  const { workspace } = compiler;
  // Each column gathers its own part, so the kernel is an ordinary assignment. Each half has columns, so that it can have a thread.
  const halves = halvesOf(workspace, box).map((half) => {
    const columns = values.map(() => workspace.allocate(Uses.x));
    const assignments = values.map(
      ([kind, value], k): Assignment => [columns[k], KINDS[kind].kernel(columns[k], value)],
    );
    return { starts: columns.map(({ value }) => value), pass: compiler.map(assignments, half) };
  });
  const both = sequence(halves.map(({ pass }) => pass));
  const isPaired = halves.length === workspace.team?.size;
  const pass = isPaired ? shared(workspace, [box], both, () => [sideBySide(workspace, both)]) : both;
  const [from, to] = [box.from[0], box.to[0]];
  return () => {
    for (const { starts } of halves)
      for (const [k, start] of starts.entries())
        workspace.doubles.fill(KINDS[values[k][0]].start, start + from, start + to);
    pass();
    return values.map(([kind], k) =>
      halves.reduce(
        (result, { starts }) => gather(kind, result, workspace.doubles, starts[k] + from, starts[k] + to),
        KINDS[kind].start,
      ),
    );
  };
}
