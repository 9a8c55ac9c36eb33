import { freezeBoundary, type Problem, readProblem } from "../scenario/problem.ts";
import type { ProblemSpec, SolverSpec } from "../scenario/types.ts";

/** A problem as plain data, which can be sent to a worker. */
export interface Subject {
  problem: ProblemSpec;
  /** Keeps the boundary data at their values of t = 0. */
  frozen?: boolean;
}

export interface Run extends Subject {
  solver: SolverSpec;
}

/** Called after each step with the fraction done. Its owner may return a promise to pause, or throw to stop. */
export type Pause = (fraction: number) => Promise<void> | undefined;

export function problemOf({ problem, frozen }: Subject): Problem {
  return frozen ? freezeBoundary(readProblem(problem)) : readProblem(problem);
}
