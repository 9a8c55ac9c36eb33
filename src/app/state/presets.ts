import type { Preset } from "../../scenario/presets/preset.ts";
import { editScenario } from "./edits.ts";
import { readViewState } from "./viewState.ts";
import { changeView, customMethodOf, useWork } from "./work.ts";

/** Replaces the scenario, and shows it as its author meant. The user's own method stays. */
export function openPreset({ scenario, species = 0 }: Pick<Preset, "scenario" | "species">): void {
  const customMethod = customMethodOf(useWork.getState());
  const convergence = { ...useWork.getState().view.convergence, cells: null, steps: null };
  changeView({ customMethod, convergence, explore: { ...readViewState({}).explore, species } });
  editScenario(() => scenario);
}
