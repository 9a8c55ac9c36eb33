import { Button, Progress } from "@mantine/core";
import type { ReactNode } from "react";
import type { Job } from "./useJob.ts";

type Watched = Pick<Job<unknown>, "status" | "progress" | "cancel" | "restart">;

/** One bar for several jobs. It keeps its place when idle, and shows only for work that lasts. */
export function JobProgress({ jobs }: { jobs: Watched[] }): ReactNode {
  const running = jobs.filter(({ status }) => status === "running");
  const cancelled = jobs.filter(({ status }) => status === "cancelled");
  const each = (chosen: Watched[], action: "cancel" | "restart") => (): void => {
    for (const job of chosen) job[action]();
  };
  return (
    <div className="job-progress" data-status={running.length ? "running" : cancelled.length ? "cancelled" : "done"}>
      {running.length > 0 && (
        <div className="job-running">
          <Progress
            aria-label="Progress"
            value={100 * Math.min(...running.map(({ progress }) => progress))}
            size="sm"
          />
          <Button variant="default" size="compact-sm" onClick={each(running, "cancel")}>
            Cancel
          </Button>
        </div>
      )}
      {running.length === 0 && cancelled.length > 0 && (
        <div>
          <span className="quiet">Cancelled</span>
          <Button variant="default" size="compact-sm" onClick={each(cancelled, "restart")}>
            Run again
          </Button>
        </div>
      )}
    </div>
  );
}
