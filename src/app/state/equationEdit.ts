import { rateName } from "../../formula/expression.ts";
import { own } from "../../scenario/own.ts";
import type { ProblemSpec } from "../../scenario/types.ts";
import { speciesNames } from "./drafts.ts";
import { editProblem, openingCount } from "./edits.ts";
import { velocityOf } from "./exactChoice.ts";
import { withEquation } from "./problemEdits.ts";
import { useWork } from "./work.ts";

/** The way from one u_tt to another leads through u_t, where a problem cannot hold an initial u_t. It waits here. */
let dropped = { owner: "", velocities: new Map<number, string>() };

function initialVelocity(problem: ProblemSpec, index: number): string | undefined {
  const name = speciesNames(problem)[index];
  return name && own(problem.initial, rateName(name));
}

/** While the initial value is still that of an exact solution that was set aside, so is the velocity. */
function velocitySetAside(problem: ProblemSpec, index: number): string | undefined {
  const name = speciesNames(problem)[index] ?? "";
  const exact = own(useWork.getState().view.exactChoice?.exact, name);
  return exact !== undefined && exact === own(problem.initial, name) ? velocityOf(problem, exact) : undefined;
}

export function editEquation(index: number, text: string): void {
  editProblem((problem) => {
    const owner = `${openingCount()} ${problem.equations.length}`;
    if (dropped.owner !== owner) dropped = { owner, velocities: new Map() };
    const { velocities } = dropped;
    const edited = withEquation(problem, index, text, velocities.get(index) ?? velocitySetAside(problem, index));
    const before = initialVelocity(problem, index);
    if (initialVelocity(edited, index) !== undefined) velocities.delete(index);
    else if (before !== undefined) velocities.set(index, before);
    return edited;
  }, `equation ${index}`);
}
