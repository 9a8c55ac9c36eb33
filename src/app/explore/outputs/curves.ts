import type { Point } from "../../../analysis/outputs/trace.ts";
import { numberCell, type Table } from "../../../analysis/studyTable.ts";
import { type Clock, timeAt } from "../../../scenario/clock.ts";
import type { Line } from "../../plots/lineDrawing.ts";

/** One of the points' numbers against the problem's time. */
export const curveOf = (clock: Clock, points: readonly Point[], index: number, from = 0): Pick<Line, "x" | "y"> => ({
  x: points.map(({ time }) => timeAt(clock, time)),
  y: points.map(({ numbers }) => numbers[index] - from),
});

/** A row for each time. A value that does not exist is an empty cell. */
export const curveTable = (clock: Clock, names: readonly string[], points: readonly Point[]): Table => ({
  header: ["t", ...names],
  rows: points.map(({ time, numbers }) =>
    [timeAt(clock, time), ...numbers].map((value) =>
      numberCell(Number.isFinite(value) ? value : undefined, () => String(Number(value.toPrecision(10)))),
    ),
  ),
});
