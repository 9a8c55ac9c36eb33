import type { ReactNode } from "react";
import { magnitude } from "../../analysis/complex.ts";
import { modeCount, type Spectrum } from "../../analysis/spectrum.ts";
import type { MethodSpec, SolverSpec } from "../../scenario/types.ts";
import { listed } from "../../simulation/wording.ts";
import { methodName } from "../controls/MethodPicker.tsx";
import { Explained } from "../controls/Term.tsx";
import { counted, fixed, rounded } from "../format.ts";
import { JobProgress } from "../jobs/JobProgress.tsx";
import { Figure, Placeholder } from "../plots/Figure.tsx";
import { customMethodOf, specOf, useWork } from "../state/work.ts";
import { drawnNote } from "./drawnNotes.ts";
import { mixedDetails, mixedSentence } from "./mixedSentences.ts";
import { drawnFunction, REAL_RANGE, type StabilityState } from "./planes.ts";
import { StabilityControls } from "./StabilityControls.tsx";
import { angleText, StabilityMap } from "./StabilityMap.tsx";
import { type Facts, useFacts, useSpectrum } from "./useFacts.ts";
import "./stability.css";

interface Shown extends Facts {
  name: string;
  spec: MethodSpec;
}

/** Enough digits to tell a value from 1, and from 0. */
const nearOne = (size: number): string =>
  size >= 0.01 && size < 10
    ? fixed(size, Math.abs(size - 1) < 1e-12 ? 0 : Math.max(3, 1 - Math.floor(Math.log10(Math.abs(size - 1)))))
    : rounded(size);

function sentenceOf(state: StabilityState, shown: Shown[]): string | undefined {
  if (shown.length === 0) return "Neither method applies here.";
  if (state.plane === "mixed") return mixedSentence(state, shown);
  if (state.plane === "real") {
    const stiff = [-(10 ** REAL_RANGE[1]), 0] as const;
    const sizes = shown.map(
      ({ name, spec }) => `${nearOne(magnitude(drawnFunction(spec, state)([stiff, stiff])))} for ${name}`,
    );
    return `Where both parts are very stiff, |R| is ${listed(sizes)}.`;
  }
  if (shown.some(({ wedge }) => wedge === undefined)) return undefined;
  const verdicts = shown.map(
    ({ name, wedge }) =>
      `${name} is stable in ${typeof wedge === "number" ? `a wedge of ${angleText(wedge)}` : "no wedge"}`,
  );
  return `With ${counted(state.parts, "part")}, ${listed(verdicts)}.`;
}

function detailsOf(spectrum: Spectrum | string, shown: Shown[], { differences = "central2" }: SolverSpec): string {
  if (typeof spectrum === "string") return `The scenario’s τλ cannot be shown: ${spectrum}.`;
  const sizes = shown.flatMap(({ name, growth }) =>
    growth === undefined ? [] : [`${nearOne(growth)} for ${name}${growth > 1 + 1e-12 ? ", which grows" : ""}`],
  );
  const parts = counted(spectrum.parts.length, "part");
  const subject = differences === "central2" ? "The scenario" : `With ${differences}, the scenario`;
  return sizes.length
    ? `${subject} has ${parts} and ${counted(modeCount(spectrum), "mode")}. The largest |R| over them is ${sizes.join("; ")}.`
    : "";
}

export default function StabilityView(): ReactNode {
  const state = useWork(({ view }) => view.stability);
  const scenario = useWork((work) => work.scenario);
  const custom = useWork(customMethodOf);
  const found = useSpectrum(scenario);
  const isMixed = state.plane === "mixed";
  const spectrum = state.overlay && !isMixed && typeof found !== "string" ? found : undefined;
  const specs = state.methods.map((choice) => specOf(choice, custom));
  const facts = [useFacts(specs[0], state, scenario, spectrum), useFacts(specs[1], state, scenario, spectrum)];
  const sides: Shown[] = facts.map((known, k) => ({ ...known, spec: specs[k], name: methodName(state.methods[k]) }));
  const named = sides.filter(({ objection, name }, k) => !objection && (k === 0 || name !== sides[0].name));
  const sentence = sentenceOf(state, named);
  const details = [
    isMixed ? mixedDetails(state) : state.overlay && detailsOf(found, named, scenario.solver),
    ...[...new Set(state.methods)].map((choice) => drawnNote(choice, state)),
  ];
  return (
    <div className="view">
      <StabilityControls state={state} spectrum={spectrum} />
      <div className="summary" data-plane={state.plane}>
        <div role="status" aria-label="What the numbers show">
          <p className="sentence" data-waiting={!sentence}>
            <Explained>
              {sentence ?? `Searching for the ${isMixed ? "largest stable correlation" : "widest stable wedge"}…`}
            </Explained>
          </p>
          <p className="details">
            <Explained>{details.filter(Boolean).join(" ")}</Explained>
          </p>
        </div>
        <JobProgress jobs={facts.flatMap(({ jobs }) => jobs)} />
      </div>
      <div className="stability-maps long-captions">
        {sides.map(({ name, spec, objection, wedge }, k) => (
          <Figure
            key={k ? "right" : "left"}
            title={`|R| of ${name}`}
            note="blue is damped, red grows, the line is |R| = 1"
            className="card"
          >
            {objection ? (
              <Placeholder>{objection}</Placeholder>
            ) : (
              <StabilityMap spec={spec} state={state} wedge={wedge} spectrum={spectrum} />
            )}
          </Figure>
        ))}
      </div>
    </div>
  );
}
