import { bytesOf, type Frame } from "../../../simulation/frames.ts";
import type { Attempt } from "../../../simulation/stepControl.ts";

const MEGABYTE = 2 ** 20;
const USUAL_BYTES = 64 * MEGABYTE;
/** Large frames get up to this much, to keep enough of them for a film. */
const [FILM_FRAMES, MOST_BYTES] = [64, 256 * MEGABYTE];
const MAX_FRAMES = 1500;
const MAX_ATTEMPTS = 3000;

/** What curves against time need of a frame. It outlasts the frame's fields. */
export type Summary = Pick<Frame, "time" | "statistics">;

/** Frames in order of time. Their counts of steps run from the start. */
export interface History {
  frames: Frame[];
  summaries: Summary[];
  attempts: Attempt[];
}

export const NO_HISTORY: History = { frames: [], summaries: [], attempts: [] };

/** The first frame, the one on show and the newest are kept whatever their size. */
function budgetFor(frame: Frame): number {
  const bytes = bytesOf([frame]);
  return Math.max(3 * bytes, USUAL_BYTES, Math.min(FILM_FRAMES * bytes, MOST_BYTES));
}

/** The most that a history of frames like `frame` takes. */
export const historyMegabytes = (frame: Frame): number => Math.ceil(budgetFor(frame) / MEGABYTE);

/** How many frames like `frame` are kept. */
export const capacity = (frame: Frame): number => Math.min(MAX_FRAMES, Math.floor(budgetFor(frame) / bytesOf([frame])));

/** The last frame that is not later than `time`. */
export const indexAt = (frames: readonly Summary[], time: number): number =>
  Math.max(
    0,
    frames.findLastIndex((frame) => frame.time <= time * (1 + 1e-12)),
  );

/**
 * Whether the solver may go on. Once the history fills up, it keeps only a little ahead of the cursor, and leaves
 * the rest of the room to the past.
 */
export function hasRoom({ frames }: History, cursor: number): boolean {
  const room = capacity(frames[0]);
  return frames.length < 0.75 * room || frames.length - 1 - indexAt(frames, cursor) < room / 4;
}

/** Drops entries where they lie closest together, so the whole run stays within reach. Those already seen go first. */
function thin(list: Summary[], limit: number, cursor: number): void {
  const gap = (k: number): number => list[k + 1].time - list[k - 1].time;
  while (list.length > limit) {
    const shown = indexAt(list, cursor);
    let closest: number | undefined;
    for (let k = 1; k < (shown < 2 ? list.length - 1 : shown); k++)
      if (k !== shown && (closest === undefined || gap(k) < gap(closest))) closest = k;
    if (closest === undefined) return;
    list.splice(closest, 1);
  }
}

const summaryOf = ({ time, statistics }: Frame): Summary => ({ time, statistics });

export function extended(history: History, batch: readonly Frame[], cursor: number): History {
  const [frames, summaries] = [[...history.frames], [...history.summaries]];
  for (const frame of batch) {
    const { steps = 0, rejected = 0, unsplitSteps = 0, time = -1 } = frames.at(-1) ?? {};
    // A run that goes on begins with the frame that it goes on from.
    if (frame.time === time) for (const list of [frames, summaries]) list.pop();
    frames.push({
      ...frame,
      attempts: [],
      steps: steps + frame.steps,
      rejected: rejected + frame.rejected,
      unsplitSteps: unsplitSteps + frame.unsplitSteps,
    });
    summaries.push(summaryOf(frame));
  }
  thin(frames, capacity(frames[frames.length - 1]), cursor);
  thin(summaries, MAX_FRAMES, Infinity);
  const tried = [...history.attempts, ...batch.flatMap((frame) => frame.attempts)];
  return { frames, summaries, attempts: tried.length > MAX_ATTEMPTS ? tried.filter((_, k) => k % 2 === 0) : tried };
}

/** The history up to and including `frame`, which replaces the one of its time. */
export function cutAt({ frames, summaries, attempts }: History, frame: Frame): History {
  const isEarlier = ({ time }: { time: number }): boolean => time < frame.time;
  return {
    frames: [...frames.filter(isEarlier), frame],
    summaries: [...summaries.filter(isEarlier), summaryOf(frame)],
    attempts: attempts.filter(isEarlier),
  };
}
