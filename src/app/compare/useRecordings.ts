import { type RefObject, useMemo, useRef } from "react";
import { expectedSeconds } from "../../analysis/cost.ts";
import { contentKey } from "../../scenario/tableKeys.ts";
import type { Frame, FrameRequest } from "../../simulation/frames.ts";
import { streamOnPool } from "../../workers/client.ts";
import { type Job, useJob } from "../jobs/useJob.ts";
import type { Comparison } from "./comparison.ts";
import { type Recordings, record, recordedAhead } from "./recording.ts";

/** A run that is quicker than this may be solved twice, to answer a slider sooner. */
const QUICK_SECONDS = 0.04;

const withoutParameters = ({ sides }: Comparison): string =>
  contentKey(
    sides.map(({ request }) => {
      const { run } = request;
      return { ...request, run: { ...run, problem: { ...run.problem, parameters: undefined } } };
    }),
  );

/** Most of a quick run's time goes into its frames. So after a slider has moved, the one on show is computed first. */
async function previewOf(
  comparison: Comparison,
  before: Recordings,
  time: number,
  signal: AbortSignal,
): Promise<Frame[] | undefined> {
  const [{ meter, request }] = comparison.sides;
  const isSliderMove =
    withoutParameters(comparison) === withoutParameters(before.comparison) && comparison.end === before.comparison.end;
  if (
    !isSliderMove ||
    request.against !== "exact" ||
    expectedSeconds(meter.problem, request.run.solver) > QUICK_SECONDS
  )
    return undefined;
  const lastFrame = async (whole: FrameRequest): Promise<Frame[]> => {
    let last: Frame[] = [];
    const failure = await streamOnPool({ ...whole, count: 1, until: time }, signal, (batch) => {
      last = batch.slice(-1);
    });
    return failure ? [] : last;
  };
  const frames = (await Promise.all(comparison.sides.map((side) => lastFrame(side.request)))).flat();
  return frames.length === comparison.sides.length ? frames : undefined;
}

/** `restingTime` holds the time of the frame on show, unless playback is running. */
export function useRecordings(
  comparison: Comparison | undefined,
  restingTime: RefObject<number | undefined>,
): Job<Recordings> {
  const complete = useRef<Recordings>(undefined);
  const job = useJob<Recordings>(comparison?.sides.map(({ request }) => request) ?? null, async (context) => {
    const [planned, before, time] = [comparison as Comparison, complete.current, restingTime.current];
    const preview = before && time ? await previewOf(planned, before, time, context.signal) : undefined;
    if (before && preview) context.publish({ comparison: planned, sides: before.sides, preview }, true);
    else complete.current = undefined;
    complete.current = await record(planned, preview ? { ...context, publish() {} } : context);
    return complete.current;
  });
  // Until the job has reported, the frames that were solved ahead stand for it.
  const isNew = !job.latest;
  const ahead = useMemo(() => comparison && isNew && recordedAhead(comparison), [comparison, isNew]);
  return ahead ? { ...job, value: ahead, latest: ahead } : job;
}
