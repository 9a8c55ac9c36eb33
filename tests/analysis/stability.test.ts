import { describe, expect, test } from "vitest";
import { magnitude } from "../../src/analysis/complex.ts";
import { largestGrowth, spectrumOf } from "../../src/analysis/spectrum.ts";
import { stabilityFunction } from "../../src/analysis/stabilityFunction.ts";
import { wedgeAngle } from "../../src/analysis/wedge.ts";
import { stageCount } from "../../src/methods/chebyshev.ts";
import { presetById } from "../../src/scenario/presets/gallery.ts";
import { readProblem } from "../../src/scenario/problem.ts";
import { METHOD_IDS } from "../../src/scenario/types.ts";
import { range } from "../support/dense.ts";
import { CUBE, expectWithin, LINE, run, scalar } from "../support/solve.ts";

// From an independent implementation.
describe.each([
  ["amf1-radau", -0.0122193059, [0.1532386515, -0.1245521791], -0.8989795, [1.558, 3.9]],
  ["amf2-radau", -0.0001971154, [0.0241740832, -0.0774145109], 0, [1.751, 5.2]],
  ["amf3-radau", 0.0172676518, [0.0322613921, -0.06989717], 0, [1.773, 2.4]],
])("%s", (method, real, complex, atInfinity, [peak, peakAt]) => {
  const R = stabilityFunction(method);

  test("values of R", () => {
    expectWithin(
      R([
        [-1, 0],
        [-2, 0],
      ])[0],
      real,
      1e-10,
    );
    for (const k of [0, 1])
      expectWithin(
        R([
          [-1, 2],
          [-3, -1],
          [-0.5, 0],
        ])[k],
        complex[k],
        1e-10,
      );
    expectWithin(R([[-1e10, 0]])[0], atInfinity, 1e-7);
    const sizes = range(2000).map((k) => magnitude(R(Array(3).fill([0, k / 100]))));
    expectWithin(Math.max(...sizes), peak, 5e-4);
    expectWithin(sizes.indexOf(Math.max(...sizes)) / 100, peakAt, 0.05);
  });

  test("wedge angles for 1 to 4 parts", () => {
    for (const [k, angle] of [90, 90, 45, 30].entries()) expectWithin(wedgeAngle(R, k + 1), angle, 0.1);
  });
});

test("explicit methods have no stable wedge, and unsplit Radau has them all", () => {
  expect(["euler", "rkc2", "radau"].map((method) => wedgeAngle(stabilityFunction(method, 5), 3))).toEqual([
    null,
    null,
    90,
  ]);
});

test.each(METHOD_IDS.filter((id) => id !== "bdf"))("R is what one real step of %s does to a sine mode", (method) => {
  const [cells, tau, kappa] = [8, 0.05, method === "peaceman-rachford" ? 0 : -3];
  const problem = scalar(`u_t = 0.1u_xx + 0.3u_yy - 2u_x + u_y + ${kappa}u`, "periodic", {
    initial: { u: "cos(2pi (x + 3y))" },
    end: tau,
  });
  const symbol = (d, a, waves) => [
    -4 * tau * d * (cells * Math.sin((Math.PI * waves) / cells)) ** 2,
    -tau * a * cells * Math.sin((2 * Math.PI * waves) / cells),
  ];
  const { radius, transportRadius } = spectrumOf(readProblem(problem), { cells: [cells, cells], steps: 1 });
  const [re, im] = stabilityFunction(
    method,
    stageCount(method === "irkc" ? transportRadius : radius),
    true,
  )([symbol(0.1, 2, 1), symbol(0.3, -1, 3), [tau * kappa, 0]]);
  // The result is Re[R exp(iθ)]: Re R at θ = 0, and −Im R a quarter wave on.
  const { at } = run(problem, { cells, steps: 1, method }, [
    [0, 0],
    [0.25, 0],
  ]).species.u;
  expectWithin(at[0], re, 1e-12);
  expectWithin(at[1], -im, 1e-12);
});

test.each([
  ["u = 0", 0.5],
  ["u = 0", 9],
  ["u_n = 0", 0.5],
  [{ left: "u = 0", right: "u_n + 2u = 0" }, 0.5],
  ["periodic", 0.5],
])("the largest |R| is the real run's rate of growth, with sides %j and speed %f", (sides, speed) => {
  const problem = (steps) =>
    scalar(`u_t = 0.1u_xx - ${speed}u_x`, sides, { domain: LINE, initial: { u: "rand()" }, end: 0.2 * steps });
  const size = (steps) => run(problem(steps), { cells: 8, steps, method: "euler" }).species.u.rms;
  const growth = largestGrowth("euler", spectrumOf(readProblem(problem(1)), { cells: [8], steps: 1 }));
  expectWithin((size(110) / size(10)) ** (1 / 100) / growth, 1, 0.02);
});

test("3D advection leaves the wedge, and its 2D twin does not", () => {
  const growth = (id) => {
    const { problem, solver } = presetById(id).scenario;
    return largestGrowth(
      solver.method,
      spectrumOf(readProblem(problem), {
        cells: Object.keys(problem.domain).map(() => solver.cells),
        steps: solver.steps,
      }),
    );
  };
  expectWithin(growth("drift-2d"), 1, 1e-12);
  expect(growth("drift-3d")).toBeGreaterThan(1.5);
});

test.each(["u_t = x lap(u)", "u_t = lap(u) - u^2", "u_t = u u_x", "u_t = t u_yy"])(
  "%s has no simple spectrum",
  (equation) => {
    const problem = readProblem(scalar(equation, "u = 0", { domain: CUBE, initial: { u: "0" } }));
    expect(spectrumOf(problem, { cells: [4, 4, 4], steps: 1 })).toMatch(/not constant/);
  },
);
