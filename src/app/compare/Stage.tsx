import { type ReactNode, type RefObject, useMemo } from "react";
import { explodes } from "../../analysis/growth.ts";
import { timeAt } from "../../scenario/clock.ts";
import type { Frame } from "../../simulation/frames.ts";
import { Player } from "../controls/Player.tsx";
import { fieldsOf } from "../exports/frameFields.ts";
import { useOffer } from "../exports/registry.ts";
import { normName } from "../format.ts";
import { timeSpan } from "../moments.ts";
import { type ColourScale, logScale, roundRange, signedScale } from "../plots/colours.ts";
import { Figure } from "../plots/Figure.tsx";
import { LinePlot } from "../plots/LinePlot.tsx";
import { Playing } from "../plots/sketch.tsx";
import { usePlotTheme } from "../plots/theme.ts";
import type { CompareState } from "./comparison.ts";
import { sideStyles } from "./OrderPlot.tsx";
import type { Recordings } from "./recording.ts";
import { SidePanel, sideTitle } from "./SidePanel.tsx";
import { usePlayback } from "./usePlayback.ts";

/** Ranges over the whole run, so that colours hold still during playback. One that blows up gets a range for each frame. */
function scalesOf(
  runs: Frame[][],
  species: number,
  errorScale: CompareState["errorScale"],
): { value: ColourScale; error: ColourScale }[] {
  const statistics = runs.map((frames) => frames.map((frame) => frame.statistics[species]));
  const peaks = statistics.map((list) => Math.max(0, ...list.map(({ error }) => error?.max ?? 0)));
  const size = Math.max(0, ...statistics.flat().flatMap(({ min, max }) => [-min, max]));
  return statistics.map((list, side) => ({
    value: {
      map: "viridis",
      range: roundRange([Math.min(...list.map(({ min }) => min)), Math.max(...list.map(({ max }) => max))]),
    },
    error: errorScale === "log" ? logScale(peaks, size / 100) : signedScale(peaks[side]),
  }));
}

interface Props {
  recordings: Recordings;
  complete: boolean;
  stale: boolean;
  state: CompareState;
  orderPlot: ReactNode;
  progress: ReactNode;
  /** Told which time is on show while playback rests. */
  restingTime: RefObject<number | undefined>;
}

/** The part of the view that moves with the playhead. */
export function Stage({ recordings, complete, stale, state, orderPlot, progress, restingTime }: Props): ReactNode {
  const { comparison, sides, preview } = recordings;
  const { norm, errorScale } = state;
  const species = Math.min(state.species, comparison.sides[0].meter.problem.species.length - 1);
  const theme = usePlotTheme();
  // Both sides show the same time, unless one has failed and keeps its last frame.
  const times = useMemo(() => {
    const byLength = sides.toSorted((a, b) => a.frames.length - b.frames.length);
    return (byLength.find(({ failure }) => !failure) ?? byLength[1]).frames.map(({ time }) => time);
  }, [sides]);
  const { count } = comparison.sides[0].request;
  const { index, ...transport } = usePlayback(times, count, complete);
  const wildIndex = sides.some(({ frames }) => explodes(frames)) ? index : undefined;
  const scales = useMemo(() => {
    const runs = sides.map(({ frames }) =>
      wildIndex === undefined ? frames : frames.slice(0, wildIndex + 1).slice(-1),
    );
    return scalesOf(runs, species, errorScale);
  }, [sides, wildIndex, species, errorScale]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the styles belong to the frames.
  const styles = useMemo(() => sideStyles(comparison, theme), [sides, theme]);
  const clock = comparison.sides[0].meter.problem;
  const history = useMemo(() => {
    return sides.map(({ frames }, side) => ({
      ...styles[side],
      symbol: undefined,
      x: frames.map(({ time }) => timeAt(clock, time)),
      y: frames.map(({ time, statistics }) => (time > 0 && statistics[species].error?.[norm]) || Number.NaN),
    }));
  }, [styles, sides, species, norm, clock]);
  const time = times[index] ?? 0;
  restingTime.current = transport.playing ? undefined : time;
  useOffer(() => {
    if (stale || preview || times.length === 0) return {};
    const { mesh } = comparison;
    const panels = sides.map(({ frames }, side) => ({
      name: `Error, ${sideTitle(comparison.sides[side]).toLowerCase()}`,
      scale: scales[side].error,
      fields: frames.map(({ errors }) => errors[species]),
    }));
    return {
      fields: sides.flatMap(({ frames }, side) =>
        frames[index]
          ? fieldsOf(comparison.sides[side].meter.problem, mesh, frames[index], side ? ", right" : ", left")
          : [],
      ),
      film: { title: "Fixed and moving boundary data", mesh, slice: state.slice, times, panels, clock },
    };
  });
  return (
    <Playing value={transport.playing}>
      <div className="compare-stage">
        {sides.map(({ frames, failure }, side) => (
          <SidePanel
            key={side ? "right" : "left"}
            place={side ? "right" : "left"}
            side={comparison.sides[side]}
            mesh={comparison.mesh}
            species={species}
            frame={preview?.[side] ?? frames[index] ?? frames.at(-1)}
            failure={failure}
            scales={scales[side]}
            state={state}
            stale={stale}
          />
        ))}
        <section className="curves" aria-label="Errors">
          {orderPlot}
          <Figure
            title="Error against time"
            note={`${comparison.level.cells[0]} cells, ${comparison.level.steps} steps`}
            stale={stale || !!preview}
          >
            <LinePlot
              lines={history}
              x={{ title: "time t", range: timeSpan(clock, comparison.end) }}
              y={{ title: normName(norm), log: true }}
              legend="none"
              cursor={timeAt(clock, time)}
            />
          </Figure>
        </section>
      </div>
      <Player clock={clock} time={time} end={comparison.end} stops={count} {...transport}>
        {progress}
      </Player>
    </Playing>
  );
}
