import { Button } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { MAX_EVALUATIONS } from "../../../analysis/race.ts";
import { readProblem } from "../../../scenario/problem.ts";
import { Notice } from "../../controls/Notice.tsx";
import { NumberTable, Scrolling } from "../../controls/NumberTable.tsx";
import { Picker } from "../../controls/pickers.tsx";
import { equationsTex } from "../../controls/problemTex.ts";
import { Explained } from "../../controls/Term.tsx";
import { Tex } from "../../controls/Tex.tsx";
import { useOffer } from "../../exports/registry.ts";
import { powerOfTen } from "../../format.ts";
import { JobProgress } from "../../jobs/JobProgress.tsx";
import { type Job, useJob } from "../../jobs/useJob.ts";
import { poolSolver } from "../../jobs/useStudy.ts";
import { Figure, Placeholder } from "../../plots/Figure.tsx";
import { RACES, type RaceId } from "../../state/viewState.ts";
import { changeSection } from "../../state/work.ts";
import { heatCharts, summaryChart } from "./charts.ts";
import { CELLS, COURSES, type CourseId, TARGETS } from "./courses.ts";
import { DotPlot } from "./DotPlot.tsx";
import { correctionSurcharge, type Race, runAllRaces, runRace } from "./running.ts";
import { type Heat, heatSentence, roughNote, type Surcharge, surchargeSentence, TIE } from "./standings.ts";
import { raceTable, summaryTable } from "./tables.ts";
import "./race.css";

const RULES = `On ${CELLS}² cells, each method takes the fewest equal steps that bring its RMS time error down to the target; BDF may take a tolerance instead. One gives up if it would need over ${MAX_EVALUATIONS.toLocaleString("en")} evaluations of f. Times are this machine’s, without set-up, and within a factor of ${TIE} they tie.`;

function Rules({ heats = [] }: { heats?: Heat[] }): ReactNode {
  const warning = roughNote(heats);
  return (
    <>
      {warning && <Notice tone="warning">{warning}</Notice>}
      <p className="details">{RULES}</p>
    </>
  );
}

function Headline({ job, sentence, equation }: { job: Job<unknown>; sentence?: string; equation?: string }): ReactNode {
  return (
    <div className="race-headline">
      {equation && (
        <p className="equation">
          <Tex>{equation}</Tex>
        </p>
      )}
      <JobProgress jobs={[job]} />
      <p className="sentence" role="status" aria-label="What the numbers show" data-waiting={!sentence}>
        <Explained>{sentence ?? (job.status === "cancelled" ? "The race was cancelled." : "Racing…")}</Explained>
      </p>
    </div>
  );
}

function OneRace({ id }: { id: CourseId }): ReactNode {
  const { name, problem } = COURSES[id];
  const equation = useMemo(() => equationsTex(problem, readProblem(problem)), [problem]);
  // Nothing is drawn before the end, since drawing would share the processor with the timed runs.
  const job = useJob<{ heats: Heat[]; surcharge?: Surcharge }>(id, async ({ signal, progress }) => {
    const solve = poolSolver({ signal, progress() {} });
    const heats = await runRace(id, solve, progress);
    return { heats, surcharge: id === "moving" ? await correctionSurcharge(solve) : undefined };
  });
  const { heats, surcharge } = job.value ?? {};
  useOffer(() => (heats ? { tables: [{ name: `Race: ${name}`, table: raceTable(heats) }] } : {}));
  const charts = useMemo(() => heats && heatCharts(heats), [heats]);
  const sentence = heats?.map(heatSentence).join(" ");
  return (
    <>
      <Headline job={job} sentence={sentence} equation={equation} />
      <div className="race-heats">
        {TARGETS.map((target, k) => (
          <Figure
            key={target}
            title={`Time to an error of ${powerOfTen(target)}`}
            note={k ? "high accuracy" : "low accuracy"}
            context={`${name}, ${CELLS}² cells, RMS time error`}
            className="card"
          >
            {charts ? <DotPlot chart={charts[k]} /> : <Placeholder>No times yet.</Placeholder>}
          </Figure>
        ))}
      </div>
      {surcharge && <p className="race-surcharge">{surchargeSentence(surcharge)}</p>}
      <Rules heats={heats} />
    </>
  );
}

function AllRaces(): ReactNode {
  const job = useJob<Race[]>("all", ({ signal, progress }) =>
    runAllRaces(poolSolver({ signal, progress() {} }), progress),
  );
  const chart = useMemo(() => job.value && summaryChart(job.value), [job.value]);
  const table = job.value && summaryTable(job.value);
  useOffer(() => (table ? { tables: [{ name: "Which method when", table }] } : {}));
  return (
    <>
      <Headline
        job={job}
        sentence={table && "The quickest methods on this machine, and how the best AMF method fares."}
      />
      <div className="race-heats race-summary">
        <div className="card">
          {table && (
            <Scrolling label="Results">
              <NumberTable label="Which method when" table={table} />
            </Scrolling>
          )}
        </div>
        <Figure title="AMF against the best rival" note="right is slower" context={`${CELLS}² cells`} className="card">
          {chart ? <DotPlot chart={chart} /> : <Placeholder>No times yet.</Placeholder>}
        </Figure>
      </div>
      <Rules heats={job.value?.flatMap(({ heats }) => heats)} />
    </>
  );
}

export default function RaceView({ race }: { race: RaceId }): ReactNode {
  return (
    <div className="view race">
      <section className="controls" aria-label="Settings">
        <div className="control-row">
          <Picker
            label="Race"
            value={race}
            options={RACES.map((id) => [id, id === "all" ? "All the results" : COURSES[id].name])}
            onChange={(id) => changeSection("compare", { race: id })}
          />
          <Button variant="subtle" size="compact-sm" onClick={() => changeSection("compare", { race: null })}>
            Back to fixed and moving data
          </Button>
        </div>
      </section>
      {race === "all" ? <AllRaces /> : <OneRace id={race} />}
    </div>
  );
}
