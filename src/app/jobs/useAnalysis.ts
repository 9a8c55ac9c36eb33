import type { Analyses } from "../../workers/analyses.ts";
import { type Answer, analyseOnPool } from "../../workers/client.ts";
import { type Job, useJob } from "./useJob.ts";

/** Runs an analysis on a worker whenever its arguments change, or `key` where they are too large to compare. */
export function useAnalysis<K extends keyof Analyses>(
  name: K,
  args: Parameters<Analyses[K]> | undefined,
  key: unknown = args,
): Job<Answer<ReturnType<Analyses[K]>>> {
  return useJob<Answer<ReturnType<Analyses[K]>>>(args ? key : null, ({ signal }) =>
    analyseOnPool(signal, name, ...(args as Parameters<Analyses[K]>)),
  );
}
