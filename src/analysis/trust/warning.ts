import { type Problem, readProblem } from "../../scenario/problem.ts";
import { cellsPerAxis } from "../../scenario/settings.ts";
import type { ProblemSpec, Scenario, SolverSpec } from "../../scenario/types.ts";

/** A run, with its formulas both as typed and as read. */
export interface Case {
  spec: ProblemSpec;
  problem: Problem;
  solver: SolverSpec;
}

/** A change of the scenario, as plain data. */
export interface Remedy {
  label: string;
  solver?: Partial<SolverSpec>;
  problem?: Partial<ProblemSpec>;
  /** Drops the exact solution, and keeps the values that came from it. */
  dropsExact?: boolean;
}

export type WarningKind =
  | "misread"
  | "inexact"
  | "backward"
  | "singular"
  | "unstable"
  | "skipped"
  | "side"
  | "too-fine"
  | "thin"
  | "uncorrected"
  | "peclet"
  | "jump"
  | "ripples"
  | "stalled"
  | "negative"
  | "inaccurate"
  | "long"
  | "step-limit"
  | "unsplit"
  | "corner"
  | "front"
  | "order"
  | "flux-edge"
  | "open-side"
  | "sensitive";

export interface Warning {
  kind: WarningKind;
  /** What is doubtful, why, and what to do. */
  text: string;
  /** The formula that it is about. The text then starts with this path. */
  field?: string;
  remedies: Remedy[];
  /** A `suspicion` is dropped once the error is known to be small. A `note` is worth knowing, and casts no doubt. */
  weight?: "suspicion" | "note";
}

export const caseOf = ({ problem, solver }: Pick<Scenario, "problem" | "solver">): Case => ({
  spec: problem,
  problem: readProblem(problem),
  solver,
});

export const isNote = ({ weight }: Warning): boolean => weight === "note";

export const isAmong =
  (kinds: readonly WarningKind[]) =>
  (warning: Warning): boolean =>
    kinds.includes(warning.kind);

const ROOT_CAUSES: readonly WarningKind[] = ["backward", "singular", "side", "unstable", "skipped"];
const BLIND_SPOTS: readonly WarningKind[] = [...ROOT_CAUSES, "too-fine", "thin", "stalled", "negative"];

/** It leaves a result without meaning, and so explains whatever else is wrong with it. */
export const isRootCause = isAmong(ROOT_CAUSES);
/** Companion runs can share its fault, so that the true error may be far above the estimate. */
export const underminesEstimate = isAmong(BLIND_SPOTS);
export const explainsError = isAmong([...BLIND_SPOTS, "peclet", "jump", "ripples"]);

export const cellsOf = ({ problem, solver }: Case): number[] => cellsPerAxis(solver.cells, problem.axes.length);

export const worstOf = <T>(items: readonly T[], badness: (item: T) => number): T | undefined =>
  items.length ? items.reduce((worst, item) => (badness(item) > badness(worst) ? item : worst)) : undefined;
