import { type RefObject, useRef } from "react";
import { expectedSeconds } from "../../analysis/cost.ts";
import { contentKey } from "../../scenario/tableKeys.ts";
import type { Frame, FrameRequest } from "../../simulation/frames.ts";
import { streamOnPool } from "../../workers/client.ts";
import { type Job, type JobContext, useJob } from "../jobs/useJob.ts";
import type { Comparison } from "./comparison.ts";

/** A run that is quicker than this may be solved twice, to answer a slider sooner. */
const QUICK_SECONDS = 0.04;

export interface Recording {
  frames: Frame[];
  failure?: string;
}

/** The frames of both sides, with the comparison that they belong to. */
export interface Recordings {
  comparison: Comparison;
  sides: Recording[];
  /** The frame of each side at the resting time. While it is set, `sides` are still those of the last input. */
  preview?: Frame[];
}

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

async function record(
  comparison: Comparison,
  { signal, publish, progress }: JobContext<Recordings>,
): Promise<Recordings> {
  let sides: Recording[] = comparison.sides.map(() => ({ frames: [] }));
  const change = (side: number, part: Partial<Recording>): void => {
    sides = sides.with(side, { ...sides[side], ...part });
    progress(Math.min(...sides.map(({ frames }) => (frames.at(-1)?.time ?? 0) / comparison.end)));
    if (sides.every(({ frames, failure }) => frames.length || failure)) publish({ comparison, sides });
  };
  await Promise.all(
    comparison.sides.map(async ({ request }, side) => {
      const failure = await streamOnPool(request, signal, (batch) =>
        change(side, { frames: [...sides[side].frames, ...batch] }),
      );
      change(side, { failure: failure?.message });
    }),
  );
  return { comparison, sides };
}

/** `restingTime` holds the time of the frame on show, unless playback is running. */
export function useRecordings(
  comparison: Comparison | undefined,
  restingTime: RefObject<number | undefined>,
): Job<Recordings> {
  const complete = useRef<Recordings>(undefined);
  return useJob<Recordings>(comparison?.sides.map(({ request }) => request) ?? null, async (context) => {
    const [planned, before, time] = [comparison as Comparison, complete.current, restingTime.current];
    const preview = before && time ? await previewOf(planned, before, time, context.signal) : undefined;
    if (before && preview) context.publish({ comparison: planned, sides: before.sides, preview }, true);
    else complete.current = undefined;
    complete.current = await record(planned, preview ? { ...context, publish() {} } : context);
    return complete.current;
  });
}
