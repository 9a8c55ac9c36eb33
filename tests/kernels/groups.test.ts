import { expect, test } from "vitest";
import { call } from "../../src/formula/algebra.ts";
import { Compiler } from "../../src/kernels/compiler.ts";
import { Workspace } from "../../src/kernels/workspace.ts";
import { range } from "../support/dense.ts";

const LENGTH = 2048;

test("a function in place visits each node of a box once and no other, wherever an irregular lane lies", () => {
  const nodes = { from: [0, 0, 0], to: [LENGTH, 1, 1] };
  const workspace = new Workspace({ cells: [LENGTH - 1], reach: [1, 0, 0], nodes, interior: nodes, active: nodes });
  const u = workspace.allocate(1);
  for (const width of [...range(19), 41, 64]) {
    const pass = new Compiler(workspace).map([[u, call("log", u)]], { from: [1, 0, 0], to: [1 + width, 1, 1] });
    for (const irregular of range(width + 2)) {
      const before = range(80).map((i) => (i === irregular ? 1e-310 : i + 2));
      workspace.doubles.set(before, u.value);
      pass();
      const expected = before.map((value, i) => (i >= 1 && i <= width ? Math.log(value) : value));
      const wrong = range(80).filter((i) => !(Math.abs(workspace.doubles[u.value + i] - expected[i]) < 1e-12));
      expect(wrong, `width ${width}, irregular at ${irregular}`).toEqual([]);
    }
  }
  workspace.release();
});
