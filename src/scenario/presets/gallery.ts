import type { Scenario } from "../types.ts";
import { HEAT_PRESETS } from "./heat.ts";
import { UNIT_SQUARE } from "./paper.ts";
import { type Preset, scenario } from "./preset.ts";
import { REACTION_PRESETS } from "./reactions.ts";
import { TRANSPORT_PRESETS } from "./transport.ts";

export const GALLERY: Record<string, Preset[]> = {
  Diffusion: HEAT_PRESETS,
  "Reactions and patterns": REACTION_PRESETS,
  Advection: TRANSPORT_PRESETS,
};

export const PRESETS: Preset[] = Object.values(GALLERY).flat();

export function presetById(id: string): Preset {
  const found = PRESETS.find((preset) => preset.id === id);
  if (!found) throw new Error(`There is no preset "${id}".`);
  return found;
}

/** The preset that a scenario still is, whatever its settings. */
export const presetOf = ({ title, problem }: Scenario): Preset | undefined =>
  PRESETS.find(
    (preset) =>
      preset.scenario.title === title && preset.scenario.problem.equations.join() === problem.equations.join(),
  );

export const BLANK_SCENARIO = scenario(
  "Untitled",
  { domain: UNIT_SQUARE, equations: ["u_t = 0"], initial: { u: "0" }, boundary: { u: { all: "u_n = 0" } }, end: 1 },
  { cells: 64, steps: 100 },
);
