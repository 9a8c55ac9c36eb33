import { useMemo } from "react";
import type { Assessment } from "../../../analysis/trust/assessment.ts";
import type { Course } from "../../../analysis/trust/course.ts";
import { underminesEstimate, type Warning } from "../../../analysis/trust/warning.ts";
import { hull, type Interval, join } from "../../../formula/interval.ts";
import { isSameProblem } from "../../../scenario/presets/gallery.ts";
import type { Frame } from "../../../simulation/frames.ts";
import type { CheckRequest } from "../../../workers/checks.ts";
import { checkOnPool } from "../../../workers/client.ts";
import { useJob } from "../../jobs/useJob.ts";
import { type Estimated, estimatedFrom, momentsAmong } from "./estimated.ts";
import type { RunState, ShownRun } from "./store.ts";

/** The picture comes first: a check waits this long, so that a moving slider starts none. */
const SETTLE_MS = 250;
const NONE: Warning[] = [];

export interface Trust {
  warnings: Warning[];
  estimated?: Estimated;
  /** `waiting` for the run or its companions; `void` if a warning undermines the estimate; `none` if none will come. */
  status: "waiting" | "known" | "void" | "none";
}

interface Checked {
  scenario: ShownRun["scenario"];
  times: number[];
  assessment?: Assessment;
}

function courseOf(frames: readonly Frame[]): Course {
  const ranges = frames.map(({ statistics }) => statistics.map(({ min, max }): Interval => hull(min, max)));
  return {
    initial: ranges[0],
    extent: ranges.reduce((all, one) => all.map((range, s) => join(range, one[s]))),
    wasAbrupt: frames.some(({ wasAbrupt }) => wasAbrupt),
    unsplitSteps: frames[frames.length - 1].unsplitSteps,
    stepLimit: frames[0].stepLimit,
  };
}

function requestFor({ scenario, frames, failure, alteredAt }: ShownRun, isOver: boolean): CheckRequest {
  const [run, { stepLimit }] = [{ problem: scenario.problem, solver: scenario.solver }, frames[0]];
  if (!isOver || alteredAt !== undefined) return { run, stage: "started", stepLimit };
  if (failure) return { run, stage: "failed", time: failure.time ?? 0, stepLimit };
  const moments = momentsAmong(frames).map(({ time, steps, values }) => ({ time, steps, values }));
  return { run, stage: "finished", course: courseOf(frames), moments };
}

/** The warnings of the run on show, and its error estimate once it has ended. */
export function useTrust({ run, status, stale }: RunState): Trust {
  const isOver = status === "done";
  const isAltered = run?.alteredAt !== undefined;
  const input =
    run && !stale ? [run.scenario.problem, run.scenario.solver, isAltered, isOver && !isAltered && run.until] : null;
  const { value, latest } = useJob<Checked>(
    input,
    async ({ signal }) => {
      const request = requestFor(run as ShownRun, isOver);
      const times = request.stage === "finished" ? request.moments.map(({ time }) => time) : [];
      return { scenario: (run as ShownRun).scenario, times, assessment: await checkOnPool(request, signal) };
    },
    SETTLE_MS,
  );
  // While a slider moves, what was found for its last value holds the place. Nothing outlives its problem or settings.
  const isKin = ({ scenario }: Checked): boolean =>
    !!run &&
    isSameProblem(scenario.problem, run.scenario.problem) &&
    JSON.stringify(scenario.solver) === JSON.stringify(run.scenario.solver);
  const shown = value ?? (latest && isKin(latest) ? latest : undefined);
  const estimated = useMemo(() => shown?.assessment && estimatedFrom(shown.times, shown.assessment), [shown]);
  const warnings = shown?.assessment?.warnings ?? NONE;
  if (isAltered || run?.failure || status === "cancelled") return { warnings, status: "none" };
  if (!value || !isOver) return { warnings, estimated, status: "waiting" };
  if (warnings.some(underminesEstimate)) return { warnings, estimated, status: "void" };
  return { warnings, estimated, status: estimated ? "known" : "none" };
}
