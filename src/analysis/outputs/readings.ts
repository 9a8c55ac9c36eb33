import { mul } from "../../formula/algebra.ts";
import type { Interval } from "../../formula/interval.ts";
import { axisOfSide, outward } from "../../scenario/condition.ts";
import type { Problem } from "../../scenario/problem.ts";
import type { Setting } from "../../scenario/setting.ts";
import { SIDE_NAMES, type SideName } from "../../scenario/types.ts";
import { interpolate, type Mesh } from "../../simulation/fields.ts";
import { fieldEvaluator, type Moment, scalarOf } from "./field.ts";
import type { Followed } from "./followed.ts";
import { type Output, onSide, readOutput, refuse } from "./formula.ts";
import { areaWeights, totalOf, volumeWeights, weightedSum } from "./quadrature.ts";

/** Something to read off each frame. A summary is the least and the largest value, and the mean. */
export type Reading =
  Followed | { kind: "summary"; formula: string } | { kind: "probe"; formula: string; point: number[] };

/** A problem with one set of values for its parameters, on its grid. */
export interface Context {
  setting: Setting;
  problem: Problem;
  mesh: Mesh;
}

/** The range of the values that exist. It is NaN if none does. */
export function extentOf(field: Float64Array): Interval {
  let [low, high] = [Infinity, -Infinity];
  for (let k = 0; k < field.length; k++) {
    if (field[k] < low) low = field[k];
    if (field[k] > high) high = field[k];
  }
  return low <= high ? [low, high] : [Number.NaN, Number.NaN];
}

/** Reads the formula of a reading, or throws what is wrong with it. */
export function outputOf(reading: Reading, { setting, problem }: Context): Output {
  const output = readOutput(reading.formula, setting, problem, reading.kind === "flux");
  if (reading.kind === "flux" && SIDE_NAMES.indexOf(reading.side as SideName) >= 2 * problem.axes.length)
    refuse(`This domain has no ${reading.side} side. Choose another.`);
  if (["integral", "mean"].includes(reading.kind) && output.components.length > 1)
    refuse(`This is a vector. Follow its flux through a side, or the ${reading.kind} of one component.`);
  return output;
}

/** The integral over sides of a scalar, or of a vector's outward part. */
function fluxReader(
  { isVector, components }: Output,
  chosen: Followed["side"],
  { problem, mesh }: Context,
): (moment: Moment) => number {
  const sides = problem.axes
    .flatMap((axis) => [2 * axis, 2 * axis + 1])
    .filter((side) => (chosen === "all" ? !problem.periodic[axisOfSide(side)] : SIDE_NAMES[side] === chosen));
  const parts = sides.map((side) => {
    const density = isVector ? mul(outward(side), components[axisOfSide(side)]) : components[0];
    return {
      weights: areaWeights(problem, mesh, side),
      fieldOf: fieldEvaluator(onSide(density, problem, side), problem, mesh),
    };
  });
  return (moment) => parts.reduce((total, { weights, fieldOf }) => total + weightedSum(weights, fieldOf(moment)), 0);
}

/** What `reading` gives for a frame. That is NaN where it needs a value that does not exist. */
export function readerOf(reading: Reading, context: Context): (moment: Moment) => number[] {
  const { problem, mesh } = context;
  const output = outputOf(reading, context);
  if (reading.kind === "flux") {
    const flux = fluxReader(output, reading.side, context);
    return (moment) => [flux(moment)];
  }
  const fieldOf = fieldEvaluator(scalarOf(output), problem, mesh);
  if (reading.kind === "probe") return (moment) => [interpolate(mesh, fieldOf(moment), reading.point)];
  const weights = volumeWeights(problem, mesh);
  const volume = reading.kind === "integral" ? 1 : totalOf(weights);
  return (moment) => {
    const field = fieldOf(moment);
    if (reading.kind === "min" || reading.kind === "max")
      return [field.includes(Number.NaN) ? Number.NaN : extentOf(field)[Number(reading.kind === "max")]];
    const total = weightedSum(weights, field) / volume;
    return reading.kind === "summary" ? [...extentOf(field), total] : [total];
  };
}
