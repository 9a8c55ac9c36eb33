import { add, call, select, sub } from "../formula/algebra.ts";
import { applyDerivatives } from "../formula/derivative.ts";
import { type Expr, Uses } from "../formula/expression.ts";
import { bounds, boundsOf, hull, type Interval, widthOf, within } from "../formula/interval.ts";
import { parseInequality } from "../formula/parse.ts";
import { type Point, pointValues, rangesIn } from "../formula/peaks.ts";
import { axisOfSide } from "./condition.ts";
import { scopeOf, withValues } from "./declarations.ts";
import { inField, ScenarioError } from "./error.ts";
import { own } from "./own.ts";
import { lowered, type Setting } from "./problemSetting.ts";
import { type ProblemSpec, SIDE_NAMES } from "./types.ts";

/** The part of the box in which a problem is solved. */
export interface Shape {
  /** A formula of the coordinates alone, which is positive inside. */
  level: Expr;
  /** For each side of the box, whether it bounds the region. */
  reaches: boolean[];
}

type Shaped = { domain: readonly Interval[]; region?: Shape };

export const REGION_FIELD = "problem.region";

/** Of an axis: how far inside the box a side is looked at, so that `x > 0` still reaches the side x = 0. */
const INSET = 1e-10;
/** Of an axis: a point this near to the region counts as on its edge. */
const ON_EDGE = 1e-9;
/** Along each axis of a side, by the dimension of the box. */
const SIDE_SAMPLES = [1, 512, 64];
const SEARCHED_BOXES = 2000;

function levelFrom(typed: Expr, setting: Setting): Expr {
  const { op, name, args } = typed;
  if (op !== "compare") return call(op === "and" ? "min" : "max", ...args.map((part) => levelFrom(part, setting)));
  const [less, more] = name.startsWith("<") ? args : args.toReversed();
  const gap = withValues(applyDerivatives(lowered(sub(more, less), setting, "data", REGION_FIELD)), setting.parameters);
  const level = name.endsWith("=") ? add(gap, Number.MIN_VALUE) : gap;
  // A comparison without a value, as y < √(1 − x²) beyond x = 1, does not hold.
  return select(add(level, Number.MAX_VALUE), level, -1);
}

/** Looks in at most `budget` parts of a box for a point where a formula is positive. Interval bounds may show that there is none. */
export function searchPositive(formula: Expr, whole: readonly Interval[], budget: number): Point | "none" | "unknown" {
  const [bound, valueAt] = [boundsOf(formula), pointValues(formula)];
  const open = [{ box: whole, axis: 0 }];
  for (const [count, { box, axis }] of open.entries()) {
    const point = box.map((range) => within(range, 0.37));
    if (valueAt(point) > 0) return point;
    if (count > budget) return "unknown";
    if (bound(rangesIn(box))[1] <= Number.MIN_VALUE) continue;
    const [[low, high], middle] = [box[axis], within(box[axis], 0.5)];
    for (const half of [[low, middle] as const, [middle, high] as const])
      open.push({ box: box.with(axis, half), axis: (axis + 1) % box.length });
  }
  return "none";
}

/** Whether the region meets a side in more than a point, `inset` of the axis away from it. */
function meets(level: Expr, domain: readonly Interval[], side: number, inset: number): boolean {
  const [valueAt, across, n] = [pointValues(level), axisOfSide(side), SIDE_SAMPLES[domain.length - 1]];
  const depth = side & 1 ? 1 - inset : inset;
  if (bounds(level, rangesIn(domain.with(across, hull(within(domain[across], depth)))))[1] <= 0) return false;
  let hits = 0;
  for (let k = 0; k < n ** (domain.length - 1) && hits < 2; k++) {
    const shares = [k % n, Math.floor(k / n)].map((index) => (index + 0.37) / n);
    const place = shares.toSpliced(across, 0, depth);
    if (valueAt(domain.map((range, axis) => within(range, place[axis]))) > 0) hits++;
  }
  return hits >= Math.min(2, n);
}

export function readRegion(spec: ProblemSpec, setting: Setting): Shape | undefined {
  const { region: text } = spec;
  if (!text?.trim()) return undefined;
  const typed = inField(REGION_FIELD, () => parseInequality(text, scopeOf(setting, "data", REGION_FIELD)));
  const level = levelFrom(typed, setting);
  if (level.uses & Uses.time) throw new ScenarioError(REGION_FIELD, "A region cannot move: it may not depend on t.");
  if (searchPositive(level, setting.domain, SEARCHED_BOXES) === "none")
    throw new ScenarioError(REGION_FIELD, "The region is empty: no point of the domain meets its inequalities.");
  const reaches = SIDE_NAMES.slice(0, 2 * setting.axes.length).map((name, side) => {
    const isGiven = setting.species.every((species) => {
      const sides = own(spec.boundary, species);
      return (sides?.[name] ?? sides?.all)?.trim();
    });
    // Where the edge runs along a side, as that of x > 0 may, the side counts only if it has a condition.
    return meets(level, setting.domain, side, INSET) && (isGiven || meets(level, setting.domain, side, -INSET));
  });
  return { level, reaches };
}

/** A function of a point of the box that is positive inside the region. Without one it is 1. */
export function levelOf({ domain, region }: Shaped): (point: Point) => number {
  if (!region) return () => 1;
  const valueAt = pointValues(region.level);
  const inner = domain.map((range, axis) =>
    [INSET, 1 - INSET].map((share, end) => (region.reaches[2 * axis + end] ? within(range, share) : range[end])),
  );
  const place = [0, 0, 0];
  return (point) => {
    for (let axis = 0; axis < inner.length; axis++)
      place[axis] = Math.max(inner[axis][0], Math.min(inner[axis][1], point[axis]));
    return valueAt(place);
  };
}

/** The points diagonally next to `point`, at these distances along the axes. */
export const diagonalsOf = (point: Point, distances: readonly number[]): Point[] =>
  Array.from({ length: 2 ** distances.length }, (_, signs) =>
    // Unequal, so that none lies on a diagonal edge.
    distances.map((distance, axis) => point[axis] + (signs & (1 << axis) ? 1 : -1) * distance * (1 + 0.27 * axis)),
  );

/** Whether a point lies inside the region or on its edge. */
export function isWithin(problem: Shaped, point: Point): boolean {
  const level = levelOf(problem);
  const distances = problem.domain.map((range) => ON_EDGE * widthOf(range));
  return diagonalsOf(point, distances).some((near) => level(near) > 0);
}
