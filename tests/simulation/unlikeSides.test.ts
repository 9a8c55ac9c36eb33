import { expect, test } from "vitest";
import { CUBE, expectWithin, LINE, run, SQUARE } from "../support/solve.ts";

// Coupled species whose conditions on one side are of different kinds.

const CROSS_DIFFUSION = ["u_t = lap((0.1 + 0.2v) u)", "v_t = 0.2lap(v) + 0.05lap(u)"];
const CHEMOTAXIS = ["u_t = 0.3lap(u) - 0.3div(u grad(v))", "v_t = lap(v) + u - v"];
const STRINGS = ["u_tt = lap(u) + 0.3lap(v)", "v_tt = lap(v) + 0.3lap(u)"];
const APART = ["u_t = lap(u)", "v_t = 0.5lap(v)"];

function manufactured(domain, equations, u, v) {
  const across = ["0", "y", "(y + 0.7z)"][Object.keys(domain).length - 1];
  const exact = { u: `2 + sin(x + 0.3 + t) cos(1.2*${across} - t)`, v: `1.5 + cos(x - ${across} + 2t)/2` };
  return { domain, equations, exact, manufactured: true, boundary: { u: { all: u }, v: { all: v } }, end: 0.6 };
}

/** In the maximum norm, since a fault on the sides hardly shows in the RMS. */
function timeOrder(problem, cells, rest = {}) {
  const [coarse, fine] = [cells, 2 * cells].map((n) => {
    const solver = { cells: n, steps: n / 2, boundaryCorrection: true, timeErrorOnly: true, ...rest };
    const { u, v } = run(problem, solver).species;
    return Math.max(u.error.max, v.error.max);
  });
  return Math.log2(coarse / fine);
}

test.each([
  ["cross-diffusion", CROSS_DIFFUSION, "dirichlet", "neumann", 2.7, 1.7],
  ["cross-diffusion", CROSS_DIFFUSION, "robin", "dirichlet", 2.7, 1.7],
  ["cross-diffusion", CROSS_DIFFUSION, "neumann", "no-flux", 1.7, 1.7],
  ["chemotaxis", CHEMOTAXIS, "neumann", "dirichlet", 2.7, 2.6],
  ["coupled strings", STRINGS, "dirichlet", "neumann", 2.7, 2.7],
  ["an electrode", APART, "dirichlet", "0.5v_n = -u_n", 1.7, 1.7],
])("AMF₂ converges in time: %s, %j, %s and %s", (_, equations, u, v, onLine, onSquare) => {
  expect(timeOrder(manufactured(LINE, equations, u, v), 24)).toBeGreaterThan(onLine);
  expect(timeOrder(manufactured(SQUARE, equations, u, v), 24)).toBeGreaterThan(onSquare);
});

test("so it does in 3D, and with central4", () => {
  expect(timeOrder(manufactured(CUBE, STRINGS, "neumann", "dirichlet"), 16)).toBeGreaterThan(2.5);
  const problem = manufactured(SQUARE, CROSS_DIFFUSION, "dirichlet", "neumann");
  expect(timeOrder(problem, 24, { differences: "central4" })).toBeGreaterThan(1.7);
});

test("after a potential step, equal steps give the product's value at the electrode, √(D_O/D_R) of the bulk", () => {
  const problem = {
    domain: { x: [0, 4e-4] },
    equations: ["O_t = 7.6e-10O_xx", "R_t = 6.3e-10R_xx"],
    initial: { O: "1.3", R: "0" },
    boundary: { O: { left: "O = 0", right: "O = 1.3" }, R: { left: "6.3R_x = -7.6O_x", right: "R = 0" } },
    end: 2,
  };
  const atElectrode = run(problem, { cells: 800, steps: 40 }, [[0]]).species.R.at[0];
  expectWithin(atElectrode, 1.3 * Math.sqrt(7.6 / 6.3), 5e-3);
});

test("the one-sided slope needs four cells", () => {
  const problem = manufactured(LINE, CROSS_DIFFUSION, "dirichlet", "neumann");
  expect(() => run(problem, { cells: 3, steps: 2 })).toThrow("at least 4 cells along x");
});
