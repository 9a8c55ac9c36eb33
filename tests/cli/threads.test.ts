import { expect, test } from "vitest";
import { solve } from "../../lib/index.js";
import { CUBE, scalar } from "../support/solve.ts";

const moving = { exact: { u: "2 + sin(3x + 2y - t)" }, manufactured: true };
const seeded = { initial: { u: "0.3 + 0.1rand()", v: "0.2 + x y" }, end: 1e-4 };
const pair = (equations, side) =>
  scalar("", side, { ...seeded, equations, boundary: { u: { all: side }, v: { all: side } } });

test.each([
  [
    "a corrected box",
    scalar("u_t = lap(u) + tanh(u)", { all: "dirichlet", top: "robin" }, moving),
    { boundaryCorrection: true },
  ],
  [
    "a disc",
    scalar("u_t = lap(u)", "dirichlet", { ...moving, region: "(x - 0.5)^2 + (y - 0.5)^2 < 0.24" }),
    { boundaryCorrection: true },
  ],
  ["periodic blocks", pair(["u_t = lap(u) - div(u grad(v))", "v_t = lap(v) + u - v"], "periodic"), {}],
  ["periodic lines", pair(["u_t = lap(u) - u v", "v_t = 0.01lap(v)"], "periodic"), {}],
  ["order 4", pair(["u_t = lap(u^3 - u - 0.001lap(u))", "v_t = lap(v)"], "no-flux"), {}],
  ["a Krylov solve", pair(["u_t = 0.01lap(u) - u v", "v_t = 0.01lap(v)"], "no-flux"), { method: "radau" }],
  ["an explicit method", pair(["u_t = lap(u) - u v", "v_t = lap(v)"], "no-flux"), { method: "rkc2" }],
  ["ADI", pair(["u_t = lap(u) + u_xy", "v_t = lap(v)"], "no-flux"), { method: "craig-sneyd" }],
  ["a cube", scalar("u_t = div((1 + x z) grad(u))", "robin", { ...moving, domain: CUBE }), { cells: [26, 25, 27] }],
])("threads change no bit of %s", async (_, problem, settings) => {
  const scenario = { version: 1, problem, solver: { cells: [133, 130], steps: 3, method: "amf2-radau", ...settings } };
  const resultOn = async (threads) => {
    let last = "";
    const onSnapshot = ({ values }) => {
      last = Buffer.from(values.u.buffer).toString("base64");
    };
    return [(await solve(scenario, { threads, onSnapshot })).species, last];
  };
  const alone = await resultOn(1);
  for (const threads of [2, 3]) expect(await resultOn(threads)).toEqual(alone);
});

test.each([
  ["square", [190, 131]],
  ["strip with fewer lines than threads", [3000, 7]],
])("nor do many threads, on a %s", async (_, cells) => {
  const problem = scalar("u_t = lap(u)", "dirichlet", moving);
  const scenario = { version: 1, problem, solver: { cells, steps: 2, method: "amf2-radau" } };
  expect((await solve(scenario, { threads: 9 })).species).toEqual((await solve(scenario)).species);
});

test("a count of threads that makes no sense is refused", async () => {
  const scenario = {
    version: 1,
    problem: scalar("u_t = 0", "dirichlet", moving),
    solver: { cells: 4, steps: 1, method: "euler" },
  };
  await expect(solve(scenario, { threads: 0 })).rejects.toThrow(/threads: Expected a whole number/);
});
