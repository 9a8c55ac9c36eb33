import { type Cell, numberCell, type Table } from "../../../analysis/studyTable.ts";
import { powerOfTen } from "../../format.ts";
import { COURSES } from "./courses.ts";
import type { Race } from "./running.ts";
import { entrantName, type Heat, ranked, standingOf } from "./standings.ts";

const cell = (value: number | undefined, show: (value: number) => string = String): Cell =>
  value !== undefined && Number.isFinite(value) ? numberCell(value, show) : "";
const power = (value: number): string => value.toExponential(1);

export const raceTable = (heats: readonly Heat[]): Table => ({
  header: ["target", "method", "arrived", "seconds", "steps", "tolerance", "evaluations of f", "RMS time error"],
  rows: heats.flatMap((heat) =>
    ranked(heat).map((finish) => [
      cell(heat.target, power),
      entrantName(finish),
      finish.hasArrived ? "yes" : "gave up",
      cell(finish.seconds, power),
      cell(finish.steps),
      cell(finish.solver.tolerance as number | undefined, power),
      cell(finish.evaluations),
      cell(finish.error, power),
    ]),
  ),
});

export const summaryTable = (races: readonly Race[]): Table => ({
  header: ["Problem", "Error", "Quickest", "AMF"],
  rows: races.flatMap(({ id, heats }) =>
    heats.map((heat, k) => {
      const { winners = ["not timed"], amf = "" } = standingOf(heat) ?? {};
      return [k ? "" : COURSES[id].name, powerOfTen(heat.target), winners.join(" ≈ "), amf.replace(/,.*/, "")];
    }),
  ),
});
