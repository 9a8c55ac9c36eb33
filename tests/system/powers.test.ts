import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";

/** After two long steps, which depend on the Jacobian. */
async function valuesOf(reaction, initial, p) {
  const problem = {
    domain: { x: [0, 1] },
    parameters: { p },
    equations: [`u_t = 0.01u_xx + 1 - 3u - ${reaction}`],
    initial: { u: initial },
    boundary: { u: { all: "u_n = 0" } },
    end: 0.5,
  };
  const snapshots = [];
  const solver = { method: "amf1-radau", cells: 8, steps: 2 };
  await solve({ version: 1, problem, solver }, { onSnapshot: (snapshot) => snapshots.push(snapshot) });
  return [...snapshots.at(-1).values.u];
}

test.each([
  ["u^1.3", "exp(1.3log(u))", "1 + x", 0],
  ["u^p", "exp(p log(u))", "1 + x", -0.7],
  ["u^u", "exp(u log(u))", "1 + x", 0],
  ["u^p", "u", "x - 0.5", 1],
  ["u^p", "u u u", "x - 0.5", 3],
])("%s has the Jacobian of %s, from %s", async (power, plain, initial, p) => {
  const [found, expected] = [await valuesOf(power, initial, p), await valuesOf(plain, initial, p)];
  expect(found).toEqual(expected.map((value) => expect.closeTo(value, 13)));
});
