import type { Finish } from "../../../analysis/race.ts";
import type { Interval } from "../../../formula/interval.ts";
import { methodOf } from "../../../methods/catalogue.ts";
import type { MethodId } from "../../../scenario/types.ts";
import { counted, powerOfTen, rounded, scientific } from "../../format.ts";
import type { MethodChoice } from "../../state/viewState.ts";
import { choiceOf } from "../../state/work.ts";
import type { Race } from "./running.ts";
import { entrantName, type Heat, isAmf, isJustOverTie, ranked, TIE } from "./standings.ts";

interface Row {
  name: string;
  method: MethodChoice;
  /** Not a number where there is nothing to mark. */
  value: number;
  result: string;
  detail?: string;
  hover: string;
}

export interface Chart {
  rows: Row[];
  title: string;
  range: Interval;
  /** The values that count as a tie. */
  tie: Interval;
  /** Names the marks, where the rows' names do not. */
  legend?: { name: string; method: MethodChoice }[];
}

const millisecondsOf = (finish?: Finish): number => 1000 * (finish?.seconds ?? Number.NaN);

/** It always reaches 1, so that the axis has a label. */
function rangeOf(values: number[]): Interval {
  const known = [1, ...values.filter((value) => value > 0)];
  return [Math.min(...known), Math.max(...known)];
}

function entrantRow(finish: Finish): Row {
  const [value, steps] = [millisecondsOf(finish), counted(finish.steps, "step")];
  return {
    name: entrantName(finish),
    method: choiceOf(finish.solver.method),
    value,
    result: !finish.hasArrived ? "gave up" : value ? `${rounded(value, 2)} ms` : "untimed",
    detail: finish.hasArrived ? steps : undefined,
    hover: `${steps}, ${counted(finish.evaluations, "evaluation")} of f<br>error ${scientific(finish.error)}`,
  };
}

/** The entrants of each heat, quickest first, on one axis for all. */
export function heatCharts(heats: readonly Heat[]): Chart[] {
  const range = rangeOf(heats.flatMap(({ finishes }) => finishes.map(millisecondsOf)));
  return heats.map((heat) => {
    const rows = ranked(heat).map(entrantRow);
    return { rows, title: "milliseconds", range, tie: [rows[0].value, TIE * rows[0].value] };
  });
}

/** For each heat, the time of the best AMF method over that of the best other one. */
export function summaryChart(races: readonly Race[]): Chart {
  const rows = races.flatMap(({ id, heats }) =>
    heats.map((heat): Row => {
      const order = ranked(heat);
      const [amf, rival] = [true, false].map((side) => order.find((finish) => isAmf(finish) === side) as Finish);
      const value = millisecondsOf(amf) / millisecondsOf(rival);
      return {
        name: `${id}, ${powerOfTen(heat.target)}`,
        method: choiceOf(amf.solver.method),
        value,
        result: value ? `${rounded(value, 2)}${isJustOverTie(value) ? "+" : ""}` : "",
        hover: `${entrantName(amf)} against ${entrantName(rival)}`,
      };
    }),
  );
  const tie: Interval = [1 / TIE, TIE];
  const marked = new Set(rows.flatMap(({ method, value }) => (value ? [method as MethodId] : [])));
  const legend = [...marked].sort().map((method) => ({ name: methodOf(method).name, method }));
  return { rows, title: "ratio of times", range: rangeOf([...tie, ...rows.map(({ value }) => value)]), tie, legend };
}
