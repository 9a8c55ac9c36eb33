import { expect, test } from "vitest";
import { expectedBytes } from "../../src/analysis/memory.ts";
import { scalar } from "../support/solve.ts";

const bytesOf = (...equations) =>
  expectedBytes({
    problem: scalar("", "u = 0", { equations }),
    solver: { cells: 100, steps: 1, method: "amf2-radau" },
  });

test.each(["u_tt", "∂²u/∂t²", "\\ddot{u}", "\\partial_t^2 u"])("%s takes the memory of two species", (left) =>
  expect(bytesOf(`${left} = lap(u)`)).toBe(bytesOf("u_t = v", "v_t = lap(u)")),
);
