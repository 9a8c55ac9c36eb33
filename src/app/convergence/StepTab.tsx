import { type ReactNode, useMemo } from "react";
import { cellsText } from "../../analysis/convergence.ts";
import { counted, rounded } from "../format.ts";
import { useAnalysis } from "../jobs/useAnalysis.ts";
import { StepPictures } from "./StepPictures.tsx";
import { Stepper } from "./Stepper.tsx";
import { Summary } from "./Summary.tsx";
import { choiceName, objectionTo, type Setup, schemeIn, singleStepRun, stageIn, whyNotAmf } from "./setup.ts";
import { type Stepping, stopWords, walkOf } from "./stepWords.ts";
import "./step.css";

export function StepTab({ setup }: { setup: Setup }): ReactNode {
  const { state, meter, level } = setup;
  const { single } = state;
  // One analysis holds both variants, so the switch answers at once.
  const choice = { ...single, correction: false };
  const objection = objectionTo(setup, choice) ?? whyNotAmf(setup);
  const species = Math.min(state.species, meter.problem.species.length - 1);
  const stage = objection ? 0 : stageIn(setup);
  const job = useAnalysis("insideStep", objection ? undefined : [singleStepRun(setup, choice), species, stage]);
  const found = objection ? undefined : job.latest?.value;
  const stale = !job.value;
  // biome-ignore lint/correctness/useExhaustiveDependencies: a stale result keeps the problem and the method that it came from.
  const source = useMemo(() => {
    const scheme = found && schemeIn(setup);
    return found && scheme && { found, scheme, problem: meter.problem };
  }, [found]);
  const stepping = useMemo(
    (): Stepping | undefined => source && { ...source, isCorrected: single.correction },
    [source, single.correction],
  );
  const stops = stepping && walkOf(stepping).stops;
  const at = Math.min(state.stop, (stops?.length ?? 1) - 1);
  const [sentence, details] = stepping && stops && !stale ? stopWords(stops[at], stepping) : [];
  const objections = [objection ?? job.value?.failure ?? []].flat();
  const whose = [
    meter.problem.species.length > 1 && meter.problem.species[species].name,
    stops?.[at].phase !== "result" && `stage ${stage + 1}`,
  ];
  const grid = `${cellsText(level.cells)} cells, the first of ${counted(level.steps, "step")}`;
  return (
    <div className="inside-step">
      {objections.length === 0 && (
        <div className="stepper">{stepping && <Stepper stepping={stepping} at={at} single={single} />}</div>
      )}
      <Summary setup={setup} job={job} sentence={sentence} details={[details]} objections={objections} />
      {stepping && (
        <StepPictures
          stepping={stepping}
          at={at}
          whose={whose.filter(Boolean).join(", ")}
          context={`${choiceName(single)}, ${grid}, τ = ${rounded(meter.problem.end / level.steps)}`}
          slice={state.slice}
          stale={stale}
        />
      )}
    </div>
  );
}
