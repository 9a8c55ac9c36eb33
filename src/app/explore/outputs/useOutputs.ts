import type { Frame } from "../../../simulation/frames.ts";
import { type ExploreState, type Sight, sightOf } from "../pictures/sight.ts";
import type { ShownRun } from "../run/store.ts";
import { type FollowedCurves, useFollowed } from "./useFollowed.ts";
import { AS_VECTOR, type Formula, type Outcome, useFormula } from "./useFormula.ts";
import { type ProbeCurve, useProbe } from "./useProbe.ts";
import { useShownFormula } from "./useShownFormula.ts";

/** All that is drawn from a run's frames. */
export interface Outputs {
  sight: Sight;
  formula: Outcome;
  arrows: Formula;
  followed: FollowedCurves;
  probe: ProbeCurve;
}

/** `isSolved` once no more frames will come. */
export function useOutputs(run: ShownRun, frame: Frame, state: ExploreState, isSolved: boolean): Outputs {
  const { shown, ...formula } = useShownFormula(run, frame, state);
  const sight = sightOf(run, frame, state, shown);
  return {
    sight,
    formula,
    arrows: useFormula(run, run.mesh.cells.length > 1 ? state.arrows : "", AS_VECTOR),
    followed: useFollowed(run, state, isSolved),
    probe: useProbe(run, sight, state, isSolved),
  };
}
