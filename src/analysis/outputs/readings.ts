import { differentiate } from "../../formula/derivative.ts";
import { type Expr, speciesLeaf } from "../../formula/expression.ts";
import type { Interval } from "../../formula/interval.ts";
import { holdsDerivative } from "../../formula/kinds.ts";
import { axisOfSide, EDGE } from "../../scenario/condition.ts";
import { isReached, type Problem } from "../../scenario/problem.ts";
import type { Setting } from "../../scenario/problemSetting.ts";
import { isWithin } from "../../scenario/region.ts";
import { SIDE_NAMES, type SideName } from "../../scenario/types.ts";
import { extended } from "../../simulation/extension.ts";
import { interpolate, type Mesh, rangeOf } from "../../simulation/fields.ts";
import { fieldEvaluator, type Moment, scalarOf } from "./field.ts";
import type { Followed } from "./followed.ts";
import { type Output, onSide, outwardPart, readOutput, refuse } from "./formula.ts";
import { patchesOf } from "./patches.ts";
import { areaWeights, totalOf, volumeWeights, type Weights, weightedSum } from "./quadrature.ts";
import { surfaceIntegral } from "./surface.ts";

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
  const [low, high] = rangeOf(field);
  return low <= high ? [low, high] : [Number.NaN, Number.NaN];
}

/** Reads the formula of a reading, or throws what is wrong with it. */
export function outputOf(reading: Reading, { setting, problem }: Context): Output {
  const output = readOutput(reading.formula, setting, problem, reading.kind === "flux");
  if (reading.kind === "flux" && SIDE_NAMES.indexOf(reading.side as SideName) >= 2 * problem.axes.length)
    refuse(`This domain has no ${reading.side} side. Choose another.`);
  if (reading.kind === "flux" && reading.side === "edge" && !problem.region)
    refuse("Only a problem with a region has an edge. Choose a side.");
  if (reading.kind === "flux" && !isReached(problem, SIDE_NAMES.indexOf(reading.side as SideName)))
    refuse(`The region does not reach the ${reading.side} side. Choose its edge, or another side.`);
  if (["integral", "mean"].includes(reading.kind) && output.components.length > 1)
    refuse(`This is a vector. Follow its flux through a side, or the ${reading.kind} of one component.`);
  return output;
}

/** The integral over sides and the edge of a scalar, or of a vector's outward part. */
function fluxReader(
  { isVector, components }: Output,
  chosen: Followed["side"],
  { problem, mesh }: Context,
): (moment: Moment) => number {
  const sides = problem.axes
    .flatMap((axis) => [2 * axis, 2 * axis + 1])
    .filter((side) => (chosen === "all" ? !problem.periodic[axisOfSide(side)] : SIDE_NAMES[side] === chosen));
  const edges = problem.region && ["all", "edge"].includes(chosen) ? [EDGE] : [];
  const parts = [...sides.filter((side) => isReached(problem, side)), ...edges].map((side) => {
    const density = onSide(isVector ? outwardPart(components, side) : components[0], problem, side);
    if (problem.region) return surfaceIntegral(density, problem, mesh, patchesOf(problem, mesh, side));
    const [weights, fieldOf] = [areaWeights(problem, mesh, side), fieldEvaluator(density, problem, mesh)];
    return (moment: Moment) => weightedSum(weights, fieldOf(moment));
  });
  return (moment) => parts.reduce((total, integral) => total + integral(moment), 0);
}

/**
 * The solver keeps mass in cut cells whose nodes are outside, and a frame shows that only in its means. With it, the
 * integral of a sum of species is conserved to round-off, as on a box.
 */
function unseenMass(formula: Expr, { species }: Problem, weights: Weights): (moment: Moment) => number {
  if (!weights.region || holdsDerivative(formula)) return () => 0;
  const [factors, volume] = [species.map(({ name }) => differentiate(formula, speciesLeaf(name))), totalOf(weights)];
  return ({ values, statistics = [] }) =>
    statistics.reduce((total, { mean }, s) => {
      const factor = factors[s].op === "number" ? factors[s].value : 0;
      const isKept = factor && species[s].edge?.kind === "flux";
      return isKept ? total + factor * (mean * volume - weightedSum(weights, values[s])) : total;
    }, 0);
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
  const isWhole = (field: Float64Array, { values }: Moment): boolean =>
    !field.some((value, k) => Number.isNaN(value) && !Number.isNaN(values[0][k]));
  if (reading.kind === "probe") {
    if (!isWithin(problem, reading.point)) return () => [Number.NaN];
    return (moment) => {
      const field = fieldOf(moment);
      const value = interpolate(mesh, field, reading.point);
      const isAtEdge = Number.isNaN(value) && problem.region && isWhole(field, moment);
      return [isAtEdge ? interpolate(mesh, extended(mesh, field), reading.point) : value];
    };
  }
  const weights = volumeWeights(problem, mesh);
  const unseen = unseenMass(scalarOf(output), problem, weights);
  const volume = reading.kind === "integral" ? 1 : totalOf(weights);
  return (moment) => {
    const field = fieldOf(moment);
    if (reading.kind === "min" || reading.kind === "max")
      return [isWhole(field, moment) ? extentOf(field)[Number(reading.kind === "max")] : Number.NaN];
    const total = (weightedSum(weights, field) + unseen(moment)) / volume;
    return reading.kind === "summary" ? [...extentOf(field), total] : [total];
  };
}
