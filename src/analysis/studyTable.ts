import { type Curve, cellsText, digitsOf, observedOrders } from "./convergence.ts";
import type { Norm } from "./errorMeter.ts";
import { isChance, isGrowth } from "./orders.ts";

/** A number with the text that shows it. Exports take the number. */
export type Cell = string | { value: number; text: string };

export interface Table {
  header: Cell[];
  rows: Cell[][];
}

export const textOf = (cell: Cell): string => (typeof cell === "string" ? cell : cell.text);

export const numberCell = (value: number | undefined, format: (value: number) => string = String): Cell =>
  value === undefined ? "" : { value, text: format(value) };

const decimals = (value: number): string => value.toFixed(2).replace(/^-0\.00$/, "0.00");
const short = (value: number): string => String(Number(value.toPrecision(4)));
const errorCell = (error: number): Cell => numberCell(error, (value) => value.toExponential(3));
const errorHeading = (norm: Norm): string => (norm === "rms" ? "RMS error" : "max error");

/** The table of one curve, as both the page and the command line show it. An order leads from the row above. */
export function studyTable(curve: Curve, norm: Norm): Table {
  const orders = observedOrders(curve, norm);
  const rows = curve.flatMap((point, k): Cell[][] => {
    if (!point) return [];
    const error = point.error?.[norm];
    const place = [
      cellsText(point.cells),
      numberCell(point.steps),
      numberCell(point.h, short),
      numberCell(point.tau, short),
    ];
    if (error === undefined) return [[...place, "failed", "", ""]];
    const roundOff = isChance(curve, k) ? "by chance" : "round-off";
    const digits = point.status === "round-off" ? roundOff : numberCell(digitsOf(error), decimals);
    const order = isGrowth(orders[k]) ? "grows" : numberCell(orders[k], decimals);
    return [[...place, errorCell(error), digits, order]];
  });
  return { header: ["cells", "steps", "h", "τ", errorHeading(norm), "digits", "order"], rows };
}

/** Several curves in one table, each row under the name of its curve. */
export function joinedTable(names: readonly string[], curves: readonly Curve[], norm: Norm): Table {
  const rows = names.flatMap((name, k) => studyTable(curves[k] ?? [], norm).rows.map((row) => [name, ...row]));
  return { header: ["curve", ...studyTable([], norm).header], rows };
}

/** What each run of some curves cost. */
export function workTable(names: readonly string[], curves: readonly Curve[], norm: Norm): Table {
  const runs = curves.flatMap((curve, k) => curve.flatMap((point) => (point ? [{ name: names[k], ...point }] : [])));
  const hasTolerance = runs.some(({ tolerances }) => tolerances);
  const rows = runs.map(({ name, cells, tolerances, steps, error, seconds, evaluations }): Cell[] => [
    name,
    cellsText(cells),
    ...(tolerances ? [numberCell(tolerances.own, (value) => value.toExponential(0))] : []),
    numberCell(error || !tolerances ? steps : undefined),
    error ? errorCell(error[norm]) : "failed",
    numberCell(seconds, (value) => value.toPrecision(2)),
    numberCell(evaluations),
  ]);
  const costs = ["seconds", "evaluations of f"];
  return {
    header: ["curve", "cells", ...(hasTolerance ? ["tolerance"] : []), "steps", errorHeading(norm), ...costs],
    rows,
  };
}
