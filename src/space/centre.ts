import { add, call, div, mul, pow, product, rebuild, replace, select, sub } from "../formula/algebra.ts";
import { orderOf } from "../formula/derivative.ts";
import { evaluator } from "../formula/evaluate.ts";
import { type Axis, COORDINATES, contains, type Expr, node, ONE, Uses } from "../formula/expression.ts";
import { widthOf } from "../formula/interval.ts";
import { isDelta } from "../formula/kinds.ts";
import { failsOn, isSingular, isWeighted, powerAt, type Term, withTermsChanged } from "../scenario/centre.ts";
import { axisOfSide, outward } from "../scenario/condition.ts";
import type { Grid } from "./grid.ts";

/** Marks for the stencil, whose `value` is a side: the mean over the node's cell, and at that side the value half a cell in. */
export const [CELL_MEAN, HALF_IN] = ["cell mean", "half in"];

/**
 * In cells: how far from a centre a factor is taken. The angular terms are then so stiff there that the centre's nodes,
 * one for each angle, agree to this squared.
 */
const OFF_CENTRE = 1 / 16;

/** The mean of a formula of one coordinate between two places, by Simpson's rule: exact for r and r². */
export function meanBetween(weight: Expr, axis: Axis, low: Expr, high: Expr): Expr {
  const [a, middle, b] = [low, mul(0.5, add(low, high)), high].map((x) => replace(weight, COORDINATES[axis], x));
  return mul(1 / 6, add(add(a, b), mul(4, middle)));
}

/** The same rule, for numbers. */
export const simpsonMean = (density: (x: number) => number, low: number, high: number): number =>
  (density(low) + 4 * density((low + high) / 2) + density(high)) / 6;

const distanceFrom = ({ problem }: Grid, side: number): Expr =>
  mul(outward(side), sub(problem.domain[axisOfSide(side)][side & 1], COORDINATES[axisOfSide(side)]));

function offCentre(grid: Grid, factor: Expr, side: number): Expr {
  const axis = axisOfSide(side);
  const limit = grid.problem.domain[axis][side & 1] - outward(side) * OFF_CENTRE * grid.spacingAt(side);
  return replace(factor, COORDINATES[axis], call(side & 1 ? "min" : "max", COORDINATES[axis], limit));
}

/** The w of a term (1/w)·∂(wF), or of δ/w, along `axis`. */
function weightOf(grid: Grid, term: Term, axis: Axis, centres: readonly number[]): Expr {
  const { problem } = grid;
  const { part, factor } = term;
  const isPoint = contains(part, (inner) => isDelta(inner) && (inner.uses & (1 << axis)) !== 0);
  const own = centres.filter((side) => axisOfSide(side) === axis && (isPoint || isWeighted(term, side, problem)));
  const { weight } = problem.metric[axis];
  const holdsWeight = (formula: Expr): boolean => contains(formula, (inner) => inner === weight);
  const isAlong = part.op === "derivative" && part.value === axis;
  if (weight !== ONE && isAlong && holdsWeight(part) && holdsWeight(factor)) return weight;
  return product(own.map((side) => pow(distanceFrom(grid, side), -powerAt(factor, side, problem))));
}

/** In a sphere, the 1/r² of an angular term is 1 over the cell's mean of r², as for the radial one. Else they would not cancel for u = z. */
function shellShare({ problem: { metric } }: Grid, { part }: Term): Expr {
  const [r, { weight }] = [COORDINATES[0], metric[0]];
  const isAngular = part.op === "derivative" && part.value > 0 && orderOf(part) % 2 === 0;
  return isAngular && weight === pow(r, 2) ? select(r, div(weight, node("mark", [weight], CELL_MEAN, 0)), 1) : ONE;
}

/**
 * Differences each flux over its cell's true volume, and gives the terms that are infinite at a centre their limits.
 * Only the `sides` on which the species is unknown can need that.
 */
export function aboutCentres(grid: Grid, formula: Expr, sides: readonly number[]): Expr {
  const { problem } = grid;
  if (!(formula.uses & Uses.space)) return formula;
  return withTermsChanged(formula, (term) => {
    const centres = sides.filter((side) => isSingular(term, side, problem));
    const weights = problem.axes.map((axis) => weightOf(grid, term, axis, centres));
    const part =
      term.part.op === "derivative" ? rebuild(term.part, [aboutCentres(grid, term.part.args[0], sides)]) : term.part;
    const gaps = sides.filter((side) => !centres.includes(side) && failsOn(term.factor, side, problem));
    const shell = shellShare(grid, term);
    if (centres.length + gaps.length === 0 && shell === ONE && part === term.part && product(weights) === ONE)
      return undefined;
    // uᵣ/r tends to uᵣᵣ, which is what it comes to at the first half node.
    const isQuotient = (side: number): boolean =>
      weights[axisOfSide(side)] === ONE && orderOf(part, axisOfSide(side)) > 0;
    const factor = [...gaps, ...centres.filter((side) => !isQuotient(side))].reduce(
      (taken, side) => offCentre(grid, taken, side),
      mul(term.factor, product(weights)),
    );
    const volumes = weights.map((w, axis) => (w === ONE ? w : node("mark", [w], CELL_MEAN, 2 * axis)));
    return centres
      .filter((side) => isQuotient(side) && orderOf(part, axisOfSide(side)) === 1)
      .reduce(
        (taken, side) => node("mark", [taken], HALF_IN, side),
        mul(div(mul(shell, factor), product(volumes)), part),
      );
  });
}

/** The volume for each length of a node's cell along `axis`, over the mean of that for the whole axis. */
export function volumeShare(grid: Grid, axis: Axis): Expr {
  const { weight } = grid.problem.metric[axis];
  if (weight === ONE) return ONE;
  const valueAt = evaluator(weight);
  let total = 0;
  for (let index = 0; index <= grid.cells[axis]; index++) {
    const [low, high] = [-0.5, 0.5].map((half) => grid.coordinate(axis, index + half));
    total += (high - low) * simpsonMean((x) => valueAt(() => x), low, high);
  }
  return mul(widthOf(grid.problem.domain[axis]) / total, node("mark", [weight], CELL_MEAN, 2 * axis));
}
