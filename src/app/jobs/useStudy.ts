import { useMemo, useState } from "react";
import { type Curve, runStudy, type StudyCurve } from "../../analysis/convergence.ts";
import { expectedSeconds, expectedStudySeconds, LONG_SECONDS } from "../../analysis/cost.ts";
import { contentKey } from "../../scenario/tableKeys.ts";
import type { Solve } from "../../simulation/measure.ts";
import { problemOf } from "../../simulation/run.ts";
import { measureOnPool, pool } from "../../workers/client.ts";
import { type Job, type JobContext, useJob } from "./useJob.ts";

/** Lets the pictures of a changed input take the workers first. */
const SETTLE_MS = 200;

/** Solves on the pool, and reports progress weighted by what each run is expected to cost. */
export function poolSolver({ signal, progress }: Pick<JobContext<unknown>, "signal" | "progress">): Solve {
  let [planned, done] = [0, 0];
  const problems = new Map<unknown, ReturnType<typeof problemOf>>();
  return async (run, options = {}) => {
    const problem = problems.get(run.problem) ?? problemOf(run);
    problems.set(run.problem, problem);
    const cost = expectedSeconds(problem, run.solver);
    planned += cost;
    let reached = 0;
    const report = (fraction: number): void => {
      done += cost * (fraction - reached);
      reached = fraction;
      progress(done / planned || 0);
    };
    const outcome = await measureOnPool(run, options, signal, report);
    report(1);
    return outcome;
  };
}

export interface Study extends Job<Curve[]> {
  /** Set while a long study waits for the user to start it. */
  held?: { seconds: number; start(): void };
}

/** The curves of `plan`, filling in from coarse to fine. A null plan runs nothing. */
export function useStudy(plan: readonly StudyCurve[] | null, timed = false): Study {
  const key = contentKey(
    plan && [timed, plan.map(({ meter, variant, levels }) => [meter.subject, meter.kind, variant, levels])],
  );
  const [approved, approve] = useState("");
  // biome-ignore lint/correctness/useExhaustiveDependencies: the key stands for the plan.
  const seconds = useMemo(() => expectedStudySeconds(plan ?? []) * (timed ? 2 : 1 / Math.min(3, pool.size)), [key]);
  const isHeld = seconds > LONG_SECONDS && approved !== key;
  const work = (context: JobContext<Curve[]>): Promise<Curve[]> =>
    runStudy(plan ?? [], poolSolver(context), { timed, onPoint: context.publish });
  const job = useJob(plan && !isHeld ? key : null, work, SETTLE_MS);
  return isHeld ? { ...job, held: { seconds, start: () => approve(key) } } : job;
}
