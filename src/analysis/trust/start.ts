import { contains } from "../../formula/expression.ts";
import { isDelta, isRandom } from "../../formula/kinds.ts";
import type { Problem, Species } from "../../scenario/problem.ts";
import { about } from "../../simulation/wording.ts";
import { isJumpInSpace } from "../../space/jumps.ts";
import { borderName, bordersOf } from "../borders.ts";
import { atStart, largestOver, sampler, samples } from "../sampling.ts";
import { mismatch } from "./exactness.ts";
import { withVariableSteps } from "./remedies.ts";
import type { Case, Warning } from "./warning.ts";

export const hasRandomStart = ({ species }: Problem): boolean =>
  species.some(({ initial }) => contains(initial, isRandom));

/** The Dirichlet border whose value differs most from the initial one, if that matters. */
function clashOf(problem: Problem, one: Species): { border: number; gap: number } | undefined {
  const [{ initial }, borders] = [one, bordersOf(problem, one)];
  const gaps = borders.map(({ border, condition: { kind, g } }) =>
    kind === "dirichlet" ? mismatch(problem, atStart(samples(problem, 32, border)), g, initial) : 0,
  );
  const gap = Math.max(...gaps);
  // The far tail of a pulse disagrees with a zero boundary, but not enough to matter.
  const matters = gap > 1e-3 * largestOver(atStart(samples(problem, 200)), sampler(problem, initial));
  return matters ? { border: borders[gaps.indexOf(gap)].border, gap } : undefined;
}

export const hasRoughStart = (problem: Problem): boolean =>
  hasRandomStart(problem) ||
  problem.species.some(
    (one) => contains(one.initial, (part) => isJumpInSpace(part) || isDelta(part)) || clashOf(problem, one),
  );

export function startingClashes({ problem, solver }: Case): Warning[] {
  return problem.species.flatMap((one) => {
    const clash = solver.steps && !one.isVelocity && clashOf(problem, one);
    if (!clash) return [];
    const text = `The initial value of ${one.name} differs from its boundary value by about ${about(clash.gap)} on the ${borderName(clash.border)}. The boundary value wins, and the jump needs short first steps.`;
    return [{ kind: "corner", weight: "note", text, remedies: withVariableSteps(solver) }];
  });
}
