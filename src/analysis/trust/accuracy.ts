import { about } from "../../simulation/wording.ts";
import { structureOf } from "../../system/structure.ts";
import type { Estimate } from "./ladder.ts";
import { advice, scaledTolerance, withCells } from "./remedies.ts";
import { hasNonlinearReaction } from "./secondOpinion.ts";
import { hasRandomStart } from "./start.ts";
import { swingsOf, volumesOf } from "./summary.ts";
import { type Case, cellsOf, type Remedy, type Warning, worstOf } from "./warning.ts";

/** Of a species' scale: the errors from which a run warns. */
const LARGE = { rms: 0.01, max: 0.025 };
/** Where the differences between grids do not shrink, the estimate is a guess, and a run warns this much sooner. */
const UNSETTLED = 5;
/** A pattern has this many swings in a row, and keeps its mean and deviation to this share of its range. */
const [PATTERN_SWINGS, SAME_LOOK] = [3, 0.1];
const MOST_REFINEMENT = 8;

const isUnsettled = ({ order }: Estimate): boolean => order !== undefined && order <= 0;

/** Above 1, an estimate raises a warning. */
export const severityOf = (estimate: Estimate, scale: number): number =>
  ((isUnsettled(estimate) ? UNSETTLED : 1) * Math.max(estimate.rms / LARGE.rms, estimate.max / LARGE.max)) / scale || 0;

/** Finer cells and steps together, by `factor` or as near to it as anyone would wait for. */
export function refinement(given: Case, factor = 2): Remedy[] {
  const { steps, tolerance, method } = given.solver;
  const more = steps
    ? { steps: steps * factor ** (method === "euler" ? 2 : 1) }
    : { tolerance: tolerance && scaledTolerance(tolerance, factor ** -2) };
  const remedies = withCells(
    given,
    cellsOf(given).map((n) => n * factor),
    more,
  );
  return remedies.length || factor <= 2 ? remedies : refinement(given, factor / 2);
}

/** Whether the runs differ as two pictures of one pattern do: in the places of its features, and not in its look. */
export function isSensitive(
  given: Case,
  estimates: readonly Estimate[],
  values: readonly Float64Array[],
  scales: readonly number[],
): boolean {
  const holds = (index: number): boolean => estimates.every(({ drift }, s) => drift[index] < SAME_LOOK * scales[s]);
  const [keepsMean, keepsDeviation] = [2, 3].map(holds);
  if (hasRandomStart(given.problem)) return keepsDeviation || !hasNonlinearReaction(given);
  const isPattern = values.some(
    (field) => swingsOf({ cells: cellsOf(given), values: field }, volumesOf(given)) >= PATTERN_SWINGS,
  );
  return (
    (hasNonlinearReaction(given) || structureOf(given.problem).order === 4) && keepsMean && keepsDeviation && isPattern
  );
}

export function sensitivity({ problem }: Case): Warning {
  const cause = hasRandomStart(problem)
    ? "rand() gives each grid its own start"
    : "This pattern is sensitive by nature";
  const text = `${cause}, so its details will differ on another grid. Read its look, its range and its mean, and not single values.`;
  return { kind: "sensitive", weight: "note", text, remedies: [] };
}

export function inaccuracy(
  given: Case,
  estimates: readonly Estimate[] | undefined,
  scales: readonly number[],
): Warning {
  const severities = estimates?.map((estimate, s) => ({ estimate, s, severity: severityOf(estimate, scales[s]) }));
  const worst = worstOf(severities ?? [], ({ severity }) => severity);
  const order = Math.min(2, Math.max(1, worst?.estimate.order ?? 1));
  const factor = 2 ** Math.ceil(Math.log2(1.5 * (worst?.severity ?? 1)) / order);
  const remedies = refinement(given, Math.min(MOST_REFINEMENT, factor));
  const cure = advice(remedies, "Use more cells and shorter steps.");
  if (!worst) {
    const text = `The error could not be estimated, because the runs on other grids failed. Believe no digit until a finer run agrees. ${cure}`;
    return { kind: "inaccurate", text, remedies };
  }
  const { estimate, s } = worst;
  const share = estimate.max / scales[s];
  const size = `${about(estimate.max, 1)}, ${share < 1 ? `${about(100 * share, 1)}% of its range` : "which leaves no digit to believe"}`;
  const cause = isUnsettled(estimate)
    ? "The result does not settle as the grid and the steps are refined"
    : "The grid or the steps are too coarse";
  return {
    kind: "inaccurate",
    text: `${cause}: ${given.problem.species[s].name} may be off by ${size}. ${cure}`,
    remedies,
  };
}
