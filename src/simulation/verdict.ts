import { ONE } from "../formula/expression.ts";
import type { StepFailure } from "../methods/method.ts";
import type { State } from "../system/geometry.ts";
import type { SplitSystem } from "../system/splitSystem.ts";
import { Inquest } from "./blame.ts";
import { BlowUp, SteppingError, stepLimitHint } from "./failure.ts";
import { copyOut } from "./fields.ts";
import { NoStep } from "./stepControl.ts";
import type { ErrorScale } from "./tolerance.ts";

/** A root whose argument is within this share of its range from zero has met the edge of its domain. */
const SPENT = 1e-3;

/** A run at the time when it failed. */
export interface Scene {
  system: SplitSystem;
  time: number;
  scratch: State;
  /** Present when steps are variable. */
  scale?: ErrorScale;
  stepLimit?: number;
}

/** Why no step could be taken from the present values. */
export function blameStep({ system, time, scratch, scale }: Scene, failure: StepFailure, hasSoared: boolean): Error {
  const inquest = new Inquest(system, system.solution, scratch);
  const named = inquest.undefinedTerm([time, system.rates.stepEnd], true);
  if (named || !(failure instanceof NoStep)) return named ?? new SteppingError(system.problem, time, failure.message);
  if (hasSoared) return new BlowUp(system.problem, time, inquest.hotSpot(time));
  scale?.check();
  return (
    inquest.fragileTerm(time, failure.sawNaN ? Infinity : SPENT) ??
    new SteppingError(
      system.problem,
      time,
      `${failure.message} ${inquest.hotSpot(time)} Most likely the solution blows up there, or a switch chatters. If not, loosen the tolerance.`,
    )
  );
}

/** Why the step from `before` left values that are not finite. `backup` holds those before it. */
export function blameResult({ system, time, scratch, scale, stepLimit }: Scene, before: number, backup?: State): Error {
  const hasNoValue = system.solution.some((y) => copyOut(system.workspace, y).some(Number.isNaN));
  if (scale && !hasNoValue)
    return new BlowUp(system.problem, time, new Inquest(system, system.solution, scratch).hotSpot(time));
  const times = [0, 1 / 3, 1 / 2, 1].map((fraction) => (fraction === 1 ? time : before + fraction * (time - before)));
  // Without the old values, any finite ones will do to find a term that fails by its place or time alone.
  const state = backup ?? system.newState();
  if (!backup)
    system.compiler.map(
      state.map((y) => [y, ONE]),
      system.grid.nodes,
    )();
  system.wrapPass(state)();
  const inquest = new Inquest(system, state, scratch);
  const cause = `the solution is no longer finite, or has passed 1e150. It blows up, or the steps are too long.${stepLimitHint(stepLimit)}`;
  return (
    inquest.undefinedTerm(times, !!backup) ??
    (backup && hasNoValue ? inquest.fragileTerm(before) : undefined) ??
    new SteppingError(system.problem, time, cause)
  );
}
