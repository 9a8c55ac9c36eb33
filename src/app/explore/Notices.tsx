import { memo, type ReactNode, useMemo } from "react";
import { describeFinding, describeStepLimit, type Finding, findings, hasRandomStart } from "../../analysis/notices.ts";
import { cellsText } from "../../analysis/studyTable.ts";
import { methodOf } from "../../methods/catalogue.ts";
import { MAX_VALUES } from "../../scenario/limits.ts";
import type { Problem } from "../../scenario/problem.ts";
import { valueCount } from "../../scenario/settings.ts";
import type { SolverSpec } from "../../scenario/types.ts";
import type { StreamFailure } from "../../workers/solver.worker.ts";
import { type Cure, Notice } from "../controls/Notice.tsx";
import { rounded } from "../format.ts";
import { editProblem, editSolver } from "../state/edits.ts";
import { without } from "./editor/problemEdits.ts";
import { STARTING_TOLERANCE } from "./editor/SolverSettings.tsx";

function variableSteps(solver: SolverSpec): Cure[] {
  const method = methodOf(solver.method).hasEstimate ? solver.method : "amf3-radau";
  const label = method === solver.method ? "Use variable steps" : "Use AMF₃ with variable steps";
  return solver.steps ? [{ label, apply: () => editSolver({ method, tolerance: STARTING_TOLERANCE }) }] : [];
}

function curesFor(finding: Finding, problem: Problem, solver: SolverSpec): Cure[] {
  switch (finding.kind) {
    case "peclet": {
      const { cells } = finding;
      // Beyond a tenth of the limit, the cure would take longer than anyone waits.
      return cells && valueCount(problem, cells) < MAX_VALUES / 10
        ? [{ label: `Use ${cellsText(cells)} cells`, apply: () => editSolver({ cells }) }]
        : [];
    }
    case "corner":
      return variableSteps(solver);
    case "coupled":
      return [{ label: "Use AMF₃", apply: () => editSolver({ method: "amf3-radau" }) }];
    case "uncorrected":
      return [{ label: "Turn the correction on", apply: () => editSolver({ boundaryCorrection: true }) }];
    case "inexact": {
      const { species, where } = finding;
      const manufacture = {
        label: "Add the source that makes it exact",
        apply: () => editProblem((old) => ({ ...old, manufactured: true })),
      };
      const remove = (): void =>
        editProblem((old) => ({
          ...old,
          manufactured: false,
          initial: { [species]: old.exact?.[species] ?? "0", ...old.initial },
          exact: without(old.exact, species),
        }));
      const adopt = (): void =>
        editProblem((old) =>
          where === "initial value"
            ? { ...old, initial: without(old.initial, species) }
            : { ...old, boundary: { ...old.boundary, [species]: { all: "dirichlet" } } },
        );
      const mend =
        where === "equation"
          ? manufacture
          : { label: `Take the ${where === "initial value" ? where : "boundary values"} from it`, apply: adopt };
      return [mend, { label: "Remove it", apply: remove }];
    }
  }
}

export const leavesRipples = ({ axes }: Problem, { method, steps }: SolverSpec): boolean =>
  axes.length > 1 && steps !== undefined && !["radau", "rkc2", "euler"].includes(String(method));

interface Props {
  problem: Problem;
  solver: SolverSpec;
  failure?: StreamFailure;
  stepLimit?: number;
  spikeAt?: number;
}

export const Notices = memo(({ problem, solver, failure, stepLimit, spikeAt }: Props): ReactNode => {
  const found = useMemo(() => findings(problem, solver), [problem, solver]);
  const isRough = hasRandomStart(problem) || found.some(({ kind }) => kind === "corner");
  const tau = problem.end / (solver.steps ?? 1);
  const safeSteps = Math.ceil(problem.end / (stepLimit ?? 1) - 1e-9);
  const isTooLong = stepLimit !== undefined && safeSteps > (solver.steps ?? 0);
  return (
    <div className="notices">
      {failure && (
        <Notice tone="error" cures={failure.isStepping ? variableSteps(solver) : []}>
          {failure.message} The last finite frame is kept.
        </Notice>
      )}
      {spikeAt !== undefined && solver.steps && (
        <Notice tone="warning" cures={variableSteps(solver)}>
          The solution spikes near t = {rounded(spikeAt)}. Equal steps may have passed over a blow-up, and what follows
          would then be meaningless.
        </Notice>
      )}
      {stepLimit !== undefined && (
        <Notice
          tone={isTooLong ? "warning" : "note"}
          cures={isTooLong ? [{ label: `Use ${safeSteps} steps`, apply: () => editSolver({ steps: safeSteps }) }] : []}
        >
          {describeStepLimit(stepLimit, tau)}
        </Notice>
      )}
      {found.map((finding) => (
        <Notice
          key={describeFinding(finding)}
          tone={finding.kind === "inexact" ? "warning" : "note"}
          cures={curesFor(finding, problem, solver)}
        >
          {describeFinding(finding)}
        </Notice>
      ))}
      {isRough && leavesRipples(problem, solver) && (
        <Notice cures={variableSteps(solver)}>
          Splitting does not damp the finest ripples of a rough start. With long equal steps they linger: that is the
          method, not the equation.
        </Notice>
      )}
    </div>
  );
});
