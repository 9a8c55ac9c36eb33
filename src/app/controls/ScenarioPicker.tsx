import type { ReactNode } from "react";
import { PRESETS, presetById, presetOf, titleOf } from "../../scenario/presets/gallery.ts";
import { openPreset } from "../state/presets.ts";
import { useWork } from "../state/work.ts";
import { Picker } from "./pickers.tsx";

const MAX_TITLE = 36;

/** The scenario that Explore edits, or a preset to put in its place. */
export function ScenarioPicker(): ReactNode {
  const scenario = useWork((work) => work.scenario);
  const preset = presetOf(scenario);
  const own = preset ? [] : [["", titleOf(scenario)?.slice(0, MAX_TITLE) || "Your scenario"] as const];
  const options = [...own, ...PRESETS.map(({ id, scenario: { title = id } }) => [id, title] as const)];
  return (
    <Picker
      label="Scenario"
      value={preset?.id ?? ""}
      options={options}
      onChange={(id) => id && openPreset(presetById(id))}
    />
  );
}
