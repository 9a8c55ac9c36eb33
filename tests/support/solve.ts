import { expect } from "vitest";
import { checkShape } from "../../src/scenario/schema.ts";
import { runToEnd } from "../../src/simulation/solve.ts";

export const LINE = { x: [0, 1] };
export const SQUARE = { x: [0, 1], y: [0, 1] };
export const CUBE = { ...SQUARE, z: [0, 1] };

/** One species u on the unit square up to t = 1, with `sides` as its boundary. */
export const scalar = (equation, sides, rest = {}) => ({
  domain: SQUARE,
  equations: [equation],
  boundary: { u: typeof sides === "string" ? { all: sides } : sides },
  end: 1,
  ...rest,
});

export function run(problem, solver, at = []) {
  return runToEnd(checkShape({ version: 1, problem, solver: { method: "amf2-radau", ...solver } }), { at });
}

export const digits = (problem, solver) => -Math.log10(run(problem, solver).species.u.error.rms);

/** The gain in correct bits when cells and steps are doubled. */
export function order(problem, solver) {
  const cells = Array.isArray(solver.cells) ? solver.cells.map((n) => 2 * n) : 2 * solver.cells;
  return (digits(problem, { ...solver, cells, steps: 2 * solver.steps }) - digits(problem, solver)) / Math.log10(2);
}

export function expectWithin(actual, expected, tolerance) {
  expect(Math.abs(actual - expected), `${actual} should be within ${tolerance} of ${expected}`).toBeLessThanOrEqual(
    tolerance,
  );
}
