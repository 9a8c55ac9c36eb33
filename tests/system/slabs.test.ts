import { expect, test } from "vitest";
import { expectWithin, run, SQUARE, scalar } from "../support/solve.ts";

// Grids this large are solved slab by slab, and are too large for the plain solver. With constant
// coefficients the factors commute, so swapping two axes must give the same numbers.
test.each([
  ["Dirichlet", { all: "u = cos(x + y + t)" }, { all: "u = cos(x + y + t)" }],
  [
    "periodic and Robin",
    { all: "periodic", left: "u + u_n = 0", right: "u_n = 0" },
    { all: "periodic", bottom: "u + u_n = 0", top: "u_n = 0" },
  ],
])("swapping the axes of a large odd grid changes nothing: %s", (_, sides, swappedSides) => {
  const solve = ([x, y], boundary, cells, point) => {
    const problem = scalar(`u_t = 0.3u_${x}${x} + 0.1u_${y}${y} - u_${y} + u(1 - u)`, boundary, {
      domain: SQUARE,
      initial: { u: `cos(2pi ${y}) + ${x}` },
    });
    return run(problem, { cells, steps: 5 }, [point]).species.u;
  };
  const [straight, swapped] = [
    solve("xy", sides, [131, 203], [0.3, 0.9]),
    solve("yx", swappedSides, [203, 131], [0.9, 0.3]),
  ];
  expectWithin(straight.rms, swapped.rms, 1e-11);
  expectWithin(straight.at[0], swapped.at[0], 1e-11);
  expect(straight.max - straight.min).toBeGreaterThan(0.1);
});

// Lines along the last axis of a large grid are eliminated from both ends. Along x they never are.
test.each([
  ["that varies", ["u_t = ((1 + u^2) u_s)_s - 3s u_s", "v_t = u"]],
  ["of blocks", ["u_t = u_ss - (u v_s)_s", "v_t = 0.3u_ss + (1 + s) v_ss - u v"]],
  ["of a wave", ["u_t = v", "v_t = (1 + s) u_ss - v"]],
])("a line %s has one solution, whichever axis it lies along", (_, equations) => {
  const solve = (axis, cells, [start, end]) => {
    const along = (formula) => formula.replaceAll(/(?<![a-z])s+\b/g, (name) => axis.repeat(name.length));
    const sides = (name) => ({ all: "periodic", [start]: `${name} = 1 + t`, [end]: `${name}_n + ${name} = t` });
    const problem = scalar("", "", {
      domain: SQUARE,
      equations: equations.map(along),
      initial: { u: along("1 + sin(5s)"), v: along("1 - s^2") },
      boundary: Object.fromEntries(["u", "v"].map((name) => [name, sides(name)])),
      end: 0.05,
    });
    return run(problem, { cells, steps: 4, boundaryCorrection: true }, [[0.5, 0.5]]).species.u;
  };
  const [alongX, alongY] = [solve("x", [250, 66], ["left", "right"]), solve("y", [66, 250], ["bottom", "top"])];
  for (const measure of ["min", "max", "mean"]) expectWithin(alongY[measure], alongX[measure], 1e-10);
  expectWithin(alongY.at[0], alongX.at[0], 1e-10);
});

test("an exponential whose factors would overflow is not split", () => {
  const problem = scalar("u_t = exp(800x + 800y - 1600 - t)", "u_n = 0", { initial: { u: "0" } });
  expectWithin(run(problem, { cells: 4, steps: 20 }).species.u.max, 1 - Math.exp(-1), 1e-5);
});

// The border of a periodic line is felt only nearby while steps are short, and further as they grow.
test.each([{ steps: 12 }, { steps: 1 }, { tolerance: 1e-3 }])(
  "a periodic solution does not depend on where the seam lies: %o",
  (stepping) => {
    const solve = (turn) => {
      const problem = scalar("u_t = 0.002lap(u) + 0.02u_x - u^3", "periodic", {
        domain: SQUARE,
        initial: { u: `exp(3cos(2pi (x - ${turn})) + 2sin(2pi (y - ${turn})) - 5)` },
        end: 0.5,
      });
      const points = [0, 0.125, 0.25, 0.375].map((along) => [turn + along, turn + 0.375 - along]);
      return run(problem, { cells: [136, 128], ...stepping }, points).species.u;
    };
    const [one, other] = [solve(0), solve(0.5)];
    expectWithin(one.rms, other.rms, 1e-13);
    for (const [k, value] of one.at.entries()) expectWithin(value, other.at[k], 1e-13);
  },
);
