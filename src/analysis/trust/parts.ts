import { extent, median } from "d3-array";
import { call, select, sub } from "../../formula/algebra.ts";
import { type Expr, ONE, Uses } from "../../formula/expression.ts";
import { type Interval, widthOf } from "../../formula/interval.ts";
import { type Peak, type Point, peakOf, pointValues, type Ranges } from "../../formula/peaks.ts";
import { EDGE } from "../../scenario/condition.ts";
import type { Problem } from "../../scenario/problem.ts";
import { Outline } from "../outline.ts";
import { type Sample, samples } from "../sampling.ts";

/** Of the box: how far from the edge a peak of its data is looked for. */
const BAND = 0.01;
const SAMPLES = 200;

/** The inside of a problem's region, or its edge. What a formula does elsewhere is of no account. */
export interface Part {
  isEdge: boolean;
  /** Positive on it, and for the edge close to it. */
  mask: Expr;
  /** Points on it. */
  samples: Sample[];
  /** The point of it that stands for this one, if any does. */
  placeOf(point: Point): Point | undefined;
}

interface Scope {
  ranges: Ranges;
  part?: Part;
}

const levelIn = ({ region }: Problem): Expr => region?.level ?? ONE;

export function insideOf(problem: Problem): Part {
  const outline = new Outline(problem);
  return {
    isEdge: false,
    mask: levelIn(problem),
    samples: [...samples(problem, SAMPLES), ...samples(problem, SAMPLES, EDGE)],
    placeOf: (point) => (outline.level(point) > 0 ? point : undefined),
  };
}

export function edgeOf(problem: Problem): Part {
  const [outline, points] = [new Outline(problem), samples(problem, SAMPLES, EDGE)];
  const band = BAND * (median(points, ({ point }) => Math.hypot(...outline.slopesAt(point))) ?? 0);
  const placeOf = (point: Point): Point | undefined => {
    const found = outline.onEdge(point);
    const isInBox = problem.domain.every(([low, high], axis) => found[axis] >= low && found[axis] <= high);
    return isInBox && Math.abs(outline.level(found)) <= 1e-6 * band ? found : undefined;
  };
  return { isEdge: true, mask: sub(band, call("abs", levelIn(problem))), samples: points, placeOf };
}

/** A formula's values where it counts, and NaN elsewhere. */
export function valuesIn({ part }: Scope, formula: Expr): (point: Point) => number {
  const valueAt = pointValues(formula);
  if (!part || !(formula.uses & Uses.space)) return valueAt;
  return (point) => {
    const place = part.placeOf(point);
    return place ? valueAt(place) : Number.NaN;
  };
}

/** The largest value where a formula counts. It is −∞ if none was found. */
export function peakIn({ ranges, part }: Scope, formula: Expr): Peak {
  const free = peakOf(formula, ranges);
  if (!part) return free;
  // The coordinates that a formula ignores are free to lead into the part.
  const isFree = (axis: number): boolean => !(formula.uses & (1 << axis)) && widthOf(ranges[axis]) > 0;
  const twins = part.samples.map(({ point }) => free.point.map((x, axis) => (isFree(axis) ? (point[axis] ?? x) : x)));
  const mask = pointValues(part.mask);
  const isOnPart = (point: Point): boolean => mask(point) > 0;
  const found = [free.point, ...twins].find(isOnPart) ?? peakOf(select(part.mask, formula, -Infinity), ranges).point;
  const point = isOnPart(found) ? part.placeOf(found) : undefined;
  return point ? { point, value: pointValues(formula)(point) } : { point: found, value: -Infinity };
}

/** How far the part stretches along an axis, or in time. */
export function extentIn({ ranges, part }: Scope, axis: number): Interval {
  const [low = ranges[axis][0], high = ranges[axis][1]] = extent(part?.samples ?? [], ({ point }) => point[axis]);
  return [low, high];
}
