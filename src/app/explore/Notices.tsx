import { memo, type ReactNode } from "react";
import { withVariableSteps } from "../../analysis/trust/remedies.ts";
import { isRootCause, type Warning } from "../../analysis/trust/warning.ts";
import type { SolverSpec } from "../../scenario/types.ts";
import type { StreamFailure } from "../../workers/solver.worker.ts";
import { Notice } from "../controls/Notice.tsx";
import { cureOf, Warnings } from "../controls/Warnings.tsx";

interface Props {
  solver: SolverSpec;
  failure?: StreamFailure;
  warnings: Warning[];
}

export const Notices = memo(({ solver, failure, warnings }: Props): ReactNode => {
  const isExplained = warnings.some(isRootCause);
  const remedies = failure?.isStepping && !isExplained ? withVariableSteps(solver) : [];
  return (
    <div className="notices">
      {failure && (
        <Notice tone="error" cures={remedies.map((remedy) => cureOf(remedy))}>
          {failure.message} The last finite frame is kept.
        </Notice>
      )}
      <Warnings warnings={warnings} />
    </div>
  );
});
