import { type ReactNode, useMemo } from "react";
import { supported, uncertaintyAt } from "../../../analysis/trust/uncertainty.ts";
import { timeAt } from "../../../scenario/clock.ts";
import { pointOf } from "../../../simulation/fields.ts";
import type { Frame } from "../../../simulation/frames.ts";
import { type Options, Segments } from "../../controls/pickers.tsx";
import { useCalm } from "../../controls/useCalm.ts";
import { counted, rounded } from "../../format.ts";
import { timeSpan } from "../../moments.ts";
import { Figure } from "../../plots/Figure.tsx";
import { shownAxes } from "../../plots/image.ts";
import { fittedRange, type Line, LinePlot, type PlotAxis } from "../../plots/LinePlot.tsx";
import { asPlotText } from "../../plots/plotly.ts";
import { methodStyle, type PlotTheme, seriesColour, usePlotTheme } from "../../plots/theme.ts";
import { changeSection, choiceOf } from "../../state/work.ts";
import type { ShownRun } from "../run/store.ts";
import type { PictureProps } from "./MainPicture.tsx";
import { type ExploreState, placeText, type Sight, valueAt } from "./sight.ts";

/** These plots follow playback, and a growing history, more slowly than the picture. */
const [CUT_MS, HISTORY_MS] = [120, 400];
const PROBE_DIGITS = 5;

const timeAxis = ({ problem, until }: ShownRun): PlotAxis => ({
  title: "time t",
  range: timeSpan(problem, until),
});

function overTime(
  { frames, problem }: ShownRun,
  name: string,
  colour: string,
  of: (frame: Frame) => number | undefined,
  dash?: Line["dash"],
): Line {
  return {
    name,
    colour,
    dash,
    x: frames.map(({ time }) => timeAt(problem, time)),
    y: frames.map((frame) => of(frame) ?? Number.NaN),
  };
}

function LineCut({ run: { mesh, problem }, frame, sight, stale, axis }: PictureProps & { axis: number }): ReactNode {
  const theme = usePlotTheme();
  const { name, probe } = sight;
  const field = useCalm(sight.fieldOf(frame), CUT_MS, `${name} ${mesh.cells} ${problem.end}`);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the probe counts by value.
  const lines = useMemo((): Line[] => {
    const nodes = Array.from({ length: mesh.cells[axis] + 1 }, (_, index) => probe.with(axis, index));
    const y = nodes.map((node) => (field ? valueAt(mesh, field, node) : Number.NaN));
    return [{ name, colour: seriesColour(0, theme), x: nodes.map((node) => pointOf(mesh, node)[axis]), y }];
  }, [mesh, field, axis, name, theme, probe.join()]);
  return (
    <Figure title="Line cut" note={`at ${placeText(mesh, probe, (other) => other !== axis)}`} stale={stale}>
      <LinePlot
        lines={lines}
        x={{ title: asPlotText(problem.names[axis]), range: mesh.domain[axis] }}
        y={{ title: asPlotText(name), range: sight.scale.range, digits: sight.scale.digits }}
      />
    </Figure>
  );
}

/** The probe's value, with its uncertainty once that is known. */
function readingText(
  { estimated, mesh }: ShownRun,
  { time }: Frame,
  { species, probe, isError, isEstimate }: Sight,
  value: number,
): string {
  const estimate = isError ? undefined : estimated?.at(time, species);
  if (!estimate) return rounded(value, isEstimate ? 1 : PROBE_DIGITS);
  const uncertainty = uncertaintyAt(
    estimate,
    probe.map((index, axis) => index / mesh.cells[axis]),
  );
  return `${rounded(supported(value, uncertainty, PROBE_DIGITS).value, PROBE_DIGITS)} ± ${rounded(uncertainty, 1)}`;
}

function ProbeHistory({ run, frame, sight, stale }: PictureProps): ReactNode {
  const theme = usePlotTheme();
  const calm = useCalm(run, HISTORY_MS, run.problem);
  const read = (one: Frame): number | undefined => {
    const field = sight.fieldOf(one);
    return field && valueAt(run.mesh, field, sight.probe);
  };
  // biome-ignore lint/correctness/useExhaustiveDependencies: the name and the probe say what `read` reads.
  const lines = useMemo(
    () => [overTime(calm, sight.name, seriesColour(0, theme), read)],
    [calm, theme, sight.name, sight.probe.join()],
  );
  // At a node of symmetry the probe reads round-off, which must not be magnified into a curve.
  const [low, high] = fittedRange([lines[0].y]);
  const noise = 1e-9 * (sight.scale.range[1] - sight.scale.range[0]);
  return (
    <Figure
      title="Probe"
      note={`${readingText(run, frame, sight, read(frame) ?? Number.NaN)} at ${placeText(run.mesh, sight.probe)}`}
      stale={stale}
    >
      <LinePlot
        lines={lines}
        x={timeAxis(calm)}
        y={{
          title: asPlotText(sight.name),
          digits: sight.scale.digits,
          range: high - low > noise ? [low, high] : sight.scale.range,
        }}
        cursor={timeAt(run.problem, frame.time)}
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
        <ProbeHistory {...props} />
      ) : (
        <LineCut {...props} axis={state.upperPlot === "up" ? up : across} />
      )}
    </div>
  );
}

function historyLines(run: ShownRun, kind: ExploreState["lowerPlot"], species: number, theme: PlotTheme): Line[] {
  const { colour } = methodStyle(choiceOf(run.scenario.solver.method), theme);
  const of = (frame: Frame): Frame["statistics"][number] => frame.statistics[species];
  if (kind === "error") {
    const norm = (key: "rms" | "max") => (frame: Frame) => (frame.time > 0 && of(frame).error?.[key]) || undefined;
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
    return (["max", "mean", "min"] as const).map((key, k) =>
      overTime(
        run,
        key,
        seriesColour([1, 5, 0][k], theme),
        (frame) => of(frame)[key],
        (["dash", undefined, "dot"] as const)[k],
      ),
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

export function LowerPlot({ run, frame, sight, state, stale }: PictureProps): ReactNode {
  const theme = usePlotTheme();
  const calm = useCalm(run, HISTORY_MS, run.problem);
  const { name, exact } = run.problem.species[sight.species];
  const hasError = exact || (run.alteredAt === undefined && !run.failure);
  const kind = state.lowerPlot === "error" && !hasError ? "extremes" : state.lowerPlot;
  const lines = useMemo(() => historyLines(calm, kind, sight.species, theme), [calm, kind, sight.species, theme]);
  const options: Options<ExploreState["lowerPlot"]> = [
    ["extremes", "Min, mean, max"],
    ["steps", "Step size"],
    ...(hasError ? [["error", "Error"] as const] : []),
  ];
  const { steps, rejected } = calm.frames[calm.frames.length - 1];
  const [title, note, axis] = {
    extremes: ["Range and mean", `of ${name}`, asPlotText(name)],
    steps: ["Step size", `${counted(steps, "step")}, ${rejected} rejected`, "step τ"],
    error: [exact ? "Error against time" : "Estimated error", `of ${name}`, "error"],
  }[kind];
  return (
    <div className="card side-plot">
      <Segments
        label="Lower plot"
        value={kind}
        options={options}
        onChange={(lowerPlot) => changeSection("explore", { lowerPlot })}
      />
      <Figure title={title} note={note} stale={stale}>
        <LinePlot
          lines={lines}
          x={timeAxis(calm)}
          y={{ title: axis, log: kind !== "extremes" }}
          cursor={timeAt(run.problem, frame.time)}
        />
      </Figure>
    </div>
  );
}
