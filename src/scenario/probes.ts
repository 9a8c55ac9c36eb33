import { evaluator } from "../formula/evaluate.ts";
import { COORDINATES, type Expr, TIME_AXIS, VARIABLES } from "../formula/expression.ts";
import { axisOfSide } from "./condition.ts";
import { withValues } from "./declarations.ts";
import type { Setting } from "./problemSetting.ts";

/** What it takes to evaluate a formula. A `Problem` has it too. */
export type Ground = Pick<Setting, "domain" | "parameters" | "start" | "stop">;

/** x, y, z and t. */
export type Place = readonly number[];

/** Shares of each range that no symmetry singles out. */
const SHARES = [0.137, 0.419, 0.683, 0.907];

/** A few places in the box and the run. */
export const placesIn = ({ domain, start, stop }: Ground): Place[] =>
  SHARES.map((_, k) =>
    [...COORDINATES.map((_, axis) => domain[axis] ?? [0, 0]), [start, stop]].map(
      ([low, high], axis) => low + (high - low) * SHARES[(k + axis) % SHARES.length],
    ),
  );

export const placesOn = (setting: Ground, side: number): Place[] =>
  placesIn(setting).map((place) => place.with(axisOfSide(side), setting.domain[axisOfSide(side)][side & 1]));

export const atTime = (place: Place, time: number): Place => place.with(TIME_AXIS, time);

/** A formula without derivatives as a function of the place. It is NaN if it holds a species. */
export function probe(formula: Expr, { parameters }: Ground): (place: Place) => number {
  const value = evaluator(withValues(formula, parameters));
  return (place) => value((leaf) => place[VARIABLES.indexOf(leaf)] ?? Number.NaN);
}

export const largest = (values: readonly number[]): number => Math.max(...values.map(Math.abs));
