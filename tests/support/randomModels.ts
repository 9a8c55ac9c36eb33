import fc from "fast-check";
import { expect } from "vitest";
import { readProblem } from "../../src/scenario/problem.ts";
import { Simulation } from "../../src/simulation/simulation.ts";
import { range } from "./dense.ts";
import { plainAmfStep } from "./plainSolver.ts";

export const NAMES = ["u", "v", "w"];
export const number = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((n) => n / 100);
export const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });

/** offset + size·sin(px + qy + rz + st), as text and as a function. Each coefficient is often zero. */
export const wave = (dimensions, offset, size) =>
  fc
    .tuple(offset, fc.constantFrom(0, size), list(fc.oneof(fc.constant(0), number(-2, 2)), 4))
    .map(([c, amplitude, k]) => ({
      text: `(${c} + ${amplitude} sin(${range(dimensions)
        .map((axis) => `${k[axis]}${"xyz"[axis]}`)
        .join(" + ")} + ${k[3]}t))`,
      at: (point, t) => c + amplitude * Math.sin(point.reduce((phase, x, axis) => phase + k[axis] * x, k[3] * t)),
      rate: (point, t) => amplitude * k[3] * Math.cos(point.reduce((phase, x, axis) => phase + k[axis] * x, k[3] * t)),
    }));

/** Any s-stage tableau with a heavy diagonal, and any iteration matrices. */
export const method = fc.integer({ min: 1, max: 3 }).chain((s) => {
  const near = (diagonal) =>
    list(list(number(-0.1, 0.1), s), s).map((m) => m.map((row, r) => row.with(r, diagonal + row[r])));
  const lower = near(0).map((m) => m.map((row, r) => row.map((entry, c) => (c < r ? 5 * entry : 0))));
  const iterations = fc.array(fc.record({ S: near(1), L: lower }), { minLength: 1, maxLength: 3 });
  return fc.record({ A: near(0.5), b: list(number(0.1, 0.6), s), gamma: number(0.3, 0.6), iterations });
});

/** Two steps of the product and of a plain system leave the same fields. */
export function expectAgreement(spec, cells, plain, coefficients) {
  const problem = readProblem(spec);
  const simulation = new Simulation(problem, { cells, steps: 2, method: coefficients });
  let y = plain.initial;
  for (const t of [0, spec.end / 2]) y = plainAmfStep(plain, coefficients, t, spec.end / 2, y);
  // Where Π is nearly singular, round-off explodes with the solution. Another model is drawn instead.
  fc.pre(y.every((value) => Math.abs(value) < 1000));
  simulation.step();
  simulation.step();
  for (const s of problem.species.keys()) {
    const [actual, expected] = [simulation.values(s), plain.field(y, spec.end, s)];
    const gap = Math.max(...expected.map((value, p) => Math.abs(value - actual[p])));
    expect(gap).toBeLessThan(1e-11 * Math.max(1, ...expected.map(Math.abs)));
  }
}
