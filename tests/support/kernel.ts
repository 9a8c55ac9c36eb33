import { Compiler } from "../../src/kernels/compiler.ts";
import { Workspace } from "../../src/kernels/workspace.ts";

/** A formula of two fields, evaluated by a kernel for each pair of their values. */
export function inKernel(formulaOf, pairs) {
  const nodes = { from: [0, 0, 0], to: [pairs.length, 1, 1] };
  const workspace = new Workspace({
    cells: [pairs.length - 1],
    reach: [1, 0, 0],
    nodes,
    interior: nodes,
    active: nodes,
  });
  const [a, b, result] = [0, 1, 2].map(() => workspace.allocate(1));
  const pass = new Compiler(workspace).map([[result, formulaOf(a, b, workspace)]], nodes);
  for (const [k, pair] of pairs.entries()) [workspace.doubles[a.value + k], workspace.doubles[b.value + k]] = pair;
  pass();
  const values = [...workspace.doubles.subarray(result.value, result.value + pairs.length)];
  workspace.release();
  return values;
}

/** The distance from `expected`, in units of 2⁻⁵² of it. */
export const ulps = (found, expected) =>
  found === expected || Object.is(found, expected)
    ? 0
    : Math.abs(found - expected) / Math.max(Number.EPSILON * Math.abs(expected), Number.MIN_VALUE);
