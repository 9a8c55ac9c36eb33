import { type ReactNode, useContext, useMemo } from "react";
import { timeAt } from "../../../scenario/clock.ts";
import type { Statistics } from "../../../simulation/gauges.ts";
import { type Options, Segments } from "../../controls/pickers.tsx";
import { useCalm } from "../../controls/useCalm.ts";
import { counted } from "../../format.ts";
import { digitsAlong } from "../../moments.ts";
import { Figure } from "../../plots/Figure.tsx";
import { shownAxes } from "../../plots/image.ts";
import { LinePlot } from "../../plots/LinePlot.tsx";
import type { Line } from "../../plots/lineDrawing.ts";
import { asPlotText } from "../../plots/plotly.ts";
import { rangeWithoutRunaway } from "../../plots/runaway.ts";
import { Playing } from "../../plots/sketch.tsx";
import { methodStyle, type PlotTheme, seriesColour, usePlotTheme } from "../../plots/theme.ts";
import { curveThrough } from "../../plots/toEdge.ts";
import { changeSection, choiceOf } from "../../state/work.ts";
import { curveOf } from "../outputs/curves.ts";
import type { Summary } from "../run/history.ts";
import type { ShownRun } from "../run/store.ts";
import { FollowedPlot } from "./FollowedPlot.tsx";
import type { PictureProps } from "./MainPicture.tsx";
import { ProbePlot } from "./ProbePlot.tsx";
import { type ExploreState, placeText } from "./sight.ts";
import { HISTORY_MS, timeAxis } from "./timeAxis.ts";

/** A cut follows the scrubber and the brush more slowly than the picture does. */
const CUT_MS = 120;

function overTime(
  { summaries, problem }: ShownRun,
  name: string,
  colour: string,
  of: (frame: Summary) => number | undefined,
  dash?: Line["dash"],
): Line {
  return {
    name,
    colour,
    dash,
    x: summaries.map(({ time }) => timeAt(problem, time)),
    y: summaries.map((summary) => of(summary) ?? Number.NaN),
  };
}

function LineCut({ run: { mesh, problem }, frame, sight, stale, axis }: PictureProps & { axis: number }): ReactNode {
  const theme = usePlotTheme();
  const { name, probe } = sight;
  const calmMs = useContext(Playing) ? 0 : CUT_MS;
  const field = useCalm(sight.fieldOf(frame), calmMs, `${name} ${JSON.stringify(mesh)} ${problem.end}`);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the probe counts by value.
  const lines = useMemo((): Line[] => {
    const nodes = Array.from({ length: mesh.cells[axis] + 1 }, (_, index) => probe.with(axis, index));
    const curve = field ? curveThrough(mesh, field, axis, nodes) : { x: [], y: [] };
    return [{ name, colour: seriesColour(0, theme), ...curve }];
  }, [mesh, field, axis, name, theme, probe.join()]);
  const misses = mesh.region && field && Array.from(lines[0].y).every(Number.isNaN);
  const note = `at ${placeText(mesh, probe, (other) => other !== axis)}${misses ? ", outside the region" : ""}`;
  return (
    <Figure title="Line cut" note={note} stale={stale}>
      <LinePlot
        lines={lines}
        x={{ title: asPlotText(problem.names[axis]), range: mesh.domain[axis], digits: digitsAlong(mesh, axis) }}
        y={{ title: asPlotText(sight.label), range: sight.scale.range, digits: sight.scale.digits }}
      />
    </Figure>
  );
}

export function UpperPlot(props: PictureProps): ReactNode {
  const { run, state } = props;
  const [across, up] = shownAxes(run.mesh, state.slice);
  const options: Options<ExploreState["upperPlot"]> = [
    ["across", `Cut along ${run.problem.names[across]}`],
    ["up", `Cut along ${run.problem.names[up]}`],
    ["probe", "Probe"],
  ];
  const isLine = run.mesh.cells.length === 1;
  return (
    <div className="card side-plot">
      {!isLine && (
        <Segments
          label="Upper plot"
          value={state.upperPlot}
          options={options}
          onChange={(upperPlot) => changeSection("explore", { upperPlot })}
        />
      )}
      {isLine || state.upperPlot === "probe" ? (
        <ProbePlot {...props} />
      ) : (
        <LineCut {...props} axis={state.upperPlot === "up" ? up : across} />
      )}
    </div>
  );
}

type HistoryKind = Exclude<ExploreState["lowerPlot"], "followed">;

/** With the place of each among a formula's summary. */
const EXTREMES = [
  { key: "max", index: 1, series: 1, dash: "dash" },
  { key: "mean", index: 2, series: 5, dash: undefined },
  { key: "min", index: 0, series: 0, dash: "dot" },
] as const;

function historyLines(run: ShownRun, kind: HistoryKind, species: number, theme: PlotTheme): Line[] {
  const { colour } = methodStyle(choiceOf(run.scenario.solver.method), theme);
  const of = (frame: Summary): Statistics => frame.statistics[species];
  if (kind === "error") {
    const norm = (key: "rms" | "max") => (frame: Summary) => (frame.time > 0 && of(frame).error?.[key]) || undefined;
    const { times = [], at } = run.estimated ?? {};
    const estimate = (name: string, key: "rms" | "max", symbol: string): Line => ({
      name,
      colour: theme.quiet,
      symbol,
      markersOnly: true,
      x: times.map((time) => timeAt(run.problem, time)),
      y: times.map((time) => at?.(time, species)?.[key] || Number.NaN),
    });
    return run.problem.species[species].exact
      ? [
          overTime(run, "maximum", colour, norm("max"), "dash"),
          overTime(run, "RMS", colour, norm("rms")),
          estimate("estimate", "rms", "circle-open"),
        ]
      : [estimate("maximum", "max", "triangle-up-open"), estimate("RMS", "rms", "circle-open")];
  }
  if (kind === "extremes") {
    return EXTREMES.map(({ key, series, dash }) =>
      overTime(run, key, seriesColour(series, theme), (frame) => of(frame)[key], dash),
    );
  }
  const steps = (accepted: boolean): Pick<Line, "x" | "y"> => {
    const chosen = run.attempts.filter((attempt) => attempt.accepted === accepted && attempt.tau > 0);
    return { x: chosen.map(({ time }) => timeAt(run.problem, time)), y: chosen.map(({ tau }) => tau) };
  };
  return [
    { name: "accepted", colour, ...steps(true) },
    { name: "rejected", colour: theme.ink, symbol: "x-thin-open", markersOnly: true, ...steps(false) },
  ];
}

function HistoryPlot({ run, frame, sight, stale, kind }: PictureProps & { kind: HistoryKind }): ReactNode {
  const theme = usePlotTheme();
  // Frames that have left the history must not live on here.
  const light = useMemo(() => ({ ...run, frames: run.frames.slice(-1) }), [run]);
  const calm = useCalm(light, HISTORY_MS, run.problem);
  const formula = kind === "extremes" ? sight.formula : undefined;
  const points = useCalm(formula?.points, HISTORY_MS, formula?.name);
  const lines = useMemo(
    () =>
      points
        ? EXTREMES.map(({ key, index, series, dash }) => ({
            name: key,
            colour: seriesColour(series, theme),
            dash,
            ...curveOf(calm.problem, points, index),
          }))
        : historyLines(calm, kind, sight.species, theme),
    [calm, points, kind, sight.species, theme],
  );
  const { exact } = run.problem.species[sight.species];
  const { name } = formula ?? run.problem.species[sight.species];
  const { steps, rejected } = calm.frames[calm.frames.length - 1];
  const range = kind === "error" && exact ? rangeWithoutRunaway(lines) : undefined;
  const [title, note, axis] = {
    extremes: ["Range and mean", `of ${name}`, asPlotText(formula ? sight.label : name)],
    steps: ["Step size", `${counted(steps, "step")}, ${rejected} rejected`, "step τ"],
    error: [exact ? "Error against time" : "Estimated error", `of ${name}`, "error"],
  }[kind];
  return (
    <Figure title={title} note={note} remark={range && "The estimate runs off the scale."} stale={stale}>
      <LinePlot
        lines={lines}
        x={timeAxis(calm)}
        y={{ title: axis, log: kind !== "extremes", range }}
        cursor={timeAt(run.problem, frame.time)}
      />
    </Figure>
  );
}

export function LowerPlot(props: PictureProps): ReactNode {
  const { run, sight, state } = props;
  const hasError = run.problem.species[sight.species].exact || (run.alteredAt === undefined && !run.failure);
  const options: Options<ExploreState["lowerPlot"]> = [
    ["extremes", "Min, mean, max"],
    ["steps", "Step size"],
    ...(hasError ? [["error", "Error"] as const] : []),
    ...(state.followed.length ? [["followed", "Followed"] as const] : []),
  ];
  const kind = options.some(([option]) => option === state.lowerPlot) ? state.lowerPlot : "extremes";
  return (
    <div className="card side-plot">
      <Segments
        label="Lower plot"
        value={kind}
        options={options}
        onChange={(lowerPlot) => changeSection("explore", { lowerPlot })}
      />
      {kind === "followed" ? <FollowedPlot {...props} /> : <HistoryPlot {...props} kind={kind} />}
    </div>
  );
}
