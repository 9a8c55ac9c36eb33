import { expect, test } from "vitest";
import { localError } from "../../src/analysis/localError.ts";
import { sweeps } from "../../src/analysis/sweeps.ts";
import { METHODS } from "../../src/methods/catalogue.ts";
import { paperProblem } from "../../src/scenario/presets/paper.ts";
import { apply, combine, jacobian, range, shifted, solveDense } from "../support/dense.ts";
import { plainSystem } from "../support/plainSolver.ts";
import { expectWithin } from "../support/solve.ts";

const cells = [4, 5];
const [t0, tau] = [0.25, 0.25];
const exact = ([x, y], t) => 10 * x * (1 - x) * y * (1 - y) * Math.exp(t) + Math.exp(2 * x - y - t);
const source = ([x, y], t) =>
  (10 * x * (1 - x) * y * (1 - y) + 2 * (x * (1 - x) + y * (1 - y))) * Math.exp(t) - 1.5 * Math.exp(2 * x - y - t);
const plain = plainSystem({
  cells,
  lengths: [1, 1],
  periodic: [false, false],
  species: [
    {
      d: () => 0.1,
      a: () => 0,
      reaction: (_, point, t) => source(point, t),
      initial: () => 0,
      sides: Array(4).fill({ g: exact }),
    },
  ],
});

const kron = (a, b) => a.flatMap((rowA) => b.map((rowB) => rowA.flatMap((p) => rowB.map((q) => p * q))));
const times = (a, b) => a.map((row) => b[0].map((_, c) => row.reduce((sum, entry, k) => sum + entry * b[k][c], 0)));
const minus = (a, b) => a.map((row, r) => combine([1, row], [-1, b[r]]));
const scaled = (factor, a) => a.map((row) => combine([factor, row]));

/** The paper's section 3: Δ^ν = M_ν Δ^{ν−1} + Q_ν D̂, with Q_ν = (I − T_ν⊗τP)⁻¹ and M_ν = Q_ν(A⊗τJ − T_ν⊗τP). */
function papersParts({ A, c, gamma, iterations }) {
  const u = (t) => plain.sample((point) => exact(point, t));
  const [, Jx, Jy] = plain.parts.map((part) => jacobian((y, p) => part(t0, y, p), u(t0)));
  const tauP = scaled(1 / gamma, shifted(1, times(shifted(gamma * tau, Jx), shifted(gamma * tau, Jy))));
  const tauJ = scaled(tau, minus(Jx, scaled(-1, Jy)));
  const stageTimes = c.map((node) => t0 + node * tau);
  const F = stageTimes.map((t) => plain.f(t, u(t)));
  const deltaU = stageTimes.flatMap((t) => combine([1, u(t)], [-1, u(t0)]));
  const defect = combine([1, deltaU], [-tau, A.flatMap((row) => combine([row[0], F[0]], [row[1], F[1]]))]);
  const zero = combine([0, deltaU]);
  const iterate = (start, forcing, count) =>
    iterations
      .slice(0, count)
      .reduce(
        (delta, { T }) =>
          solveDense(
            shifted(1, kron(T, tauP)),
            combine([1, apply(minus(kron(A, tauJ), kron(T, tauP)), delta)], [1, forcing]),
          ),
        start,
      );
  // Radau IIA takes its last stage, and the paper's sign is exact minus numerical.
  const result = (delta) => combine([-1, delta.slice(delta.length / 2)]);
  return {
    formula: result(iterate(zero, defect)),
    predictor: result(iterate(deltaU, zero)),
    afterIteration: iterations.map((_, nu) => result(iterate(deltaU, defect, nu + 1))),
  };
}

const interior = ({ field }) => range(12).map((p) => field[(1 + Math.floor(p / 3)) * 5 + 1 + (p % 3)]);

test.each(["amf1-radau", "amf2-radau", "amf3-radau"])(
  "the parts of %s's local error follow the paper's formulas",
  (method) => {
    const { parts } = localError({ problem: paperProblem(2, 1), solver: { cells, steps: 4, method } }, 0, t0);
    const expected = papersParts(METHODS[method].scheme);
    const pairs = [
      [parts.formula, expected.formula],
      [parts.predictor, expected.predictor],
      ...expected.afterIteration.map((values, nu) => [parts.afterIteration[nu], values]),
    ];
    for (const [panel, values] of pairs) {
      expect(panel.max).toBeGreaterThan(1e-5);
      for (const [p, value] of interior(panel).entries()) expectWithin(value, values[p], 1e-13);
    }
  },
);

test("sweeps damp a sine mode by their factors, and the unsplit solve by the sum", () => {
  const { stages, unsplit } = sweeps(
    { problem: paperProblem(2, 0), solver: { cells: 16, steps: 2, method: "amf2-radau" } },
    0,
    "bump",
  );
  const z = (0.5 / Math.sqrt(6)) * 0.1 * 4 * (16 * Math.sin(Math.PI / 32)) ** 2;
  expect([...stages, unsplit].map(({ max }) => max)).toEqual(
    [1, 1 / (1 + z), 1 / (1 + z) ** 2, 1 / (1 + 2 * z)].map((value) => expect.closeTo(value, 11)),
  );
});
