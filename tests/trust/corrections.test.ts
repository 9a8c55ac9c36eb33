import { describe, expect, test } from "vitest";
import { CUBE, expectWithin, LINE, run, scalar } from "../support/solve.ts";

// Problems that are easy to get wrong in silence, each against its closed form.

const adaptive = (cells, tolerance = 1e-6, method = "amf3-radau") => ({ cells, tolerance, method });
const rod = (equation, sides, initial, rest = {}) =>
  scalar(equation, sides, { domain: LINE, initial: { u: initial }, ...rest });
const meanOf = (problem, solver) => run(problem, solver).species.u.mean;

describe("slowly driven stiff problems", () => {
  const cube = scalar("u_t = 1.1e-4lap(u) + 300t/86400", "u = 293", {
    domain: Object.fromEntries(Object.keys(CUBE).map((axis) => [axis, [0, 0.01]])),
    initial: { u: "293" },
    end: 86400,
  });

  // The value is from the eigenvectors of the same grid.
  test.each([
    ["amf2-radau", 1e-5, 0.1],
    ["amf3-radau", 1e-5, 0.1],
    ["amf2-radau", 1e-9, 1e-4],
  ])("%s heats a copper cube in few steps, at a tolerance of %d", (method, tolerance, within) => {
    const { species, steps, unsplitSteps } = run(cube, adaptive(8, tolerance, method));
    expectWithin(species.u.max, 307.97754, within);
    expect([steps < 1000, unsplitSteps > 0]).toEqual([true, true]);
  });

  test("fast diffusion and a fast reaction follow a slow target", () => {
    const { species } = run(rod("u_t = 1e6u_xx + 1e7(t sin(pi x) - u)", "u = 0", "0"), adaptive(8, 1e-5));
    expectWithin(species.u.max, 1e7 / (1e7 + 1e6 * 256 * Math.sin(Math.PI / 16) ** 2), 1e-5);
  });

  test("an ordinary run stays split", () => {
    expect(
      run(scalar("u_t = lap(u)", "u = 0", { initial: { u: "1" }, end: 0.1 }), adaptive(64, 1e-5)).unsplitSteps,
    ).toBe(0);
  });
});

describe("advection at a flux side", () => {
  test.each([
    ["u_t = -u_x + 20 - u", { left: "u = 80", right: "u_x = 0" }, 1],
    ["u_t = u_x + 20 - u", { right: "u = 80", left: "u_n = 0" }, 0],
  ])("%s flows out", (equation, sides, outlet) => {
    const { at } = run(rod(equation, sides, "20", { end: 5 }), adaptive(100, 1e-4), [[outlet]]).species.u;
    expectWithin(at[0], 20 + 60 / Math.E, 0.02);
  });

  test.each([0.2, 0.002])("reflecting walls keep the mass, with a diffusivity of %d", (D) => {
    expectWithin(meanOf(rod(`u_t = u_x + ${D}u_xx`, `u + ${D}u_x = 0`, "1", { end: 10 }), adaptive(100)), 1, 1e-9);
  });

  test.each(["1e-4u_xx", "0"])("an open inlet holds its value beside %s", (diffusion) => {
    const problem = rod(`u_t = ${diffusion} - u_x`, "u_n = 0", "1 + exp(-100(x - 0.5)^2)", { end: 10 });
    const { min, max } = run(problem, adaptive(100)).species.u;
    expect([min > 0.98, max < 1.02]).toEqual([true, true]);
  });
});

describe("jumps in space", () => {
  test.each([50, 51])("two materials conduct across their joint on %d cells", (cells) => {
    const bar = rod(
      "u_t = ((H(0.5 - x) + 0.01H(x - 0.5)) u_x)_x/(2H(0.5 - x) + 3H(x - 0.5))",
      { left: "u = 0", right: "u = 1" },
      "0",
      { end: 1500 },
    );
    expectWithin(run(bar, adaptive(cells), [[0.25]]).species.u.at[0], 0.25 / 50.5, cells % 2 ? 2e-4 : 1e-7);
  });

  test.each([
    ["H(0.3 - x)", "u_n = 0", 0.3],
    ["H(x)", "u_n = 0", 1],
    ["H(0.7 - x)", "periodic", 0.7],
    ["H(0.2 - max(abs(x - 0.5), abs(y - 0.4)))", "u_n = 0", 0.16],
    ["H(x - y)", "u_n = 0", 0.5],
    ["H(max(0, x - 0.6))", "u_n = 0", 0.4],
    ["H(0) + H(t)", "u_n = 0", 0],
  ])("the block %s has its mass", (initial, sides, mass) => {
    expectWithin(
      meanOf(scalar("u_t = 0", sides, { initial: { u: initial } }), { cells: 10, steps: 1 }),
      mass,
      initial.includes("x - y") ? 0.006 : 1e-14,
    );
  });

  test("the second derivative of a kink is a spike", () => {
    expectWithin(
      run(rod("u_t = u_xx - (abs(x - 0.5))_xx", "u = 0", "0", { end: 5 }), adaptive(16)).species.u.min,
      -0.5,
      1e-6,
    );
  });
});

describe.each(["amf2-radau", "rkc2"])("%s steps over no pulse", (method) => {
  test.each([
    ["(t-0.37)^2/1e-9 exp(-(t-0.37)^2/1e-6)", Math.sqrt(Math.PI) / 2],
    ["max(0,t-0.37)/1e-8 exp(-max(0,t-0.37)/1e-4)", 1],
    ["H(sin(600pi t) - 0.99)", Math.acos(0.99) / Math.PI],
    ["1000H(t-0.8)exp(-(t-0.8)/0.001)", 1],
    ["H(t-0.8)/sqrt(t - 0.8 + 1e-4)", 2 * (Math.sqrt(0.2001) - 0.01)],
    ["1e7(exp(-t/2e-7) - exp(-t/1e-7))", 1],
    ["1e-5/pi/(t^2 - 1.2t + 0.36 + 1e-10)", 1 - 1.3263e-5],
    ["exp(1e7(cos(t - 0.4) - 1)) sqrt(1e7/2/pi)", 1],
    ["1 - 0.9H(u - 0.4)H(0.5 - u)", 0.46],
    ["1 - 0.99H((u - 0.4)(0.401 - u))", 0.901],
    ["1/(1 + 100exp(-(u - 0.3)^2/1e-8))", 1 - 0.01 * Math.sqrt(Math.PI)],
  ])("%s", (source, dose) => {
    expectWithin(meanOf(rod(`u_t = u_xx + ${source}`, "u_n = 0", "0"), adaptive(8, 1e-8, method)), dose, 1e-4);
  });
});

test("a step that is off silences a factor without a value", () => {
  const disc = scalar("u_t = 0", "u_n = 0", { initial: { u: "H(0.25 - x^2 - y^2) sqrt(0.25 - x^2 - y^2)" } });
  expectWithin(meanOf(disc, { cells: 200, steps: 1 }), Math.PI / 48, 1e-4);
});

describe("a lone tolerance is relative", () => {
  test.each([1e-9, 1e-30])("at amounts near %d", (size) => {
    for (const method of ["amf2-radau", "rkc2"]) {
      expectWithin(
        meanOf(rod("u_t = u_xx - 3u", "u_n = 0", `${size}`), adaptive(4, 1e-7, method)) / size,
        Math.exp(-3),
        1e-5,
      );
      const fed = rod(`u_t = u_xx + ${size} cos(40t)`, "u_n = 0", "0");
      expectWithin(meanOf(fed, adaptive(4, 1e-7, method)) / size, Math.sin(40) / 40, 1e-5);
    }
  });

  const pair = (equations, initial) =>
    scalar("", "", { domain: LINE, equations, initial, boundary: { u: { all: "u_n = 0" }, v: { all: "v_n = 0" } } });

  test("for a trace that a large species feeds", () => {
    const { v } = run(pair(["u_t = 0", "v_t = 1e-10u cos(30t) - v"], { u: "1", v: "0" }), adaptive(2)).species;
    expectWithin(v.mean / 1e-10, (Math.cos(30) + 30 * Math.sin(30) - Math.exp(-1)) / 901, 1e-5);
  });

  test("but does not chase a species that is all round-off", () => {
    const noise = pair(["u_t = -u", "v_t = (u + 0.1)^2 - u^2 - 0.2u - 0.01"], { u: "1", v: "0" });
    expect(run(noise, adaptive(2)).steps).toBeLessThan(100);
  });
});
