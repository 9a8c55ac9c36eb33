import type { Frame } from "../../simulation/frames.ts";
import { streamOnPool } from "../../workers/client.ts";
import { type Job, useJob } from "../jobs/useJob.ts";
import type { Comparison } from "./comparison.ts";

export interface Recording {
  frames: Frame[];
  failure?: string;
}

/** The frames of both sides, with the comparison that they belong to. */
export interface Recordings {
  comparison: Comparison;
  sides: Recording[];
}

export function useRecordings(comparison: Comparison | undefined): Job<Recordings> {
  return useJob<Recordings>(
    comparison?.sides.map(({ request }) => request) ?? null,
    async ({ signal, publish, progress }) => {
      const planned = comparison as Comparison;
      let sides: Recording[] = planned.sides.map(() => ({ frames: [] }));
      const change = (side: number, part: Partial<Recording>): void => {
        sides = sides.with(side, { ...sides[side], ...part });
        progress(Math.min(...sides.map(({ frames }) => (frames.at(-1)?.time ?? 0) / planned.end)));
        if (sides.every(({ frames, failure }) => frames.length || failure)) publish({ comparison: planned, sides });
      };
      await Promise.all(
        planned.sides.map(async ({ request }, side) => {
          const failure = await streamOnPool(request, signal, (batch) =>
            change(side, { frames: [...sides[side].frames, ...batch] }),
          );
          change(side, { failure: failure?.message });
        }),
      );
      return { comparison: planned, sides };
    },
  );
}
