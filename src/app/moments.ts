import type { Interval } from "../formula/interval.ts";
import { type Placement, spacingNear } from "../lattice/nodes.ts";
import { type Clock, roundedTimeAt, timeAt } from "../scenario/clock.ts";
import { type Mesh, nodesAlong } from "../simulation/fields.ts";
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

const digitsForGap = (x: number, gap: number): number =>
  Math.min(ALL_DIGITS, Math.floor(Math.log10(Math.abs(x) / gap)) + 2);

/** The same for a place on a grid, and enough to tell clustered nodes apart there. */
export const digitsNear = (grid: Placement, axis: number, x: number, digits = 4): number =>
  Math.max(
    digitsAcross(grid.domain[axis], digits),
    grid.clusters?.[axis] ? digitsForGap(x, spacingNear(grid, axis, x)) : 0,
  );

/** The same for all of some rising places. */
export function digitsAmong(places: ArrayLike<number>, digits = 4): number {
  let most = digitsAcross([places[0], places[places.length - 1]], digits);
  for (let k = 1; k < places.length; k++)
    if (places[k] > places[k - 1]) most = Math.max(most, digitsForGap(places[k], places[k] - places[k - 1]));
  return most;
}

/** The same for all of an axis of a grid. */
export const digitsAlong = (mesh: Mesh, axis: number): number =>
  mesh.clusters?.[axis] ? digitsAmong(nodesAlong(mesh, axis)) : digitsAcross(mesh.domain[axis]);
