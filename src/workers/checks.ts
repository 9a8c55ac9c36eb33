import { type Assessment, assess, causesOfFailure, studyWarnings, warningsOf } from "../analysis/trust/assessment.ts";
import type { Course, Moment } from "../analysis/trust/course.ts";
import { caseOf } from "../analysis/trust/warning.ts";
import { longWork } from "../analysis/trust/work.ts";
import type { Pause, Run } from "../simulation/run.ts";

/** How far a run has come, and so what can be said of it. */
export type CheckRequest = { run: Run } & (
  | { stage: "study" }
  | { stage: "started"; stepLimit?: number }
  | { stage: "failed"; time: number; stepLimit?: number }
  | { stage: "finished"; course: Course; moments: Moment[] }
);

export async function check(request: CheckRequest, pause: Pause): Promise<Assessment> {
  const given = caseOf(request.run);
  switch (request.stage) {
    case "study":
      return { warnings: studyWarnings(given) };
    case "started":
      return { warnings: [...longWork(given), ...warningsOf(given, request.stepLimit)] };
    case "failed":
      return { warnings: await causesOfFailure(given, request.time, request.stepLimit, pause) };
    case "finished":
      return assess(given, request.course, request.moments, { estimate: true, pause });
  }
}
