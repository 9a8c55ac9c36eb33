import { useMemo, useRef } from "react";
import type { Assessment } from "../../../analysis/trust/assessment.ts";
import type { Course } from "../../../analysis/trust/course.ts";
import { underminesEstimate, type Warning } from "../../../analysis/trust/warning.ts";
import { hull, type Interval, join } from "../../../formula/interval.ts";
import { isSameProblem } from "../../../scenario/presets/gallery.ts";
import { contentKey } from "../../../scenario/tableKeys.ts";
import type { Scenario } from "../../../scenario/types.ts";
import type { CheckRequest } from "../../../workers/checks.ts";
import { checkOnPool } from "../../../workers/client.ts";
import { useJob } from "../../jobs/useJob.ts";
import { type Estimated, estimatedFrom, momentsAmong } from "./estimated.ts";
import type { History } from "./history.ts";
import type { RunState, ShownRun } from "./store.ts";

/** The picture comes first: a check waits this long, so that a moving slider starts none. */
const SETTLE_MS = 250;

export interface Trust {
  warnings: Warning[];
  estimated?: Estimated;
  /** `waiting` for the run or its companions; `void` if a warning undermines the estimate; `none` if none will come. */
  status: "waiting" | "known" | "void" | "none";
}

interface Checked {
  scenario: Scenario;
  times: number[];
  assessment?: Assessment;
}

function courseOf({ frames, summaries }: History): Course {
  const ranges = summaries.map(({ statistics }) => statistics.map(({ min, max }): Interval => hull(min, max)));
  return {
    initial: ranges[0],
    extent: ranges.reduce((all, one) => all.map((range, s) => join(range, one[s]))),
    wasAbrupt: frames.some(({ wasAbrupt }) => wasAbrupt),
    unsplitSteps: frames[frames.length - 1].unsplitSteps,
    stepLimit: frames[0].stepLimit,
  };
}

function finalRequest(shown: ShownRun): CheckRequest {
  const { scenario: run, frames, failure } = shown;
  if (failure) return { run, stage: "failed", time: failure.time ?? 0, stepLimit: frames[0].stepLimit };
  const moments = momentsAmong(frames).map(({ time, steps, values }) => ({ time, steps, values }));
  return { run, stage: "finished", course: courseOf(shown), moments };
}

/**
 * Checks `run` whenever it changes while `isDue`. While a slider moves, what was found for its last value holds
 * the place, and is not `isCurrent`. Nothing outlives its problem or its settings.
 */
function useCheck(
  run: ShownRun | undefined,
  isDue: boolean,
  requestFor: (run: ShownRun) => CheckRequest,
  isUrgent: boolean,
): { checked?: Checked; isCurrent: boolean } {
  const isKin = (other?: Scenario): boolean =>
    !!run &&
    !!other &&
    isSameProblem(other.problem, run.scenario.problem) &&
    JSON.stringify(other.solver) === JSON.stringify(run.scenario.solver);
  const asked = useRef<Scenario>(undefined);
  const { value, latest } = useJob<Checked>(
    run && isDue ? [contentKey(run.scenario.problem), run.scenario.solver, run.until] : null,
    async ({ signal }) => {
      const { scenario } = run as ShownRun;
      const waits = !isUrgent || isKin(asked.current);
      asked.current = scenario;
      if (waits) await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
      signal.throwIfAborted();
      const request = requestFor(run as ShownRun);
      const times = request.stage === "finished" ? request.moments.map(({ time }) => time) : [];
      return { scenario, times, assessment: await checkOnPool(request, signal) };
    },
  );
  return { checked: value ?? (isKin(latest?.scenario) ? latest : undefined), isCurrent: value !== undefined };
}

/** The warnings of the run on show, and its error estimate once it has ended. */
export function useTrust({ run, status, stale, slowness }: RunState): Trust {
  const isAltered = run?.alteredAt !== undefined;
  const early = useCheck(
    run,
    !stale,
    ({ scenario, frames }) => ({ run: scenario, stage: "started", stepLimit: frames[0].stepLimit }),
    true,
  ).checked;
  const final = useCheck(run, !stale && status === "done" && !isAltered, finalRequest, false);
  const hasNoEstimate = isAltered || status === "cancelled";
  const late = hasNoEstimate ? undefined : final.checked;
  const estimated = useMemo(() => late?.assessment && estimatedFrom(late.times, late.assessment), [late]);
  const pace = status === "running" ? slowness : undefined;
  const warnings = useMemo(() => {
    // A suspicion waits for the estimate that may clear it, unless that is far off.
    const isDue = ({ kind, weight }: Warning): boolean =>
      pace ? kind !== "long" : hasNoEstimate || weight !== "suspicion";
    return [
      ...(pace ? [pace] : []),
      ...(late?.assessment?.warnings ?? early?.assessment?.warnings.filter(isDue) ?? []),
    ];
  }, [late, early, hasNoEstimate, pace]);
  if (hasNoEstimate || run?.failure) return { warnings, status: "none" };
  if (!final.isCurrent) return { warnings, estimated, status: "waiting" };
  if (warnings.some(underminesEstimate)) return { warnings, estimated, status: "void" };
  return { warnings, estimated, status: "known" };
}
