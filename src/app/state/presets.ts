import type { Preset } from "../../scenario/presets/preset.ts";
import { dimensionsOf } from "../../scenario/settings.ts";
import { replaceWork } from "./edits.ts";
import { readViewState } from "./viewState.ts";
import { customMethodOf, useWork } from "./work.ts";

/** Replaces the scenario, and shows it as its author meant. The user's own method stays. */
export function openPreset({
  scenario,
  species = 0,
  ...preset
}: Pick<Preset, "scenario" | "species" | "explore">): void {
  const work = useWork.getState();
  const compare = work.view.compare.pde === "own" ? { ...work.view.compare, species, time: null } : work.view.compare;
  const convergence = { ...work.view.convergence, species, cells: null, steps: null, schemes: null };
  const { explore } = readViewState({ explore: { species, ...preset.explore } });
  const stability = { ...work.view.stability, parts: dimensionsOf(scenario.problem) };
  replaceWork({
    scenario,
    view: {
      ...work.view,
      customMethod: customMethodOf(work),
      exactChoice: null,
      compare,
      convergence,
      explore,
      stability,
    },
  });
}
