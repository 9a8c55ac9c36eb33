import { attempt, type Mistake } from "../../scenario/error.ts";
import { contentKey } from "../../scenario/tableKeys.ts";
import type { Scenario } from "../../scenario/types.ts";
import { customMethodOf, specOf, type Work } from "../state/work.ts";
import { type Comparison, planComparison } from "./comparison.ts";

interface Planned {
  value?: Comparison;
  mistake?: Mistake;
}

let last: { key: string; scenario: Scenario; planned: Planned } | undefined;

/** The comparison that the work asks for. It stays the same object until a setting changes its numbers. */
export function plannedFor(work: Work): Planned {
  const { scenario, view } = work;
  const { time, slice, norm, errorScale, species, ...input } = view.compare;
  const method = specOf(input.method, customMethodOf(work));
  const key = contentKey([input, method]);
  if (last?.key !== key || last.scenario !== scenario)
    last = { key, scenario, planned: attempt(() => planComparison(view.compare, scenario, method)) };
  return last.planned;
}
