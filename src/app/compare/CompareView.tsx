import { Anchor } from "@mantine/core";
import { Fragment, type ReactNode, useMemo, useRef } from "react";
import { describeStepLimit } from "../../analysis/trust/stability.ts";
import { attempt } from "../../scenario/error.ts";
import { contentKey } from "../../scenario/tableKeys.ts";
import { inPlainWords } from "../controls/mistakes.ts";
import { Notice } from "../controls/Notice.tsx";
import { equationsTex } from "../controls/problemTex.ts";
import { Tex } from "../controls/Tex.tsx";
import { Warnings } from "../controls/Warnings.tsx";
import { JobProgress } from "../jobs/JobProgress.tsx";
import { LongStudy } from "../jobs/LongStudy.tsx";
import { useStudy } from "../jobs/useStudy.ts";
import { useStudyWarnings } from "../jobs/useStudyWarnings.ts";
import { changeSection, customMethodOf, specOf, useWork } from "../state/work.ts";
import { CompareControls } from "./CompareControls.tsx";
import { comparedProblem, planComparison } from "./comparison.ts";
import { OrderPlot } from "./OrderPlot.tsx";
import { Stage } from "./Stage.tsx";
import { useRecordings } from "./useRecordings.ts";
import { verdictOf } from "./verdict.ts";
import "./compare.css";

export default function CompareView(): ReactNode {
  const state = useWork(({ view }) => view.compare);
  const scenario = useWork((work) => work.scenario);
  const method = specOf(state.method, useWork(customMethodOf));
  const { time, slice, norm, errorScale, species: _, ...input } = state;
  // biome-ignore lint/correctness/useExhaustiveDependencies: only the settings that change the numbers count.
  const { value: comparison, mistake } = useMemo(
    () => attempt(() => planComparison(state, scenario, method)),
    [contentKey(input), scenario, method],
  );
  const restingTime = useRef<number>(undefined);
  const recordings = useRecordings(comparison, restingTime);
  const study = useStudy(comparison?.plan ?? null);

  // The last curves hold their place, dimmed, until the first new point is in.
  const plotted = useRef({ comparison, curves: study.value });
  if (study.value || study.status !== "running" || !plotted.current.curves)
    plotted.current = { comparison, curves: study.value };
  const shown =
    recordings.value ?? recordings.latest ?? (comparison && { comparison, sides: [{ frames: [] }, { frames: [] }] });
  const verdict =
    comparison && study.value && study.status === "done" ? verdictOf(comparison, study.value, norm) : undefined;
  const offers = [verdict?.sharper ?? [], verdict?.offer ?? []].flat();
  const waiting = study.held
    ? "The orders are not measured yet."
    : study.status === "cancelled"
      ? "Cancelled before the orders were measured."
      : "Measuring the orders…";
  const meter = comparison?.sides[1].meter;

  const stepLimit = (recordings.value?.preview?.[1] ?? recordings.value?.sides[1].frames[0])?.stepLimit;
  const limit =
    comparison && stepLimit !== undefined
      ? describeStepLimit(stepLimit, comparison.end / comparison.level.steps)
      : undefined;
  const warnings = useStudyWarnings(state.pde === "own" ? comparison?.sides[1].request.run : undefined);

  return (
    <div className="view compare">
      <CompareControls state={state} problem={comparedProblem(state, scenario)} comparison={comparison} />
      <div className="headline">
        <p className="equation">{meter && <Tex>{equationsTex(meter.subject.problem, meter.problem)}</Tex>}</p>
        <div role="status" aria-label="What the numbers show">
          <p className="sentence" data-waiting={!verdict}>
            {mistake ? "Nothing to compare." : (verdict?.headline ?? waiting)}
          </p>
          <p className="details">
            {[comparison?.whyUncorrected ?? [], limit ?? [], verdict?.details ?? []].flat().join(" ")}{" "}
            {offers.map(({ label, change }, k) => (
              <Fragment key={label}>
                {k > 0 && " · "}
                <Anchor component="button" inherit onClick={() => changeSection("compare", change)}>
                  {label}
                </Anchor>
              </Fragment>
            ))}
          </p>
        </div>
      </div>
      <LongStudy study={study} />
      <Warnings warnings={warnings} />
      {mistake && <Notice tone="error">{inPlainWords(mistake)}</Notice>}
      {comparison && shown && (
        <Stage
          recordings={shown}
          complete={recordings.status !== "running"}
          stale={!recordings.value}
          state={state}
          restingTime={restingTime}
          orderPlot={
            <OrderPlot
              comparison={plotted.current.comparison ?? comparison}
              curves={plotted.current.curves}
              norm={norm}
              stale={!study.value}
            />
          }
          progress={<JobProgress jobs={[recordings, study]} />}
        />
      )}
    </div>
  );
}
