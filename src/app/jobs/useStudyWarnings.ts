import type { Assessment } from "../../analysis/trust/assessment.ts";
import type { Warning } from "../../analysis/trust/warning.ts";
import type { Run } from "../../simulation/run.ts";
import { checkOnPool } from "../../workers/client.ts";
import { useJob } from "./useJob.ts";

/** Lets the pictures of a changed input take the workers first. */
const SETTLE_MS = 150;

/** What is doubtful in a study around `run`, whatever its methods. */
export function useStudyWarnings(run?: Run): Warning[] {
  const job = useJob<Assessment | undefined>(
    run ?? null,
    ({ signal }) => checkOnPool({ run: run as Run, stage: "study" }, signal),
    SETTLE_MS,
  );
  return job.value?.warnings ?? [];
}
