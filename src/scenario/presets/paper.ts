import type { ProblemSpec, Scenario } from "../types.ts";

export const UNIT_SQUARE: ProblemSpec["domain"] = { x: [0, 1], y: [0, 1] };
export const UNIT_CUBE: ProblemSpec["domain"] = { ...UNIT_SQUARE, z: [0, 1] };

/** The paper's Problem 1 (2D) and Problem 2 (3D). With β = 0 the boundary data are zero; otherwise they move. */
export function paperProblem(dimensions: 2 | 3, beta: number): ProblemSpec {
  const exact =
    dimensions === 2 ? "10x(1-x)y(1-y)e^t + beta exp(2x-y-t)" : "64x(1-x)y(1-y)z(1-z)e^t + beta exp(2x-y-z-t)";
  return {
    domain: dimensions === 2 ? UNIT_SQUARE : UNIT_CUBE,
    parameters: { eps: { value: 0.1, min: 0.01, max: 1 }, beta: { value: beta, min: 0, max: 2 } },
    equations: ["u_t = eps lap(u)"],
    exact: { u: exact },
    manufactured: true,
    boundary: { u: { all: "dirichlet" } },
    end: 1,
  };
}

export const STARTING_SCENARIO: Scenario = {
  version: 1,
  title: "The paper’s Problem 1",
  problem: paperProblem(2, 1),
  solver: { cells: 96, steps: 48, method: "amf2-radau" },
};
