import type { Curve } from "../../analysis/convergence.ts";
import type { Norm } from "../../analysis/errorMeter.ts";
import { type Trend, trendOf } from "../../analysis/orders.ts";
import { fixed, listed } from "../format.ts";

/** Beyond this many curves the sentence gives the best and the worst only. */
const MAX_NAMED = 4;
/** Below this power of h, a finer grid is said to do harm. */
const HARMFUL = -0.3;

/** The orders that the curves show, and which of them show none. */
export function ordersSentence(names: string[], curves: Curve[], norm: Norm): string | undefined {
  if (curves.length === 0) return undefined;
  const trends = curves.map((curve, k) => ({
    ...trendOf(curve, norm),
    name: names[k].replace(", corrected", " corrected"),
  }));
  const found = trends.flatMap(({ kind, order = 0, name }) =>
    kind === "converging" ? [{ order, text: `${fixed(order, 1)} for ${name}` }] : [],
  );
  const others = trends.filter(({ kind }) => kind !== "converging");
  const reasons = [...new Set(others.flatMap(({ why }) => why ?? []))];
  if (found.length === 0) return `No order: ${reasons.join(", or ")}.`;
  const sorted = found.toSorted((a, b) => a.order - b.order);
  const orders =
    found.length > MAX_NAMED
      ? `Orders run from ${sorted[0].text} to ${sorted[sorted.length - 1].text}.`
      : `Order ${listed(found.map(({ text }) => text))}.`;
  if (others.length === 0) return orders;
  const who = others.length > 2 ? `the other ${others.length}` : listed(others.map(({ name }) => name));
  return `${orders} None for ${who}: ${reasons.join(", or ")}.`;
}

/** The local powers of τ and of h, at the finest point where both are refined equally. */
export function mapSentence(columns: Curve[], norm: Norm): string {
  const k = columns.length - 1;
  const inTime = trendOf(columns[k].slice(0, k + 2), norm);
  const inSpace = trendOf(
    columns.map((column) => column[k]),
    norm,
  );
  if (inTime.order === undefined && inSpace.order === undefined && inTime.why === inSpace.why)
    return `No order near the finest grid: ${inTime.why}.`;
  const power = ({ order, why }: Trend, variable: string): string =>
    order === undefined ? `no order in ${variable} (${why})` : `order ${fixed(order, 1)} in ${variable}`;
  const second = inTime.order === undefined ? power(inSpace, "h") : power(inSpace, "h").replace(/^order /, "");
  const harm = (inSpace.order ?? 0) < HARMFUL ? ": a finer grid alone makes it worse" : "";
  return `Near the finest grid, the error has ${power(inTime, "τ")} and ${second}${harm}.`;
}
