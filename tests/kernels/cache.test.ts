import { expect, test } from "vitest";
import { add } from "../../src/formula/algebra.ts";
import { Compiler } from "../../src/kernels/compiler.ts";
import { shift } from "../../src/kernels/view.ts";
import { Workspace } from "../../src/kernels/workspace.ts";
import { range } from "../support/dense.ts";
import { countModules } from "../support/modules.ts";

/** More than the cache holds. */
const KERNELS = 1100;

test("kernels that are ordered together make one module, and stay right when the cache forgets some", () => {
  const nodes = { from: [0, 0, 0], to: [1, 1, 1] };
  const workspace = new Workspace({ cells: [1], reach: [1, 0, 0], nodes, interior: nodes, active: nodes });
  const list = workspace.allocateList(KERNELS + 1);
  const entry = (k) => shift(list, 0, k);
  const made = countModules();
  for (const round of [1, 2]) {
    const compiler = new Compiler(workspace);
    const passes = range(KERNELS).map((k) => compiler.map([[entry(k + 1), add(entry(k), round)]], nodes));
    for (const pass of passes) pass();
    const written = workspace.doubles.subarray(list.value, list.value + KERNELS + 1);
    expect([...written]).toEqual(range(KERNELS + 1).map((k) => k * round));
    expect(made.count).toBe(round);
  }
});
