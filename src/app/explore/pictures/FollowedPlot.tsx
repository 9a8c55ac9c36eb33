import { type ReactNode, useMemo } from "react";
import { timeAt } from "../../../scenario/clock.ts";
import type { SolverSpec } from "../../../scenario/types.ts";
import { methodName } from "../../controls/MethodPicker.tsx";
import { useCalm } from "../../controls/useCalm.ts";
import { counted, rounded } from "../../format.ts";
import { Figure, Placeholder } from "../../plots/Figure.tsx";
import { LinePlot } from "../../plots/LinePlot.tsx";
import type { Line } from "../../plots/lineDrawing.ts";
import { methodStyle, seriesColour, usePlotTheme } from "../../plots/theme.ts";
import { choiceOf } from "../../state/work.ts";
import { curveOf } from "../outputs/curves.ts";
import type { PictureProps } from "./MainPicture.tsx";
import { HISTORY_MS, timeAxis } from "./timeAxis.ts";

const DIGITS = 5;
/** From the present run back to the oldest. */
const DASHES = [undefined, "dash", "dot", "dashdot"] as const;

/** The method, and those of its settings in which `all` differ. */
function solverName(solver: SolverSpec, all: SolverSpec[]): string {
  const parts = ({
    cells,
    steps,
    tolerance,
    differences,
    cluster = {},
    boundaryCorrection,
    timeErrorOnly,
  }: SolverSpec): string[] => [
    `${[cells].flat().join("×")} cells`,
    steps
      ? counted(steps, "step")
      : `tolerance ${rounded(typeof tolerance === "object" ? tolerance.relative : (tolerance ?? 0))}`,
    differences ?? "central2",
    Object.entries(cluster)
      .map(([name, { at, width }]) => `cluster ${name} = ${at} ± ${width}`)
      .join(", "),
    boundaryCorrection ? "corrected" : "",
    timeErrorOnly ? "time error only" : "",
  ];
  const telling = parts(solver).filter((part, k) => part && all.some((other) => parts(other)[k] !== part));
  return [methodName(choiceOf(solver.method)), ...telling].join(", ");
}

function driftText(value: number, start: number): string {
  const change = value - start;
  // Beside a start that is itself next to nothing, a share says nothing.
  return `${rounded(change, 2)}${change && Math.abs(change) < Math.abs(start) ? ` (${rounded(Math.abs(change / start), 2)} of the start)` : ""}`;
}

/** What the curves leave out. */
function caveat(lines: Line[], count: number, steps: number, isFinal: boolean): string | undefined {
  if (lines.some(({ y }) => Array.from(y).includes(Number.NaN)))
    return "Blank while the formula has no value at some node.";
  return isFinal && count > 0 && count <= steps
    ? `Read at ${counted(count, "time")}, of ${counted(steps, "step")}.`
    : undefined;
}

export function FollowedPlot({ run, frame, state: { drift }, outputs: { followed }, stale }: PictureProps): ReactNode {
  const theme = usePlotTheme();
  const { problem, scenario, frames } = run;
  const { names, plotted, earlier, isFinal } = followed;
  const subject = useMemo(() => [names, run.mesh, isFinal], [names, run.mesh, isFinal]);
  const points = useCalm(followed.points, HISTORY_MS, subject);
  const lines = useMemo(() => {
    const runs = [...(drift ? earlier : []), { solver: scenario.solver, points }];
    const solvers = runs.map(({ solver }) => solver);
    const lineOf = (r: number, k: number): Line => ({
      name: [
        ...(plotted.length > 1 || runs.length === 1 ? [names[k]] : []),
        ...(runs.length > 1 ? [solverName(solvers[r], solvers)] : []),
      ].join(", "),
      colour: plotted.length === 1 ? methodStyle(choiceOf(solvers[r].method), theme).colour : seriesColour(k, theme),
      dash: DASHES[runs.length - 1 - r],
      ...curveOf(problem, runs[r].points, k, drift ? runs[r].points[0]?.numbers[k] : 0),
    });
    return runs.flatMap((_, r) => plotted.map((k) => lineOf(r, k)));
  }, [drift, earlier, scenario.solver, points, names, plotted, problem, theme]);
  const { steps } = frames[frames.length - 1];
  const numbers = followed.numbersOf(frame);
  const valueText = (value: number, k: number): string =>
    Number.isNaN(value) ? "no value" : drift ? driftText(value, followed.points[0].numbers[k]) : rounded(value, DIGITS);
  const now = numbers ? plotted.map((k) => valueText(numbers[k], k)).join("; ") : "";
  const gaps = useMemo(() => caveat(lines, points.length, steps, isFinal), [lines, points, steps, isFinal]);
  const single = plotted.length === 1 ? names[plotted[0]] : undefined;
  return (
    <Figure
      title={drift ? "Drift" : "Followed"}
      note={single ?? now}
      remark={
        [single && now && `${drift ? "Changed by" : "Now"} ${now}.`, now && !drift && "Error not estimated.", gaps]
          .filter(Boolean)
          .join(" ") ||
        (single && "Reading the frames…")
      }
      stale={stale}
    >
      {/* Room for a legend with a row for each line. */}
      <div style={{ height: `${7.5 + 1.35 * lines.length}rem` }} />
      {lines.length ? (
        <LinePlot
          lines={lines}
          x={timeAxis(run)}
          y={{ title: drift ? "change" : (single?.split(" ")[0] ?? "value") }}
          cursor={timeAt(problem, frame.time)}
        />
      ) : (
        <Placeholder>There is no curve until its formula under Outputs can be read.</Placeholder>
      )}
    </Figure>
  );
}
