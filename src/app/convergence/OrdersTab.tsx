import { type ReactNode, useMemo } from "react";
import { cellsText, refinedLevels } from "../../analysis/convergence.ts";
import type { Point } from "../../analysis/errorMeter.ts";
import { studyDoubts } from "../../analysis/orders.ts";
import { type Prediction, predictedOrder } from "../../analysis/prediction.ts";
import { joinedTable, studyTable } from "../../analysis/studyTable.ts";
import { titleOf } from "../../scenario/presets/gallery.ts";
import { NumberTable, Scrolling } from "../controls/NumberTable.tsx";
import { bothRefined } from "../controls/schemes.ts";
import { fluxEdgeCaution } from "../controls/splitting.ts";
import { useOffer } from "../exports/registry.ts";
import { counted, normName } from "../format.ts";
import { useStudy } from "../jobs/useStudy.ts";
import { curveLine, slopeGuides } from "../plots/convergenceLines.ts";
import { Figure } from "../plots/Figure.tsx";
import { LinePlot } from "../plots/LinePlot.tsx";
import { usePlotTheme } from "../plots/theme.ts";
import { useWork } from "../state/work.ts";
import { choiceStyle } from "./curveStyle.ts";
import { Summary } from "./Summary.tsx";
import { equalStepsCaution, ordersSentence } from "./sentences.ts";
import { choiceName, overlayOf, type Setup } from "./setup.ts";

function whyNoPrediction(predictions: Prediction[]): string | undefined {
  return predictions.length && predictions.every(({ whyNone }) => whyNone)
    ? `The paper’s theorem predicts nothing here: ${predictions[0].whyNone}.`
    : undefined;
}

export function OrdersTab({ setup }: { setup: Setup }): ReactNode {
  const { meter, state, space } = setup;
  const { norm, refinement, kind } = state;
  const theme = usePlotTheme();
  const { choices, plan, objections } = useMemo(() => overlayOf(setup), [setup]);
  const study = useStudy(plan.length ? plan : null);
  const curves = study.value;
  const predictions = useMemo(
    () => plan.map(({ variant }) => predictedOrder(meter.problem, variant, { refinement, kind, norm })),
    [plan, meter, refinement, kind, norm],
  );
  const lines = useMemo(() => {
    const abscissa = (point: Point): number => (refinement === "space" ? point.h : point.tau);
    return [
      ...slopeGuides(curves ?? [], norm, abscissa, theme),
      ...choices.map((choice, k) => curveLine(curves?.[k] ?? [], norm, abscissa, choiceStyle(choice, space, theme))),
    ];
  }, [curves, choices, norm, refinement, space, theme]);
  const names = choices.map(choiceName);
  const title = useWork(({ scenario }) => titleOf(scenario));
  useOffer(() =>
    curves
      ? {
          tables: [
            { name: `${title || "Untitled"}: ${kind} errors and orders`, table: joinedTable(names, curves, norm) },
          ],
        }
      : {},
  );
  const places = refinedLevels(setup.level, state.levels, refinement).map(
    (level) => meter.placeOf(level, space)[refinement === "space" ? "h" : "tau"],
  );
  const note = {
    both: bothRefined(space),
    time: `τ halved, on ${cellsText(setup.level.cells)} cells`,
    space: `${space.cluster ? "cells doubled" : "h halved"}, with ${counted(setup.level.steps, "step")}`,
  }[refinement];

  return (
    <>
      <Summary
        setup={setup}
        job={study}
        sentence={curves && ordersSentence(names, curves, norm)}
        details={[
          whyNoPrediction(predictions),
          equalStepsCaution(choices),
          kind !== "space" &&
            fluxEdgeCaution(
              meter.problem,
              plan.map(({ variant }) => variant.method),
            ),
        ]}
        objections={objections}
      />
      <div className="lab-pair">
        <Figure title={`${kind[0].toUpperCase()}${kind.slice(1)} error`} note={note} context={title} className="card">
          <LinePlot
            lines={lines}
            x={{
              title: refinement === "space" ? (space.cluster ? "largest spacing h" : "spacing h") : "step τ",
              log: true,
              range: [places[places.length - 1], places[0]],
            }}
            y={{ title: normName(norm), log: true }}
          />
        </Figure>
        <div className="card study-tables">
          <Scrolling label="Errors and orders">
            {names.map((name, k) => (
              <div key={name}>
                <h3>
                  {name}
                  {predictions[k].order !== undefined && (
                    <span className="quiet">
                      theorem: order {predictions[k].order === 2.25 ? "just below 2.25" : predictions[k].order}
                    </span>
                  )}
                </h3>
                <NumberTable label={name} table={studyTable(curves?.[k] ?? [], norm)} />
                {study.status === "done" &&
                  studyDoubts(curves?.[k] ?? [], norm).map((doubt) => (
                    <p key={doubt} className="doubt">
                      {doubt}
                    </p>
                  ))}
                {curves?.[k].map(
                  (point) =>
                    point?.failure && (
                      <p key={`${point.cells} ${point.steps}`} className="failure">
                        {cellsText(point.cells)} cells, {counted(point.steps, "step")}: {point.failure}
                      </p>
                    ),
                )}
              </div>
            ))}
          </Scrolling>
        </div>
      </div>
    </>
  );
}
