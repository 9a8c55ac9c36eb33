import { methodOf } from "../../methods/catalogue.ts";
import { longestStableStep, MAX_STAGES } from "../../methods/chebyshev.ts";
import { ScenarioError } from "../../scenario/error.ts";
import { MAX_STEPS } from "../../scenario/limits.ts";
import { checkSettings } from "../../scenario/settings.ts";
import { about } from "../../simulation/wording.ts";
import { expectedSeconds, LONG_SECONDS, stiffness } from "../cost.ts";
import { USE_AMF3 } from "./remedies.ts";
import { type Case, cellsOf, type Remedy, type Warning } from "./warning.ts";

const UNITS = [
  ["year", 31_557_600],
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
  ["second", 1],
] as const;

/** After this long, and again as often, a run is judged by its pace. */
const PACE_MS = 3000;

export function duration(seconds: number): string {
  if (seconds > 1000 * UNITS[0][1]) return "thousands of years";
  const [unit, length] = UNITS.find(([, size]) => seconds >= 1.5 * size) ?? UNITS[4];
  const count = Math.max(1, Math.round(seconds / length));
  return `${count.toLocaleString("en")} ${unit}${count === 1 ? "" : "s"}`;
}

/** Refuses a run that could never end. */
export function checkWork(given: Case): void {
  const { problem, solver } = given;
  checkSettings(problem, solver);
  const { name, isChebyshev } = methodOf(solver.method);
  if (!isChebyshev || solver.steps) return;
  const steps = problem.end / longestStableStep(MAX_STAGES, stiffness(problem, given.solver));
  if (!(steps > MAX_STEPS)) return;
  throw new ScenarioError(
    "solver.method",
    `${name} is explicit in the diffusion, and would need about ${about(Math.min(steps, 1e300), 1)} steps to reach the end on this grid; the limit is ${about(MAX_STEPS)}. Use amf3-radau, or an earlier end.`,
  );
}

/** Announces a run that is expected to be long. */
export function longWork(given: Case): Warning[] {
  const { problem, solver } = given;
  const seconds = expectedSeconds(problem, solver);
  if (!(seconds > LONG_SECONDS)) return [];
  const coarser = cellsOf(given).map((n) => Math.max(2, Math.round(n / 2)));
  const remedy: Remedy =
    methodOf(solver.method).isUnsplit && solver.method !== "euler"
      ? USE_AMF3
      : {
          label: "Halve the cells and the steps",
          solver: { cells: coarser, ...(solver.steps && { steps: Math.ceil(solver.steps / 2) }) },
        };
  const text = `This run will take roughly ${duration(seconds)}. To make it quicker: ${remedy.label.replace(/^./, (first) => first.toLowerCase())}.`;
  return [{ kind: "long", weight: "note", text, remedies: [remedy] }];
}

/**
 * A function that is told how far a run has come, and answers with an announcement when its pace of late makes it long.
 * A run that can be held gives `at`, the milliseconds for which it has worked.
 */
export function paceWatch(): (fraction: number, at?: number) => Warning | undefined {
  let last: { at: number; fraction: number } | undefined;
  return (fraction, at = performance.now()) => {
    last ??= { at, fraction };
    if (at < last.at + PACE_MS) return undefined;
    const left = (((at - last.at) / 1000) * (1 - fraction)) / (fraction - last.fraction);
    last = { at, fraction };
    const text = `At its present pace, the rest of this run will take roughly ${duration(left)}.`;
    return left > LONG_SECONDS ? { kind: "long", weight: "note", text, remedies: [] } : undefined;
  };
}
