import { bytesOf, type Frame } from "../../../simulation/frames.ts";
import type { Attempt } from "../../../simulation/stepControl.ts";

export const HISTORY_MEGABYTES = 256;
const HISTORY_BYTES = HISTORY_MEGABYTES * 2 ** 20;
const MAX_FRAMES = 1500;
const MAX_ATTEMPTS = 3000;

/** Frames in order of time. Their counts of steps run from the start. */
export interface History {
  frames: Frame[];
  attempts: Attempt[];
}

/** How many frames like `frame` fit under the cap. The first, the one on show and the newest always do. */
export function capacity(frame: Frame): number {
  return Math.max(3, Math.min(MAX_FRAMES, Math.floor(HISTORY_BYTES / bytesOf([frame]))));
}

/** The last frame that is not later than `time`. */
export const indexAt = (frames: readonly Frame[], time: number): number =>
  Math.max(
    0,
    frames.findLastIndex((frame) => frame.time <= time * (1 + 1e-12)),
  );

/** Drops frames where they lie closest together, so the whole run stays within reach. Those already seen go first. */
function thinned(frames: Frame[], cursor: number): Frame[] {
  const kept = [...frames];
  while (kept.length > capacity(kept[kept.length - 1])) {
    const shown = indexAt(kept, cursor);
    const gap = (k: number): number => kept[k + 1].time - kept[k - 1].time;
    const droppable = kept
      .slice(1, -1)
      .map((_, k) => k + 1)
      .filter((k) => k !== shown && (k < shown || shown < 2));
    if (droppable.length === 0) break;
    kept.splice(
      droppable.reduce((a, b) => (gap(b) < gap(a) ? b : a)),
      1,
    );
  }
  return kept;
}

export function extended({ frames, attempts }: History, batch: readonly Frame[], cursor: number): History {
  const all = [...frames];
  for (const frame of batch) {
    const { steps = 0, rejected = 0, unsplitSteps = 0, time = -1 } = all.at(-1) ?? {};
    // A run that goes on begins with the frame that it goes on from.
    if (frame.time === time) all.pop();
    all.push({
      ...frame,
      attempts: [],
      steps: steps + frame.steps,
      rejected: rejected + frame.rejected,
      unsplitSteps: unsplitSteps + frame.unsplitSteps,
    });
  }
  const tried = [...attempts, ...batch.flatMap((frame) => frame.attempts)];
  return {
    frames: thinned(all, cursor),
    attempts: tried.length > MAX_ATTEMPTS ? tried.filter((_, k) => k % 2 === 0) : tried,
  };
}

/** The history up to and including `frame`, which replaces the one of its time. */
export function cutAt({ frames, attempts }: History, frame: Frame): History {
  return {
    frames: [...frames.filter(({ time }) => time < frame.time), frame],
    attempts: attempts.filter(({ time }) => time < frame.time),
  };
}
