import { add, call } from "../formula/algebra.ts";
import { type Expr, Uses } from "../formula/expression.ts";
import type { Box } from "../lattice/box.ts";
import type { Compiler } from "./compiler.ts";

const KINDS = {
  sum: { start: 0, kernel: add },
  max: { start: -Infinity, kernel: (a: Expr, b: Expr) => call("max", a, b) },
};

/** A plain loop, since `reduce` would put each partial result on the heap, at every step of a run. */
function gather(kind: keyof typeof KINDS, doubles: Float64Array, from: number, to: number): number {
  let result = KINDS[kind].start;
  for (let i = from; i < to; i++) result = kind === "sum" ? result + doubles[i] : Math.max(result, doubles[i]);
  return result;
}

/** The sum or the maximum of each of `values` over `box`, in one pass. A NaN anywhere gives NaN. */
export function reduction(compiler: Compiler, box: Box, values: readonly [keyof typeof KINDS, Expr][]): () => number[] {
  const { workspace } = compiler;
  // Each column gathers its own part, so the kernel is an ordinary assignment.
  const columns = values.map(() => workspace.allocate(Uses.x));
  const pass = compiler.map(
    values.map(([kind, value], k) => [columns[k], KINDS[kind].kernel(columns[k], value)]),
    box,
  );
  const parts = values.map(([kind], k) => ({
    kind,
    from: columns[k].value + box.from[0],
    to: columns[k].value + box.to[0],
  }));
  return () => {
    for (const { kind, from, to } of parts) workspace.doubles.fill(KINDS[kind].start, from, to);
    pass();
    return parts.map(({ kind, from, to }) => gather(kind, workspace.doubles, from, to));
  };
}
