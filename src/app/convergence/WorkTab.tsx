import { type ReactNode, useMemo } from "react";
import type { Curve } from "../../analysis/convergence.ts";
import type { Norm } from "../../analysis/errorMeter.ts";
import { normName, rounded, scientific } from "../format.ts";
import { useStudy } from "../jobs/useStudy.ts";
import { curveLine } from "../plots/convergenceLines.ts";
import { Figure } from "../plots/Figure.tsx";
import { LinePlot } from "../plots/LinePlot.tsx";
import { usePlotTheme } from "../plots/theme.ts";
import { Summary } from "./Summary.tsx";
import { choiceName, choiceStyle, overlayOf, type Setup } from "./setup.ts";

/** Browsers coarsen their clock to about this, so a shorter time says nothing. */
const CLOCK_SECONDS = 1e-4;

function sentenceOf(names: string[], curves: Curve[], norm: Norm): string | undefined {
  const runs = curves.flatMap((curve, k) =>
    curve.flatMap((point) =>
      point?.status === "ok" ? [{ name: names[k], error: point.error?.[norm] ?? 0, seconds: point.seconds ?? 0 }] : [],
    ),
  );
  if (runs.length === 0) return curves.length ? "No run has an error to weigh against its work." : undefined;
  const best = runs.reduce((a, b) => (b.error < a.error ? b : a));
  return `The most accurate run is that of ${best.name}: ${scientific(best.error)} in ${rounded(1000 * best.seconds, 2)} ms.`;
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
            (point) => Math.max(point[cost] ?? 0, CLOCK_SECONDS),
            choiceStyle(choice, theme),
          ),
        ),
      ),
    [curves, choices, norm, theme],
  );
  const y = { title: normName(norm), log: true };
  const details = [
    "Each run has the processor to itself, and counts its best time without the set-up. Lower and further left is better.",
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
        <Figure title="Error against evaluations of f" note="linear solves are not counted" className="card">
          <LinePlot lines={byEvaluations} x={{ title: "evaluations of f on the whole grid", log: true }} y={y} />
        </Figure>
      </div>
    </>
  );
}
