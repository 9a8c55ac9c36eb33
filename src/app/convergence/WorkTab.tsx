import { type ReactNode, useMemo } from "react";
import type { Curve } from "../../analysis/convergence.ts";
import { cellsText } from "../../analysis/convergence.ts";
import { workTable } from "../../analysis/studyTable.ts";
import { hasRepeats, timingNoise } from "../../analysis/workPrecision.ts";
import { titleOf } from "../../scenario/presets/gallery.ts";
import { useOffer } from "../exports/registry.ts";
import { normName, powerOfTen, rounded } from "../format.ts";
import { useStudy } from "../jobs/useStudy.ts";
import { curveLine } from "../plots/convergenceLines.ts";
import { Figure } from "../plots/Figure.tsx";
import { LinePlot } from "../plots/LinePlot.tsx";
import { usePlotTheme } from "../plots/theme.ts";
import { useWork } from "../state/work.ts";
import { choiceStyle } from "./curveStyle.ts";
import { Summary } from "./Summary.tsx";
import { equalStepsCaution, SAME_TIME, workSentence } from "./sentences.ts";
import { choiceName, isByTolerance, levelsOf, overlayOf, type Setup } from "./setup.ts";

/** One line for each curve that has a failed run. */
const failuresOf = (names: string[], curves: Curve[]): string[] =>
  curves.flatMap((curve, k) => {
    const failed = curve.filter((point) => point?.failure);
    return failed.length ? `${names[k]}: ${failed.length} of ${curve.length} runs failed. ${failed[0]?.failure}` : [];
  });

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
  const names = choices.map(choiceName);
  const title = useWork(({ scenario }) => titleOf(scenario));
  useOffer(() =>
    curves
      ? { tables: [{ name: `${title || "Untitled"}: errors and work`, table: workTable(names, curves, norm) }] }
      : {},
  );
  const powers = levelsOf(setup).map(({ tolerances }) => powerOfTen(tolerances?.own ?? 1));
  const byTolerance = isByTolerance(setup.state);
  const context = [`${setup.meter.kind} error`, byTolerance && `${cellsText(setup.level.cells)} cells`, title]
    .filter(Boolean)
    .join(", ");
  const noise = timingNoise(curves ?? []);
  const details = [
    byTolerance
      ? `Time errors, for tolerances from ${powers[0]} to ${powers.at(-1)}. The paper cites such a race; these are our own versions of its rivals, with BDF for VODPK.`
      : equalStepsCaution(choices),
    byTolerance && curves?.some(hasRepeats) && "Equal errors mean that the longest step allowed binds.",
    "Runs take turns, and set-up is not timed. Products with the Jacobian count as evaluations, and sweeps do not.",
    hasUntimed && "Runs too short for the clock have no time.",
    noise > SAME_TIME && `The machine was busy: some times are off by at least a factor of ${rounded(noise, 2)}.`,
  ];
  return (
    <>
      <Summary
        setup={setup}
        job={study}
        sentence={curves && workSentence(names, curves, norm)}
        details={details}
        objections={[...objections, ...failuresOf(names, curves ?? [])]}
      />
      <div className="lab-pair even">
        <Figure title="Error against time taken" context={context} className="card">
          <LinePlot lines={byTime} x={{ title: "seconds", log: true }} y={y} />
        </Figure>
        <Figure title="Error against evaluations of f" context={context} className="card">
          <LinePlot lines={byEvaluations} x={{ title: "evaluations of f", log: true }} y={y} />
        </Figure>
      </div>
    </>
  );
}
