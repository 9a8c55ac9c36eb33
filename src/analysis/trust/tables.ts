import { mean } from "d3-array";
import { substitute } from "../../formula/algebra.ts";
import { breaksOf, isKink } from "../../formula/breaks.ts";
import { kinksOf } from "../../formula/changes.ts";
import { type Expr, nodesOf, num, TIME_AXIS, VARIABLES } from "../../formula/expression.ts";
import { type Interval, widthOf, within } from "../../formula/interval.ts";
import { type Point, pointValues } from "../../formula/peaks.ts";
import { type Means, type Rule, type Sampled, sampled, WINDOWS } from "./aliasing.ts";
import type { Datum } from "./data.ts";
import { extentIn } from "./parts.ts";
import { worstOf } from "./warning.ts";

const RULES = {
  nodes: [
    [0, 0.5],
    [1, 0.5],
  ],
  fluxes: [[0.5, 1]],
  stages: [
    [1 / 3, 0.75],
    [1, 0.25],
  ],
} satisfies Record<string, Rule>;

/**
 * Of a table's range, the most by which sampling may change its mean over a window: in space, in time, and where the
 * companions of the estimate share that error. Smaller errors, such as those of a picture's grain, are left to them.
 */
const [IN_SPACE, IN_TIME, SHARED] = [0.15, 0.05, 0.03];
/** Of a table's spread in time: with more than this between their ends, the steps do not follow it. */
const DETAIL = 0.25;
/** In spacings: a peak with a narrower base is not resolved. */
const NARROWEST_BASE = 3;
/** The kinks that are looked at: in all, and on a line where each takes a search. */
const [MAX_KINKS, MAX_SEARCHED] = [300_000, 1000];
const SHARES = [0.21, 0.49, 0.83];

/** A table with kinks closer together than the nodes or the steps along an axis. */
export interface FineTable {
  lookup: Expr;
  axis: number;
  /** Set if sampling it misleads. */
  fault?: { point: Point; width: number; count: number; isCertain: boolean };
}

const piecesAlong = (lookup: Expr, axis: number): Expr[] =>
  breaksOf(lookup).flatMap(({ piece }) => (piece.uses & (1 << axis) ? [piece] : []));

/** The kinks on the line through a point, and the part of its range that they cover. */
function kinksOnLine(
  lookup: Expr,
  axis: number,
  point: Point,
  [from, to]: Interval,
): { kinks: number[]; range: Interval } {
  const kinks: number[] = [];
  let end = to;
  for (const piece of piecesAlong(lookup, axis)) {
    const onLine = substitute(piece, (leaf) =>
      leaf.op === "variable" && leaf !== VARIABLES[axis] ? num(point[VARIABLES.indexOf(leaf)]) : undefined,
    );
    const places = [...kinksOf(onLine, from, to, MAX_SEARCHED)];
    if (places.length === MAX_SEARCHED) end = Math.min(end, places[MAX_SEARCHED - 1]);
    for (const place of places) kinks.push(place);
  }
  return { kinks: kinks.filter((kink) => kink < end).sort((a, b) => a - b), range: [from, end] };
}

/** Those that a region does not stretch to are left out. */
function kinksThatCount(lookup: Expr, axis: number, point: Point, datum: Datum): ReturnType<typeof kinksOnLine> {
  const { kinks, range } = kinksOnLine(lookup, axis, point, datum.ranges[axis]);
  const [low, high] = extentIn(datum, axis);
  return { kinks: datum.part ? kinks.filter((kink) => kink >= low && kink <= high) : kinks, range };
}

/** Half the least distance from a kink to the next but one, and where that is. */
function closest(kinks: readonly number[]): { place: number; width: number } {
  let found = { place: kinks[0], width: Infinity };
  for (let k = 2; k < kinks.length; k++)
    if (kinks[k] - kinks[k - 2] < 2 * found.width)
      found = { place: kinks[k - 1], width: (kinks[k] - kinks[k - 2]) / 2 };
  return found;
}

const middleOf = ({ ranges }: Datum): Point => ranges.map((range) => within(range, SHARES[1]));

/** Points on each row of a table of two separate variables, in bands; else a few, each a band of its own. */
function bandsOf(lookup: Expr, axis: number, { ranges }: Datum, kinksInRow: number): Point[][] {
  const others = ranges.flatMap((range, k) => (k !== axis && lookup.uses & (1 << k) && widthOf(range) ? [k] : []));
  const points = SHARES.map((share) => ranges.map((range) => within(range, share)));
  if (others.length === 0) return [[points[0]]];
  const [other] = others;
  if (others.length > 1 || piecesAlong(lookup, axis).some(({ uses }) => uses & (1 << other)))
    return points.map((point) => [point]);
  const [low, high] = ranges[other];
  const rows = [low, ...kinksOnLine(lookup, other, points[0], ranges[other]).kinks, high];
  const stride = Math.ceil((rows.length * kinksInRow) / MAX_KINKS);
  const taken = rows.filter((_, k) => k % stride === 0).map((row) => points[0].with(other, row));
  const count = Math.min(WINDOWS, taken.length);
  return Array.from({ length: count }, (_, band) =>
    taken.filter((_, k) => Math.floor((k * count) / taken.length) === band),
  );
}

const averaged = (lines: Sampled[]): Means[] =>
  lines[0].windows.map((_, k) => {
    const [value, miss, coarseMiss] = (["value", "miss", "coarseMiss"] as const).map(
      (key) => mean(lines, ({ windows }) => windows[k][key]) ?? 0,
    );
    return { value, miss, coarseMiss };
  });

/** A count of cells or steps that has a node on each kink, or else six within each feature. */
function countFor(kinks: readonly number[], range: Interval, width: number): number {
  const count = Math.round(widthOf(range) / width);
  const isOnNode = (kink: number): boolean => {
    const position = ((kink - range[0]) / widthOf(range)) * count;
    return Math.abs(position - Math.round(position)) < 1e-3;
  };
  return kinks.every(isOnNode) ? count : Math.ceil(Number((6 * count).toPrecision(2)));
}

function examined(lookup: Expr, axis: number, datum: Datum, h: number): FineTable[] {
  const { ranges, isInFlux, isImposed } = datum;
  const middle = middleOf(datum);
  const central = kinksThatCount(lookup, axis, middle, datum);
  const valueAt = pointValues(lookup);
  const [atStart, later] = [0, central.kinks[0]].map((x) => Math.abs(valueAt(middle.with(axis, x))));
  // No stage need lie at the very start, so a dose that is given there can be missed.
  const isDose = axis === TIME_AXIS && !isImposed && atStart > later;
  const withStart = (kinks: number[]): number[] => (isDose ? [0, 0, ...kinks] : kinks);
  if (2 * closest(withStart(central.kinks)).width >= NARROWEST_BASE * h) return [];

  const rule = axis === TIME_AXIS ? RULES.stages : isInFlux ? RULES.fluxes : RULES.nodes;
  const isSeparate = piecesAlong(lookup, axis).every(({ uses }) => uses === 1 << axis);
  const bands = bandsOf(lookup, axis, datum, central.kinks.length).map((points) =>
    points.map((point) => {
      const { kinks, range } = isSeparate ? central : kinksThatCount(lookup, axis, point, datum);
      const moving = [...point];
      const onLine = (x: number): number => {
        moving[axis] = x;
        return valueAt(moving);
      };
      return sampled({ valueAt: onLine, kinks }, range, h, rule);
    }),
  );
  const windows = bands.flatMap(averaged);
  const [spread = 0, detail = 0] = (["spread", "detail"] as const).map((key) => mean(bands.flat(), (one) => one[key]));
  const values = windows.map(({ value }) => value);
  const scale = Math.max(Math.max(...values) - Math.min(...values), spread, 1e-9 * Math.abs(values[0]));
  const worst = worstOf(windows, ({ miss }) => Math.abs(miss)) ?? windows[0];
  const miss = Math.abs(worst.miss);
  const isShared = windows.every((one) => Math.abs(one.coarseMiss - one.miss) < miss / 2);
  const isCertain = miss > scale * (isShared ? SHARED : axis === TIME_AXIS ? IN_TIME : IN_SPACE);
  if (!isCertain && !(axis === TIME_AXIS && detail > DETAIL * spread)) return [{ lookup, axis }];

  const kinks = withStart(central.kinks);
  const there = within(central.range, ((windows.indexOf(worst) % WINDOWS) + 0.5) / WINDOWS);
  const near = kinks.filter((kink) => Math.abs(kink - there) < widthOf(central.range) / WINDOWS + 2 * h);
  const { place, width } = closest(near.length > 2 ? near : kinks);
  const count = countFor(kinks, ranges[axis], width);
  return [{ lookup, axis, fault: { point: middle.with(axis, place), width, count, isCertain } }];
}

/** Each table of a datum, with each axis along which it is sampled. */
const sampledIn = ({ formula, ranges }: Datum, spacing: readonly number[]): [lookup: Expr, axis: number][] =>
  nodesOf([formula])
    .filter((part) => part.op === "lookup" && isKink(part))
    .flatMap((lookup) =>
      spacing.flatMap((h, axis): [Expr, number][] =>
        h && lookup.uses & (1 << axis) && widthOf(ranges[axis]) ? [[lookup, axis]] : [],
      ),
    );

/** `spacing` is that of x, y, z and t, or zero where there is none. */
export const fineTables = (datum: Datum, spacing: readonly number[]): FineTable[] =>
  sampledIn(datum, spacing).flatMap(([lookup, axis]) => examined(lookup, axis, datum, spacing[axis]));

/** The axes along which some table has two kinks within one spacing. */
export const unresolvedAxes = (datum: Datum, spacing: readonly number[]): number[] =>
  sampledIn(datum, spacing).flatMap(([lookup, axis]) => {
    const { kinks } = kinksThatCount(lookup, axis, middleOf(datum), datum);
    return kinks.some((kink, k) => kinks[k + 1] - kink < spacing[axis]) ? [axis] : [];
  });
