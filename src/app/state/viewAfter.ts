import { isSameProblem } from "../../scenario/presets/gallery.ts";
import { dimensionsOf } from "../../scenario/settings.ts";
import type { ProblemSpec } from "../../scenario/types.ts";
import { equationTexts } from "./definitionEdits.ts";
import { fieldNames } from "./drafts.ts";
import type { ViewState } from "./viewState.ts";

/** The name that a table goes by after an edit. One that is gone keeps its name, since it may come back. */
function tableAfter(
  name: string | null,
  { tables: from = {} }: ProblemSpec,
  { tables: to = {} }: ProblemSpec,
): string | null {
  if (name === null || Object.hasOwn(to, name)) return name;
  return Object.keys(to).find((other) => to[other] === from[name]) ?? name;
}

/** The views' settings, without those that made sense only for the problem before an edit. Sliders change none. */
export function viewAfter(view: ViewState, before: ProblemSpec, after: ProblemSpec): ViewState {
  if (isSameProblem(before, after)) return view;
  const [from, to] = [fieldNames(before), fieldNames(after)];
  const follow = (species: number): number =>
    from.length === to.length ? species : Math.max(0, to.indexOf(from[Math.min(species, from.length - 1)]));
  const { compare, explore, convergence, stability } = view;
  const isNewEquation = equationTexts(before).join() !== equationTexts(after).join();
  const dimensions = dimensionsOf(after);
  return {
    ...view,
    compare: compare.pde === "own" ? { ...compare, species: follow(compare.species), time: null } : compare,
    explore: {
      ...explore,
      species: follow(explore.species),
      range: explore.range === "fixed" ? "run" : explore.range,
      brushValue: null,
      measured: tableAfter(explore.measured, before, after),
      probeAt: explore.probeAt?.length === dimensions ? explore.probeAt : null,
      // At t = 0 every equation looks the same.
      time: isNewEquation && explore.time === 0 ? null : explore.time,
    },
    convergence: { ...convergence, species: follow(convergence.species), cells: null, steps: null },
    stability: dimensions === dimensionsOf(before) ? stability : { ...stability, parts: dimensions },
  };
}
