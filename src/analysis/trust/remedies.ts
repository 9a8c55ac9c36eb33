import { methodOf } from "../../methods/catalogue.ts";
import { MAX_STEPS, MAX_VALUES, TIGHTEST_TOLERANCE } from "../../scenario/limits.ts";
import { valueCount } from "../../scenario/settings.ts";
import type { SolverSpec } from "../../scenario/types.ts";
import { cellsText } from "../convergence.ts";
import type { Case, Remedy } from "./warning.ts";

export const STARTING_TOLERANCE = 1e-5;

export const USE_AMF3: Remedy = { label: "Use AMF₃", solver: { method: "amf3-radau" } };
export const LIMITING: Remedy = { label: "Use limited upwind differences", solver: { differences: "limited" } };

export function withVariableSteps({ steps, method }: SolverSpec): Remedy[] {
  if (!steps) return [];
  const tolerance = STARTING_TOLERANCE;
  return methodOf(method).hasEstimate
    ? [{ label: "Use variable steps", solver: { tolerance } }]
    : [{ label: "Use AMF₃ with variable steps", solver: { method: "amf3-radau", tolerance } }];
}

export const withSteps = (steps: number): Remedy[] =>
  steps <= MAX_STEPS ? [{ label: `Use ${steps} steps`, solver: { steps } }] : [];

/** Beyond a tenth of the limit, a remedy would take longer than anyone waits. */
export function withCells({ problem }: Case, cells: number[], more: Partial<SolverSpec> = {}): Remedy[] {
  if (!(valueCount(problem, cells) < MAX_VALUES / 10) || (more.steps ?? 0) > MAX_STEPS) return [];
  const rest = more.steps ? ` and ${more.steps} steps` : more.tolerance ? " and a tighter tolerance" : "";
  const solver = { cells: new Set(cells).size === 1 ? cells[0] : cells, ...more };
  return [{ label: `Use ${cellsText(cells)} cells${rest}`, solver }];
}

export function scaledTolerance(tolerance: NonNullable<SolverSpec["tolerance"]>, factor: number): typeof tolerance {
  const scaled = (value: number): number => Number((factor * value).toPrecision(2));
  const relative = (value: number): number =>
    value && Math.max(scaled(value), Math.min(value, 10 * TIGHTEST_TOLERANCE));
  return typeof tolerance === "number"
    ? relative(tolerance)
    : { relative: relative(tolerance.relative), absolute: scaled(tolerance.absolute) };
}

/** The end of a warning: the first remedy in words, or `otherwise` where there is none to apply. */
export const advice = ([first]: Remedy[], otherwise: string): string => (first ? `${first.label}.` : otherwise);
