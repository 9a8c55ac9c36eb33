import type { Curve } from "../../analysis/convergence.ts";
import type { Norm } from "../../analysis/errorMeter.ts";
import { type Trend, trendOf } from "../../analysis/orders.ts";
import { contestedErrors, costToReach, hopedSeconds, timingNoise } from "../../analysis/workPrecision.ts";
import { listed } from "../../simulation/wording.ts";
import { fixed, powerOfTen, rounded, scientific } from "../format.ts";

/** Beyond this many curves the sentence gives the best and the worst only. */
const MAX_NAMED = 4;

const shortName = (name: string): string => name.replace(", corrected", " corrected");

/** The orders that the curves show, and which of them show none. */
export function ordersSentence(names: string[], curves: Curve[], norm: Norm): string | undefined {
  if (curves.length === 0) return undefined;
  const trends = curves.map((curve, k) => ({
    ...trendOf(curve, norm),
    name: shortName(names[k]),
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
  if (inTime.why && inTime.why === inSpace.why) return `No order near the finest grid: ${inTime.why}.`;
  const behaviour = ({ kind, order = 0, growth, why }: Trend, variable: string): string => {
    if (kind === "converging") return `has order ${fixed(order, 1)} in ${variable}`;
    return growth ? `grows ${rounded(growth, 2)} times as ${variable} halves` : `has no order in ${variable} (${why})`;
  };
  const harm = inSpace.growth ? ": a finer grid alone makes it worse" : "";
  return `Near the finest grid, the error ${behaviour(inTime, "τ")} and ${behaviour(inSpace, "h")}${harm}.`;
}

/** Times that differ by less than this factor are not told apart. */
export const SAME_TIME = 1.5;

function fastestTo(error: number, names: string[], curves: Curve[], norm: Norm): string {
  const times = curves
    .flatMap((curve, k) => {
      const seconds = costToReach(curve, norm, "seconds", error);
      return seconds === undefined ? [] : [{ name: shortName(names[k]), seconds, curve }];
    })
    .sort((a, b) => a.seconds - b.seconds);
  const margin = Math.max(SAME_TIME, timingNoise(curves));
  const level = times.filter(({ seconds }) => seconds <= margin * times[0].seconds);
  const next = times[level.length];
  const isEveryone = !next && level.length === curves.length && level.length > 2;
  const tie = level.length < curves.length ? "about as fast; no other gets there" : "about as fast";
  const who = `${isEveryone ? "all" : listed(level.map(({ name }) => name))} ${level.length > 1 ? "are" : "is"}`;
  // A curve that starts far beyond the error would have been quicker with a looser tolerance.
  const isFair = next && hopedSeconds(next.curve, norm, error) >= next.seconds / SAME_TIME;
  const lead = isFair ? `; ${next.name} takes ${rounded(next.seconds / times[0].seconds, 2)} times as long` : "";
  return `${powerOfTen(error)}, ${who} ${next ? `fastest${lead}` : tie}.`;
}

/** The fastest at a low and at a high accuracy where methods run by tolerance, and otherwise the most accurate run. */
export function workSentence(names: string[], curves: Curve[], norm: Norm): string | undefined {
  const runs = curves.flatMap((curve, k) =>
    curve.flatMap((point) =>
      point?.status === "ok" ? [{ ...point, name: names[k], error: point.error?.[norm] ?? 0 }] : [],
    ),
  );
  if (runs.length === 0) return curves.length ? "No run has an error to weigh against its work." : undefined;
  const errors = runs[0].tolerances ? contestedErrors(curves, norm) : [];
  if (errors.length)
    return errors.map((error, k) => `To ${k ? "" : "an error of "}${fastestTo(error, names, curves, norm)}`).join(" ");
  const best = runs.reduce((a, b) => (b.error < a.error ? b : a));
  const time = best.seconds === undefined ? "" : ` in ${rounded(1000 * best.seconds, 2)} ms`;
  return `The most accurate run is that of ${best.name}: ${scientific(best.error)}${time}.`;
}

export const equalStepsCaution = (choices: readonly { method: string }[]): string | false =>
  choices.some(({ method }) => method === "bdf") &&
  "With equal steps BDF has order 2, after a first step of backward Euler; it rises to 5 only by tolerance.";
