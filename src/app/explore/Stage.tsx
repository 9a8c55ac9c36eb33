import { ActionIcon } from "@mantine/core";
import { IconRotate } from "@tabler/icons-react";
import { memo, type ReactNode, useMemo } from "react";
import { spikeTime } from "../../analysis/growth.ts";
import type { Mistake } from "../../scenario/error.ts";
import { presetOf } from "../../scenario/presets/gallery.ts";
import type { Frame } from "../../simulation/frames.ts";
import { inPlainWords } from "../controls/mistakes.ts";
import { Notice } from "../controls/Notice.tsx";
import { Player } from "../controls/Player.tsx";
import { Toggle } from "../controls/pickers.tsx";
import { useTicker } from "../controls/useTicker.ts";
import { useOffer } from "../exports/registry.ts";
import { rounded, scientific } from "../format.ts";
import { JobProgress } from "../jobs/JobProgress.tsx";
import { Placeholder } from "../plots/Figure.tsx";
import { useWork } from "../state/work.ts";
import { leavesRipples, Notices } from "./Notices.tsx";
import { offerOf } from "./offer.ts";
import { PictureControls } from "./PictureControls.tsx";
import { brushValueOf, MainPicture } from "./pictures/MainPicture.tsx";
import { LowerPlot, UpperPlot } from "./pictures/SidePlots.tsx";
import { SpaceTime } from "./pictures/SpaceTime.tsx";
import { sightOf } from "./pictures/sight.ts";
import { HISTORY_MEGABYTES } from "./run/history.ts";
import { solveOn, stopSolving } from "./run/solving.ts";
import { type ShownRun, shownFrame, useRun } from "./run/store.ts";
import { advance, restart, seek, setRunsOn, step, togglePlaying } from "./run/transport.ts";

const MAX_RATE = 40;
const SHORTEST_SECONDS = 3;
const SCRUBBER_STOPS = 1000;

function sentence({ problem }: ShownRun, { time, statistics }: Frame, species: number): string {
  const { min, max, mean, error } = statistics[species];
  // A mean that cancels to round-off is zero, whatever its digits say.
  const shownMean = Math.abs(mean) < 1e-13 * Math.max(-min, max) ? 0 : mean;
  const errorText = error ? ` and RMS error ${scientific(error.rms)}` : "";
  return `At t = ${rounded(time, 4)}, ${problem.species[species].name} runs from ${rounded(min)} to ${rounded(max)}, with mean ${rounded(shownMean)}${errorText}.`;
}

function remark({ scenario, problem, alteredAt, painted }: ShownRun): string | undefined {
  if (alteredAt === undefined) return presetOf(scenario)?.lookFor;
  const ripples =
    painted && leavesRipples(problem, scenario.solver)
      ? " Ripples that linger come from splitting with equal steps."
      : "";
  return `${painted ? "Painted" : "Changed"} at t = ${rounded(alteredAt)}: errors are hidden, and links start again from t = 0.${ripples}`;
}

const RunOptions = memo(({ runsOn }: { runsOn: boolean }) => (
  <>
    <ActionIcon
      aria-label="Start again from t = 0"
      title="Start again from t = 0"
      variant="subtle"
      color="gray"
      onClick={restart}
    >
      <IconRotate size={18} />
    </ActionIcon>
    <Toggle label="Run on past the end" checked={runsOn} onChange={setRunsOn} />
    <span className="history-cap quiet" title="Beyond this, frames that were already shown are thinned evenly.">
      History: {HISTORY_MEGABYTES} MB at most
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

export function Stage({ mistake }: { mistake?: Mistake }): ReactNode {
  const runState = useRun();
  const state = useWork(({ view }) => view.explore);
  const { run, playing, runsOn, status, stale } = runState;
  const frame = shownFrame(runState);
  const frameCount = run?.scenario.solver.steps ?? (status === "done" ? run?.frames.length : undefined) ?? Infinity;
  const spikeAt = useMemo(() => (run && run.alteredAt === undefined ? spikeTime(run.frames) : undefined), [run]);
  useTicker(playing, Math.min(MAX_RATE, frameCount / SHORTEST_SECONDS), advance);
  useOffer(() => (run && frame && !stale ? offerOf(run, frame, state) : {}));
  if (!run || !frame) {
    return (
      <div className="view explore-stage">
        {mistake ? <MistakeNotice mistake={mistake} hasPicture={false} /> : <Placeholder>Solving…</Placeholder>}
      </div>
    );
  }

  const sight = sightOf(run, frame, state);
  const picture = { run, frame, sight, state, stale };
  const [low, high] = sight.scale.range;
  const { problem, mesh, scenario, failure, frames, until } = run;
  const job = { status, progress: frames[frames.length - 1].time / until, cancel: stopSolving, restart: solveOn };
  return (
    <div className="view explore-stage">
      <PictureControls
        {...{ state, problem, mesh, low, high }}
        hasError={frame.errors[sight.species] !== undefined}
        brushValue={brushValueOf(run, sight, state)}
      />
      <div className="explore-headline">
        <p
          className="sentence"
          role="status"
          aria-label="What the numbers show"
          aria-live={playing ? "off" : "polite"}
          data-waiting={stale}
        >
          {sentence(run, frame, sight.species)}
        </p>
        <p className="details">{remark(run)}</p>
        {mistake && <MistakeNotice mistake={mistake} hasPicture />}
      </div>
      <div className="explore-plots" data-dimensions={mesh.cells.length}>
        <MainPicture {...picture} />
        <UpperPlot {...picture} />
        {mesh.cells.length === 1 && <SpaceTime {...picture} />}
        <LowerPlot {...picture} />
      </div>
      <Notices {...{ problem, failure }} solver={scenario.solver} stepLimit={frames[0].stepLimit} spikeAt={spikeAt} />
      <Player
        time={frame.time}
        end={until}
        stops={SCRUBBER_STOPS}
        playing={playing}
        onToggle={togglePlaying}
        onStep={step}
        onSeek={seek}
      >
        <RunOptions runsOn={runsOn} />
        <JobProgress jobs={[job]} />
      </Player>
    </div>
  );
}
