import type { Frame } from "../../simulation/frames.ts";
import { fieldsOf } from "../exports/frameFields.ts";
import type { Offer } from "../exports/registry.ts";
import { type ExploreState, sightOf } from "./pictures/sight.ts";
import type { ShownRun } from "./run/store.ts";

export function offerOf(run: ShownRun, frame: Frame, state: ExploreState): Offer {
  const { name, scale, fieldOf } = sightOf(run, frame, state);
  const { mesh, frames, problem, scenario } = run;
  const panels = [{ name, scale, fields: frames.map(fieldOf) }];
  return {
    fields: fieldsOf(problem, mesh, frame),
    film: {
      title: scenario.title || "Untitled",
      mesh,
      slice: state.slice,
      times: frames.map(({ time }) => time),
      panels,
    },
  };
}
