import { ActionIcon } from "@mantine/core";
import { IconRotate } from "@tabler/icons-react";
import { memo, type ReactNode, useMemo, useReducer } from "react";
import type { Mistake } from "../../scenario/error.ts";
import type { Frame } from "../../simulation/frames.ts";
import { inPlainWords } from "../controls/mistakes.ts";
import { Notice } from "../controls/Notice.tsx";
import { Player } from "../controls/Player.tsx";
import { Toggle } from "../controls/pickers.tsx";
import { Explained } from "../controls/Term.tsx";
import { useTicker } from "../controls/useTicker.ts";
import { useOffer } from "../exports/registry.ts";
import { JobProgress } from "../jobs/JobProgress.tsx";
import { momentText } from "../moments.ts";
import { Placeholder } from "../plots/Figure.tsx";
import { Playing } from "../plots/sketch.tsx";
import { useWork } from "../state/work.ts";
import { Notices } from "./Notices.tsx";
import { offerOf } from "./offer.ts";
import { OutputsPanel } from "./outputs/OutputsPanel.tsx";
import { type Outputs, useOutputs } from "./outputs/useOutputs.ts";
import { PictureControls } from "./PictureControls.tsx";
import { brushValueOf, MainPicture } from "./pictures/MainPicture.tsx";
import { LowerPlot, UpperPlot } from "./pictures/SidePlots.tsx";
import { SpaceTime } from "./pictures/SpaceTime.tsx";
import type { ExploreState } from "./pictures/sight.ts";
import { historyMegabytes } from "./run/history.ts";
import { dwellMs } from "./run/pace.ts";
import { solveOn, stopSolving } from "./run/solving.ts";
import { type RunState, type ShownRun, shownFrame, useShownState } from "./run/store.ts";
import { advance, restart, seek, setRunsOn, step, togglePlaying } from "./run/transport.ts";
import { type Trust, useTrust } from "./run/useTrust.ts";
import { remark, sentence, trustSentence } from "./sentences.ts";

const SCRUBBER_STOPS = 1000;

const RunOptions = memo(({ runsOn, start, megabytes }: { runsOn: boolean; start: string; megabytes: number }) => (
  <>
    <ActionIcon
      aria-label={`Start again from ${start}`}
      title={`Start again from ${start}`}
      variant="subtle"
      color="gray"
      onClick={restart}
    >
      <IconRotate size={18} />
    </ActionIcon>
    <Toggle label="Run on past the end" checked={runsOn} onChange={setRunsOn} />
    <span className="history-cap quiet" title="Beyond this, frames that were already shown are thinned evenly.">
      History: {megabytes} MB at most
    </span>
  </>
));

function MistakeNotice({ mistake, hasPicture }: { mistake: Mistake; hasPicture: boolean }): ReactNode {
  return (
    <div className="not-solved">
      <Notice tone="error">
        {hasPicture ? "This is the last good picture. " : ""}
        {inPlainWords(mistake)}
      </Notice>
    </div>
  );
}

/** Says why a formula is not drawn, while the field that marks the mistake is out of sight. */
function OutputMistakes({ state, outputs }: { state: ExploreState; outputs: Outputs }): ReactNode {
  const mistakes = [
    [state.formula, state.quantity === "formula" ? outputs.formula.mistake : undefined] as const,
    [state.arrows, outputs.arrows.mistake] as const,
    ...state.followed.map(({ formula }, k) => [formula, outputs.followed.outcomes[k].mistake] as const),
  ];
  const [text, mistake] = mistakes.find(([, found]) => found) ?? [];
  return (
    mistake && (
      <Notice>
        Under Outputs, “{text}” is not shown. {mistake.reason}
      </Notice>
    )
  );
}

interface Props {
  run: ShownRun;
  frame: Frame;
  trust: Trust;
  runState: RunState;
  mistake?: Mistake;
}

function SolvedStage({ run, frame, trust, runState: { playing, runsOn, status, stale }, mistake }: Props): ReactNode {
  const state = useWork(({ view }) => view.explore);
  const [showsOutputs, onToggleOutputs] = useReducer((shows: boolean) => !shows, false);
  const outputs = useOutputs(run, frame, state, status !== "running" && !stale);
  useOffer(() => (stale ? {} : offerOf(run, frame, state, outputs)));
  const { sight } = outputs;
  const picture = {
    run,
    frame,
    sight,
    outputs,
    state,
    stale: stale || (sight.isEstimate && trust.status === "waiting"),
  };
  const [low, high] = sight.scale.range;
  const { problem, mesh, scenario, failure, frames, until } = run;
  const job = { status, progress: frames[frames.length - 1].time / until, cancel: stopSolving, restart: solveOn };
  return (
    <div className="view explore-stage">
      <PictureControls
        {...{ state, problem, mesh, low, high, showsOutputs, onToggleOutputs }}
        hasError={frame.errors[sight.species] !== undefined}
        hasEstimate={trust.status !== "none"}
        brushValue={brushValueOf(run, sight, state)}
      />
      {showsOutputs && <OutputsPanel run={run} state={state} outputs={outputs} />}
      <div className="explore-headline">
        <p
          className="sentence"
          role="status"
          aria-label="What the numbers show"
          aria-live={playing ? "off" : "polite"}
          data-waiting={stale}
        >
          {sentence(run, frame, sight)}
        </p>
        <p
          className="details trust"
          role="status"
          aria-label="How far to trust them"
          aria-live="off"
          data-status={trust.status}
        >
          {trustSentence(run, trust, frame, sight)}
        </p>
        <p className="details">
          <Explained>{remark(run)}</Explained>
        </p>
        {mistake && <MistakeNotice mistake={mistake} hasPicture />}
      </div>
      <div className="explore-plots" data-dimensions={mesh.cells.length}>
        <Playing value={playing}>
          <MainPicture {...picture} />
          <UpperPlot {...picture} />
          {mesh.cells.length === 1 && <SpaceTime {...picture} />}
          <LowerPlot {...picture} />
        </Playing>
      </div>
      {!showsOutputs && <OutputMistakes state={state} outputs={outputs} />}
      <Notices failure={failure} solver={scenario.solver} warnings={trust.warnings} />
      <Player
        time={frame.time}
        end={until}
        clock={problem}
        stops={SCRUBBER_STOPS}
        playing={playing}
        onToggle={togglePlaying}
        onStep={step}
        onSeek={seek}
      >
        <RunOptions
          runsOn={runsOn}
          start={momentText(problem, 0)}
          megabytes={historyMegabytes(frames[frames.length - 1])}
        />
        <JobProgress jobs={[job]} />
      </Player>
    </div>
  );
}

export function Stage({ mistake }: { mistake?: Mistake }): ReactNode {
  const runState = useShownState();
  const { run: solved, cursor, playing, status } = runState;
  const trust = useTrust(runState);
  const run = useMemo(() => solved && { ...solved, estimated: trust.estimated }, [solved, trust.estimated]);
  const frame = shownFrame(runState);
  useTicker(playing, run ? dwellMs(run, cursor, status === "done") : 0, advance);
  if (run && frame) return <SolvedStage {...{ run, frame, trust, runState, mistake }} />;
  return (
    <div className="view explore-stage">
      {mistake ? <MistakeNotice mistake={mistake} hasPicture={false} /> : <Placeholder>Solving…</Placeholder>}
    </div>
  );
}
