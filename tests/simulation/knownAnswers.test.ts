import { describe, expect, test } from "vitest";
import { presetById } from "../../src/scenario/presets/gallery.ts";
import { expectWithin, LINE, run, scalar } from "../support/solve.ts";

const adaptive = (cells, tolerance) => ({ cells, tolerance, method: "amf3-radau" });
const heat = (sides, initial, end) => scalar("u_t = lap(u)", sides, { initial: { u: initial }, end });

describe("published values", () => {
  // The grid and the problem of SUNDIALS' cvAdvDiff_bnd; the values are those of the matrix exponential.
  test.each([
    [0.1, 4.1328943],
    [0.2, 1.0392949],
    [0.5, 0.026252135],
  ])("advection-diffusion at t = %f", (end, max) => {
    const problem = scalar("u_t = u_xx + 0.5u_x + u_yy", "u = 0", {
      domain: { x: [0, 2], y: [0, 1] },
      initial: { u: "x(2-x)y(1-y)exp(5xy)" },
      end,
    });
    expectWithin(run(problem, adaptive([11, 6], 1e-8)).species.u.max, max, 1e-5);
  });

  test("NAFEMS T3", () => {
    expectWithin(
      run(presetById("nafems-t3").scenario.problem, { cells: 400, steps: 64 }, [[0.08]]).species.T.at[0],
      36.603,
      0.005,
    );
  });

  test("SUNDIALS' ark_diffusion_reaction_p: a periodic Brusselator", () => {
    const { u, v } = run(
      scalar("", "periodic", {
        equations: ["u_t = 0.001lap(u) + 1 + u^2 v - 4u", "v_t = 0.001lap(v) + 3u - u^2 v"],
        initial: { u: "1 + 0.5sin(2pi x)sin(2pi y)", v: "3" },
        boundary: { u: { all: "periodic" }, v: { all: "periodic" } },
      }),
      adaptive(128, 1e-6),
    ).species;
    expectWithin(u.rms, 1.24109, 1e-4);
    expectWithin(v.rms, 2.86805, 1e-4);
  });

  test("SUNDIALS' ark_brusselator1D: three species, one of them stiff", () => {
    const { species, steps } = run(presetById("stiff-brusselator").scenario.problem, adaptive(200, 1e-6));
    for (const [name, rms] of Object.entries({ u: 0.530857, v: 3.640396, w: 1.99999 }))
      expectWithin(species[name].rms, rms, 1e-5);
    expect(steps).toBeLessThanOrEqual(400);
  });

  test("the RKC code's tanh front has its space error", () => {
    const problem = { ...presetById("tanh-front").scenario.problem, end: 0.7 };
    expectWithin(
      run(problem, { cells: 20, steps: 560, method: "amf3-radau", boundaryCorrection: true }).species.u.error.max,
      0.014797,
      2e-5,
    );
  });
});

describe("closed forms", () => {
  test("a reaction that is stiff at the start", () => {
    const problem = scalar("u_t = lap(u) + u - 3u^3", "u_n = 0", { initial: { u: "10" } });
    expectWithin(run(problem, adaptive(8, 1e-7)).species.u.mean, 1 / Math.sqrt(3 - 2.99 * Math.exp(-2)), 5e-6);
  });

  test.each(["u_n = 5e4", "u_x = -5e4", "2u_n - 1e5 = 0", "(3u)_x + 1.5e5 = 0"])(
    "the mean rises at the rate of the flux %s",
    (left) => {
      expectWithin(
        run(heat({ all: "u_n = 0", left }, "300", 0.1), { cells: 32, steps: 50 }).species.u.mean,
        5300,
        1e-6,
      );
    },
  );

  test("corners between zero-flux sides are unknowns", () => {
    const { at, mean } = run(heat("u_n = 0", "1 + cos(pi x)cos(pi y)", 0.1), { cells: 64, steps: 32 }, [
      [0, 0],
      [1, 0],
    ]).species.u;
    expectWithin(at[0], 1 + Math.exp(-0.2 * Math.PI ** 2), 2e-4);
    expectWithin(at[1], 1 - Math.exp(-0.2 * Math.PI ** 2), 2e-4);
    expectWithin(mean, 1, 1e-12);
  });

  test("typed moving Dirichlet data", () => {
    const problem = heat("u = exp(x+y)cos(x+y+4t)", "exp(x+y)cos(x+y)", 1);
    expectWithin(
      run(problem, { cells: 64, steps: 64, boundaryCorrection: true }, [[0.5, 0.5]]).species.u.at[0],
      Math.E * Math.cos(5),
      3e-4,
    );
  });

  test("u_n points outward on every side", () => {
    const problem = heat(
      { all: "u_n = 0", left: "u + u_n = -exp(-t)", right: "u_x = (sin(1) + cos(1))exp(-t) - u" },
      "sin(x)",
      1,
    );
    expectWithin(run(problem, { cells: [64, 4], steps: 64 }, [[1, 0.5]]).species.u.at[0], Math.sin(1) / Math.E, 5e-5);
  });

  test("a plane is exact", () => {
    expect(
      run(scalar("u_t = lap(u)", "dirichlet", { exact: { u: "x + y" } }), { cells: [13, 7], steps: 5 }).species.u.error
        .max,
    ).toBeLessThanOrEqual(1e-12);
  });

  test("a coefficient that is undefined outside the box is never evaluated there", () => {
    const problem = scalar("u_t = div((0.1 + sqrt(x y))grad(u))", "u_n = 0", {
      initial: { u: "1 + cos(pi x)cos(2pi y)" },
    });
    expectWithin(run(problem, { cells: 32, steps: 40 }).species.u.mean, 1, 1e-11);
  });

  test("a Jacobian that is singular at the start does no harm", () => {
    const problem = scalar("u_t = u_xx + 1 - sqrt(abs(u))", "u_n = 0", {
      domain: LINE,
      initial: { u: "0" },
      end: 2 * Math.LN2 - 1,
    });
    expectWithin(run(problem, adaptive(4, 1e-9)).species.u.mean, 0.25, 1e-5);
  });

  test("a parameter that is zero turns a Robin side into a Dirichlet one", () => {
    const problem = scalar("u_t = u_xx", "u + b u_n = 2", { domain: LINE, parameters: { b: 0 }, initial: { u: "0" } });
    expect(run(problem, { cells: 4, steps: 1 }, [[0]]).species.u.at).toEqual([2]);
  });

  test("where Dirichlet sides disagree the later axis wins, even when only the earlier one moves", () => {
    const { at } = run(heat({ all: "u = 5", left: "u = t" }, "0", 1), { cells: 4, steps: 2 }, [
      [0, 0],
      [0, 0.5],
    ]).species.u;
    expect(at).toEqual([5, 1]);
  });
});

describe("variable steps", () => {
  test("a rough start is damped", () => {
    const { species, steps } = run(heat("u = 0", "1", 0.1), adaptive(128, 1e-5), [[0.5, 0.5]]);
    expectWithin(species.u.at[0], 0.225138, 1e-4);
    expect(species.u.min).toBeGreaterThanOrEqual(-1e-5);
    expect(steps).toBeLessThanOrEqual(250);
  });

  describe.each(["amf2-radau", "amf3-radau", "rkc2"])("%s steps over nothing", (method) => {
    test.each([
      ["a late source", "H(t - 0.5)", "u_n = 0", 0.5],
      ["a source that stops", "H(0.3 - t)", "u_n = 0", 0.3],
      ["a short pulse", "1e4 H(t - 0.7)H(0.7001 - t)", "u_n = 0", 1],
      ["a pulse written with abs", "1e4 H(5e-5 - abs(t - 0.7))", "u_n = 0", 1],
      ["a pulse train", "H(sin(40pi t))", "u_n = 0", 0.5],
      ["a narrow Gaussian", "1000exp(-(t - 0.61)^2/1e-6)", "u_n = 0", Math.sqrt(Math.PI)],
      ["a pulse of flux", "0", { all: "u_n = 0", left: "u_n = 1000H(t - 0.4)H(0.401 - t)" }, 1],
    ])("%s", (_, source, sides, mass) => {
      const problem = scalar(`u_t = lap(u) + ${source}`, sides, { initial: { u: "0" } });
      expectWithin(run(problem, { cells: 8, tolerance: 1e-7, method }).species.u.mean, mass, 1e-4);
    });
  });
});

test("rand() is uniform, repeatable, and new for each call and each species", () => {
  const problem = scalar("", "", {
    equations: ["u_t = 0", "v_t = 0", "w_t = 0"],
    initial: { u: "rand()", v: "rand()", w: "rand() - rand()" },
    boundary: { u: { all: "u_n = 0" }, v: { all: "v_n = 0" }, w: { all: "w_n = 0" } },
  });
  const { u, v, w } = run(problem, { cells: 200, steps: 1 }, [[0.5, 0.25]]).species;
  expectWithin(u.mean, 0.5, 0.005);
  expectWithin(u.rms, Math.sqrt(1 / 3), 0.005);
  expectWithin(w.rms, Math.sqrt(1 / 6), 0.005);
  expect([u.min >= 0, u.max < 1, u.at[0] === v.at[0]]).toEqual([true, true, false]);
  // Links must show the same picture in every release, so the sequence is pinned.
  expect(u.at[0]).toMatchInlineSnapshot(`0.4261678110342473`);
});
