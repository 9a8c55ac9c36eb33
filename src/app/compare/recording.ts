import { contentKey } from "../../scenario/tableKeys.ts";
import type { Frame } from "../../simulation/frames.ts";
import { streamOnPool } from "../../workers/client.ts";
import type { JobContext } from "../jobs/useJob.ts";
import type { Comparison } from "./comparison.ts";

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

type Listener = Omit<JobContext<Recordings>, "signal">;

async function solveSides(comparison: Comparison, signal: AbortSignal, listener: Listener): Promise<Recordings> {
  let sides: Recording[] = comparison.sides.map(() => ({ frames: [] }));
  const change = (side: number, part: Partial<Recording>): void => {
    sides = sides.with(side, { ...sides[side], ...part });
    listener.progress(Math.min(...sides.map(({ frames }) => (frames.at(-1)?.time ?? 0) / comparison.end)));
    if (sides.every(({ frames, failure }) => frames.length || failure)) listener.publish({ comparison, sides });
  };
  await Promise.all(
    comparison.sides.map(async ({ request }, side) => {
      const take = (batch: Frame[]): void => change(side, { frames: [...sides[side].frames, ...batch] });
      const failure = await streamOnPool(request, signal, take, sides.length);
      change(side, { failure: failure?.message });
    }),
  );
  return { comparison, sides };
}

const keyOf = ({ sides }: Comparison): string => contentKey(sides.map(({ request }) => request));

/** A recording that began before any view asked for it. */
let ahead:
  | { key: string; controller: AbortController; listener: Listener; whole: Promise<Recordings>; soFar?: Recordings }
  | undefined;

/** Resolves once it has ended, in whatever way. */
export async function recordAhead(comparison: Comparison): Promise<void> {
  const controller = new AbortController();
  const listener: Listener = { publish: (soFar) => Object.assign(begun, { soFar }), progress() {} };
  const whole = solveSides(comparison, controller.signal, listener);
  const begun = { key: keyOf(comparison), controller, listener, whole };
  ahead = begun;
  await whole.catch(() => {});
}

export const recordedAhead = (comparison: Comparison): Recordings | undefined =>
  ahead && ahead.key === keyOf(comparison) ? ahead.soFar : undefined;

/** Takes over the recording that began ahead, if that is the one. */
export function record(comparison: Comparison, { signal, ...listener }: JobContext<Recordings>): Promise<Recordings> {
  const begun = ahead;
  ahead = undefined;
  if (begun?.key !== keyOf(comparison)) {
    begun?.controller.abort();
    return solveSides(comparison, signal, listener);
  }
  Object.assign(begun.listener, listener);
  signal.addEventListener("abort", () => begun.controller.abort());
  if (begun.soFar) listener.publish(begun.soFar);
  return begun.whole;
}
