import type { Parameter, ProblemSpec, Scenario, SolverSpec } from "../types.ts";

export interface Preset {
  /** Names the thumbnail. */
  id: string;
  lookFor: string;
  scenario: Scenario;
  /** The species that tells the story, if it is not the first. */
  species?: number;
  /** Further settings of the Explore view, as a link holds them. */
  explore?: Record<string, unknown>;
}

export const slider = (value: number, min: number, max: number): Parameter => ({ value, min, max });

export function scenario(
  title: string,
  problem: ProblemSpec,
  solver: Partial<SolverSpec> & Pick<SolverSpec, "cells">,
): Scenario {
  return { version: 1, title, problem, solver: { method: solver.tolerance ? "amf3-radau" : "amf2-radau", ...solver } };
}
