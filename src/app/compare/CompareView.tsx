import { Anchor } from "@mantine/core";
import { Fragment, type ReactNode, useRef } from "react";
import { inPlainWords } from "../controls/mistakes.ts";
import { Notice } from "../controls/Notice.tsx";
import { onDemand } from "../controls/onDemand.tsx";
import { Explained } from "../controls/Term.tsx";
import { Warnings } from "../controls/Warnings.tsx";
import { JobProgress } from "../jobs/JobProgress.tsx";
import { LongStudy } from "../jobs/LongStudy.tsx";
import { useStudy } from "../jobs/useStudy.ts";
import { useStudyWarnings } from "../jobs/useStudyWarnings.ts";
import { changeSection, useWork } from "../state/work.ts";
import { CompareControls } from "./CompareControls.tsx";
import { comparedProblem } from "./comparison.ts";
import { Equation } from "./Equation.tsx";
import { introduction, stepLimitNote } from "./notes.ts";
import { OrderPlot } from "./OrderPlot.tsx";
import { plannedFor } from "./planned.ts";
import { Stage } from "./Stage.tsx";
import { useRecordings } from "./useRecordings.ts";
import { verdictOf } from "./verdict.ts";
import "./compare.css";

const RaceView = onDemand("The race", () => import("./race/RaceView.tsx"));

function TwoSides(): ReactNode {
  const state = useWork(({ view }) => view.compare);
  const scenario = useWork((work) => work.scenario);
  const { value: planned, mistake } = useWork(plannedFor);
  const { norm } = state;
  // While an equation is half typed, the last one that could be read holds the place.
  const isTyped = state.pde === "typed";
  const readable = useRef(planned);
  if (planned || !isTyped) readable.current = planned;
  const comparison = readable.current;
  const restingTime = useRef<number>(undefined);
  const recordings = useRecordings(comparison, restingTime);
  // The very first pictures have the processor to themselves.
  const study = useStudy((recordings.latest && comparison?.plan) ?? null);

  // The last curves hold their place, dimmed, until the first new point is in.
  const plotted = useRef({ comparison, curves: study.value });
  if (study.value || study.status !== "running" || !plotted.current.curves)
    plotted.current = { comparison, curves: study.value };
  const shown =
    recordings.value ?? recordings.latest ?? (comparison && { comparison, sides: [{ frames: [] }, { frames: [] }] });
  const verdict = planned && study.value && study.status === "done" ? verdictOf(planned, study.value, norm) : undefined;
  const offers = [verdict?.sharper ?? [], verdict?.offer ?? []].flat();
  const unsolved = comparison ? "These are the last good pictures." : "Nothing to compare.";
  const waiting = study.held
    ? "The orders are not measured yet."
    : (recordings.latest ? study : recordings).status === "cancelled"
      ? "Cancelled before the orders were measured."
      : "Measuring the orders…";

  const firstFrames = recordings.value?.preview ?? recordings.value?.sides.map(({ frames }) => frames.at(0)) ?? [];
  const limit =
    planned &&
    stepLimitNote(
      planned,
      firstFrames.map((frame) => frame?.stepLimit),
      !!verdict && study.value?.flat().some((point) => point?.failure),
    );
  const details = [planned?.whyUncorrected ?? [], limit ?? [], verdict?.details ?? []].flat();
  const warnings = useStudyWarnings(state.pde === "own" || isTyped ? planned?.sides[1].request.run : undefined);

  return (
    <div className="view compare">
      <CompareControls state={state} problem={comparedProblem(state, scenario)} comparison={comparison} />
      <div className="headline">
        <Equation state={state} comparison={comparison} mistake={mistake} />
        <div role="status" aria-label="What the numbers show">
          <p className="sentence" data-waiting={!verdict}>
            <Explained>{mistake ? unsolved : (verdict?.headline ?? waiting)}</Explained>
          </p>
          <p className="details">
            <span className="introduction">
              <Explained>{introduction(state).join(" ")}</Explained>
            </span>{" "}
            {details.join(" ")}{" "}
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
      {/* A remedy would change the scenario, which a typed equation is no part of. */}
      <Warnings warnings={isTyped ? warnings.map((warning) => ({ ...warning, remedies: [] })) : warnings} />
      {mistake && !isTyped && <Notice tone="error">{inPlainWords(mistake)}</Notice>}
      {comparison && shown && (
        <Stage
          recordings={shown}
          complete={recordings.status !== "running"}
          stale={!recordings.value || !planned}
          state={state}
          restingTime={restingTime}
          orderPlot={
            <OrderPlot
              comparison={plotted.current.comparison ?? comparison}
              curves={plotted.current.curves}
              norm={norm}
              stale={!study.value || !planned}
            />
          }
          progress={<JobProgress jobs={[recordings, study]} />}
        />
      )}
    </div>
  );
}

export default function CompareView(): ReactNode {
  const race = useWork(({ view }) => view.compare.race);
  return race ? <RaceView race={race} /> : <TwoSides />;
}
