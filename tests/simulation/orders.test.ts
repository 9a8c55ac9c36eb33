import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { paperProblem } from "../../src/scenario/presets/paper.ts";
import { SIDE_NAMES } from "../../src/scenario/types.ts";
import { CUBE, expectWithin, LINE, order, run, SQUARE, scalar } from "../support/solve.ts";

const number = (low, high) => fc.integer({ min: 10 * low, max: 10 * high }).map((n) => n / 10);
const domains = { 1: LINE, 2: SQUARE, 3: CUBE };

describe("the time order of AMF₂ with moving data, from 32 to 64 cells", () => {
  const timeOrder = (change, boundaryCorrection) =>
    order({ ...paperProblem(2, 1), ...change }, { cells: 32, steps: 16, timeErrorOnly: true, boundaryCorrection });

  // The plain orders are from an independent implementation.
  test.each([
    [{ all: "dirichlet" }, 0.79],
    [{ all: "neumann" }, 2.54],
    [{ all: "robin" }, 2.53],
    [{ all: "dirichlet", left: "neumann", right: "neumann" }, 1.71],
    [{ all: "neumann", left: "dirichlet", right: "dirichlet" }, 1.75],
  ])("%j", (u, plain) => {
    expectWithin(timeOrder({ boundary: { u } }, false), plain, 0.1);
    expect(timeOrder({ boundary: { u } }, true)).toBeGreaterThanOrEqual(2.7);
  });

  test.each([
    "div(0.1(1 + x y)grad(u)) - ((0.5-y)u)_x - ((x-0.5)u)_y",
    "div(0.1(1 + x y t)grad(u))",
    "0.1lap(u) + u(1-u)",
    "0.1lap(u) - u u_x - u u_y",
  ])("corrected, for u_t = %s", (rate) =>
    expect(timeOrder({ equations: [`u_t = ${rate}`] }, true)).toBeGreaterThanOrEqual(2.65),
  );

  test("corrected, along a periodic side", () => {
    const change = {
      exact: { u: "(2 + sin(2pi y))exp(x - t)" },
      boundary: { u: { all: "periodic", left: "dirichlet", right: "robin" } },
    };
    // Without corners the plain method loses less, but it does lose.
    expect(timeOrder(change, false)).toBeLessThan(timeOrder(change, true) - 0.3);
    expect(timeOrder(change, true)).toBeGreaterThanOrEqual(2.65);
  });

  test("corrected, in 3D with every kind of side", () => {
    const problem = {
      ...paperProblem(3, 1),
      boundary: { u: { all: "dirichlet", right: "robin", bottom: "neumann", front: "robin" } },
    };
    expect(
      order(problem, { cells: 24, steps: 12, timeErrorOnly: true, boundaryCorrection: true }),
    ).toBeGreaterThanOrEqual(2.65);
  });
});

test("space order 2 with a diffusivity that depends on u", () => {
  const problem = scalar(
    "u_t = div((1 + u^2)grad(u))",
    { all: "dirichlet", top: "neumann" },
    { exact: { u: "sin(x + 2y)exp(-t)" }, manufactured: true, end: 0.2 },
  );
  expectWithin(order(problem, { cells: 16, steps: 32, method: "amf3-radau", boundaryCorrection: true }), 2, 0.2);
});

describe.each(["dirichlet", "neumann", "robin", "periodic"])("with a %s side", (kind) => {
  const kinds = fc.constantFrom("dirichlet", "neumann", "robin");

  test("random manufactured solutions converge at second order in space", () => {
    const draws = fc.record({
      dimensions: fc.constantFrom(1, 2, 2),
      others: fc.array(kinds, { minLength: 7, maxLength: 7 }),
      k: fc.array(number(0.5, 2), { minLength: 4, maxLength: 4 }),
      advection: number(-1, 1),
    });
    const converges = ({ dimensions, others, k, advection }) => {
      const phase = (n) => `${kind === "periodic" ? "2pi" : k[n]} x + ${dimensions === 2 ? `${k[n + 1]}y` : "1"} + t`;
      const sidesFrom = (list) =>
        Object.fromEntries(
          SIDE_NAMES.slice(0, 2 * dimensions).map((name, side) => [
            name,
            kind === "periodic" && side < 2 ? kind : list[side],
          ]),
        );
      const problem = {
        domain: domains[dimensions],
        equations: [
          `u_t = div((0.5 + 0.1v^2) grad(u)) - (${advection} u)_x + 0.3v_x - u v`,
          `v_t = 0.4lap(v) - u v_x + u`,
        ],
        exact: { u: `sin(${phase(0)})`, v: `cos(${phase(2)})` },
        manufactured: true,
        boundary: { u: sidesFrom([kind, ...others]), v: sidesFrom(others.slice(3)) },
        end: 0.1,
      };
      expectWithin(order(problem, { cells: 32, steps: 32, method: "amf3-radau", boundaryCorrection: true }), 2, 0.2);
    };
    fc.assert(fc.property(draws, converges), { numRuns: 6, endOnFailure: true });
  });
});

test("closed and periodic boxes keep their mass, for random fluxes and methods", () => {
  const draws = fc.record({
    cells: fc.array(fc.integer({ min: 2, max: 13 }), { minLength: 1, maxLength: 3 }),
    periodic: fc.boolean(),
    d: number(0.1, 1),
    a: number(-1, 1),
    method: fc.constantFrom(
      "amf1-radau",
      "amf2-radau",
      "amf3-radau",
      "amf2-sdirk",
      "douglas",
      "hundsdorfer-verwer",
      "rkc2",
      "radau",
    ),
  });
  const keepsMass = ({ cells, periodic, d, a, method }) => {
    // The drift vanishes on the sides of a closed box. In a periodic one it need not even be periodic.
    const drift = periodic ? `${a}(1 + x)` : `${a}x(1 - x)`;
    const problem = {
      domain: domains[cells.length],
      equations: [`u_t = div(${d}(1 + x t + u^2/4) grad(u)) - (${drift} u)_x - u v`, `v_t = ${d}lap(v) + u v`],
      initial: { u: "1 + rand()", v: "x" },
      boundary: { u: { all: periodic ? "periodic" : "u_n = 0" }, v: { all: periodic ? "periodic" : "v_n = 0" } },
      end: 0.02,
    };
    const mass = (spec) =>
      Object.values(run(spec, { cells, steps: 5, method }).species).reduce((sum, { mean }) => sum + mean, 0);
    expectWithin(mass(problem), mass({ ...problem, equations: ["u_t = 0", "v_t = 0"] }), 1e-12);
  };
  fc.assert(fc.property(draws, keepsMass), { numRuns: 30, endOnFailure: true });
});
