import { timeSpan } from "../../moments.ts";
import type { PlotAxis } from "../../plots/lineDrawing.ts";
import type { ShownRun } from "../run/store.ts";

/** Curves against time follow a growing history more slowly than the picture does. */
export const HISTORY_MS = 400;

export const timeAxis = ({ problem, until }: ShownRun): PlotAxis => ({
  title: "time t",
  range: timeSpan(problem, until),
});
