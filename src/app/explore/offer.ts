import { titleOf } from "../../scenario/presets/gallery.ts";
import type { Frame } from "../../simulation/frames.ts";
import { fieldsOf } from "../exports/frameFields.ts";
import type { Offer } from "../exports/registry.ts";
import { momentText } from "../moments.ts";
import { type ExploreState, sightOf } from "./pictures/sight.ts";
import type { ShownRun } from "./run/store.ts";

export function offerOf(run: ShownRun, frame: Frame, state: ExploreState): Offer {
  const { name, scale, fieldOf } = sightOf(run, frame, state);
  const { mesh, frames, problem, scenario, estimated } = run;
  const panels = [{ name, scale, fields: frames.map(fieldOf) }];
  const estimates = problem.species.flatMap((one, s) => {
    const time = estimated?.at(frame.time, s)?.time;
    return estimated && time
      ? [
          {
            name: `Estimated error of ${one.name} at ${momentText(problem, time, 6)}`,
            mesh,
            values: estimated.mapAt(time, s, mesh.cells),
          },
        ]
      : [];
  });
  return {
    fields: [...fieldsOf(problem, mesh, frame), ...estimates],
    film: {
      title: titleOf(scenario) || "Untitled",
      mesh,
      slice: state.slice,
      times: frames.map(({ time }) => time),
      clock: problem,
      panels,
    },
  };
}
