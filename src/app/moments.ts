import type { Interval } from "../formula/interval.ts";
import { type Clock, roundedTimeAt, timeAt } from "../scenario/clock.ts";
import { rounded } from "./format.ts";

const ALL_DIGITS = 15;

/** As in "t = 1990.25": the problem's time, for an own time. */
export const momentText = (clock: Clock, own: number, digits = 4): string =>
  `t = ${rounded(roundedTimeAt(clock, own, digits), ALL_DIGITS)}`;

/** The ends of a time axis. They fall in a backward run, so that the axis runs as the player does. */
export const timeSpan = (clock: Clock, until: number): Interval => [clock.start, timeAt(clock, until)];

/** The significant digits that tell places in a range apart as well as `digits` would if it began at zero. */
export function digitsAcross([from, to]: Interval, digits = 4): number {
  const more = Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to)) / Math.abs(to - from)));
  return Math.min(ALL_DIGITS, digits + Math.max(more, 0));
}
