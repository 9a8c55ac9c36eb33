import { type ReactNode, useMemo } from "react";
import type { Curve } from "../../analysis/convergence.ts";
import type { Norm } from "../../analysis/errorMeter.ts";
import { normName, rounded, scientific } from "../format.ts";
import { useStudy } from "../jobs/useStudy.ts";
import { curveLine } from "../plots/convergenceLines.ts";
import { Figure } from "../plots/Figure.tsx";
import { LinePlot } from "../plots/LinePlot.tsx";
import { usePlotTheme } from "../plots/theme.ts";
import { choiceStyle } from "./curveStyle.ts";
import { Summary } from "./Summary.tsx";
import { choiceName, overlayOf, type Setup } from "./setup.ts";

function sentenceOf(names: string[], curves: Curve[], norm: Norm): string | undefined {
  const runs = curves.flatMap((curve, k) =>
    curve.flatMap((point) =>
      point?.status === "ok" ? [{ name: names[k], error: point.error?.[norm] ?? 0, seconds: point.seconds }] : [],
    ),
  );
  if (runs.length === 0) return curves.length ? "No run has an error to weigh against its work." : undefined;
  const best = runs.reduce((a, b) => (b.error < a.error ? b : a));
  const time = best.seconds === undefined ? "" : ` in ${rounded(1000 * best.seconds, 2)} ms`;
  return `The most accurate run is that of ${best.name}: ${scientific(best.error)}${time}.`;
}

export function WorkTab({ setup }: { setup: Setup }): ReactNode {
  const { norm } = setup.state;
  const theme = usePlotTheme();
  const { choices, plan, objections } = useMemo(() => overlayOf(setup), [setup]);
  const study = useStudy(plan.length ? plan : null, true);
  // Drawing would share the processor with the timed runs, so the plots wait for the last of them.
  const curves = study.status === "running" ? undefined : study.value;
  const [byTime, byEvaluations] = useMemo(
    () =>
      (["seconds", "evaluations"] as const).map((cost) =>
        choices.map((choice, k) =>
          curveLine(
            curves?.[k] ?? [],
            norm,
            (point) => point[cost] ?? Number.NaN,
            choiceStyle(choice, setup.space, theme),
          ),
        ),
      ),
    [curves, choices, norm, setup.space, theme],
  );
  const y = { title: normName(norm), log: true };
  const hasUntimed = curves?.flat().some((point) => point?.error && point.seconds === undefined);
  const details = [
    "Each run has the processor to itself, and its set-up is not timed. Lower and further left is better.",
    "An evaluation of f covers the whole grid; linear solves are not counted.",
    ...(hasUntimed ? ["Runs too short for the clock have no time."] : []),
  ];
  return (
    <>
      <Summary
        setup={setup}
        job={study}
        sentence={curves && sentenceOf(choices.map(choiceName), curves, norm)}
        details={details}
        objections={objections}
      />
      <div className="lab-pair even">
        <Figure title="Error against time taken" className="card">
          <LinePlot lines={byTime} x={{ title: "seconds", log: true }} y={y} />
        </Figure>
        <Figure title="Error against evaluations of f" className="card">
          <LinePlot lines={byEvaluations} x={{ title: "evaluations of f", log: true }} y={y} />
        </Figure>
      </div>
    </>
  );
}
