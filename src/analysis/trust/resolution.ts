import { neg } from "../../formula/algebra.ts";
import { contains, type Expr, nodesOf, TIME_AXIS, Uses } from "../../formula/expression.ts";
import { widthOf, within } from "../../formula/interval.ts";
import { isRandom } from "../../formula/kinds.ts";
import { type Point, pointValues, reachOf } from "../../formula/peaks.ts";
import { rangesOf } from "../../scenario/problem.ts";
import { about, placeText, termText } from "../../simulation/wording.ts";
import { type Datum, dataOf, samplingOf } from "./data.ts";
import { peakIn, valuesIn } from "./parts.ts";
import { advice, withCells, withSteps, withVariableSteps } from "./remedies.ts";
import { fineTables } from "./tables.ts";
import { supported } from "./uncertainty.ts";
import { type Case, cellsOf, type Warning, worstOf } from "./warning.ts";

/** In spacings, at half its height: what a feature needs to be seen at all, and what a remedy gives it. */
const [NARROWEST, WIDE_ENOUGH] = [1.5, 6];
/** Of the spread of its whole formula: a smaller feature is of no account. */
const NOTICEABLE = 0.01;
/** A peak that is this much narrower than its axis, and keeps rising, is a pole. */
const POLE_WIDTH = 1e-9;
/** Uneven, so that no period hides from all of them. */
const PROBES = [1, 0.71, 0.43, 0.29, 0.13, 0.05];
const MAX_PARTS = 40;
const TIMES = [0.03, 0.21, 0.43, 0.67, 0.97];

const holdsCall = (expr: Expr): boolean => contains(expr, ({ op }) => op === "call");

/** A narrow feature begins in a function, a quotient or a high power, or where two such parts of one variable meet. */
function mayBeNarrow(part: Expr): boolean {
  const { op, args, uses } = part;
  if (!(uses & (Uses.space | Uses.time)) || contains(part, isRandom)) return false;
  if (op === "pow") return ![2, 3, 4].includes(args[1].value);
  if (op === "div") return args[1].uses !== 0;
  return (
    op === "call" || (op !== "gate" && args.length === 2 && (args[0].uses & args[1].uses) !== 0 && holdsCall(part))
  );
}

interface Feature {
  datum: Datum;
  part: Expr;
  point: Point;
  axis: number;
  width: number;
}

/** The width of a peak along `axis` at the height `level`. A plateau is measured across, and not at its rim. */
function widthAt(
  { ranges, isImposed }: Datum,
  valueAt: (point: Point) => number,
  point: Point,
  level: number,
  axis: number,
  spacing: number[],
): number {
  const nearby = spacing.flatMap((h, other) =>
    other === axis || !h || !widthOf(ranges[other])
      ? []
      : [-h, h].map((offset) => point.with(other, point[other] + offset)),
  );
  const widths = [point, ...nearby.filter((near) => valueAt(near) > level)].map((from) => {
    const [before, after] = reachOf(valueAt, from, axis, ranges[axis], level);
    // No stage need lie at the very start, so a dose that is given there can be missed. A value that is imposed cannot.
    return (axis === TIME_AXIS && !isImposed ? Math.min(before, from[axis]) : before) + after;
  });
  return Math.max(...widths);
}

/** Whether the feature of a part shows in the whole formula. */
function shows({ datum, part, point, axis, width }: Feature): boolean {
  const [{ ranges }, valueAt] = [datum, valuesIn(datum, datum.formula)];
  const spread = (values: number[]): number => Math.max(...values) - Math.min(...values);
  const elsewhere = Array.from({ length: 24 }, (_, k) =>
    valueAt(ranges.map((range, other) => within(range, ((k + 1) * Math.sqrt(2 + other + (other >> 1))) % 1))),
  ).filter(Number.isFinite);
  // Along the variables that the part ignores, the other factors may be off at the point itself.
  const views = [undefined, ...TIMES].map((share) =>
    point.map((x, other) => (share === undefined || part.uses & (1 << other) ? x : within(ranges[other], share))),
  );
  const rises = views.map((view) => {
    const [before, near, at, beyond, after] = [-1, -0.4, 0, 0.4, 1].map((k) =>
      valueAt(view.with(axis, Math.max(ranges[axis][0], view[axis] + k * width))),
    );
    return Math.max(...[near, at, beyond].map((value) => Math.abs(value - (before + after) / 2) || 0));
  });
  const noise = 1e-6 * Math.max(0, ...elsewhere.map(Math.abs));
  return Math.max(...rises) > Math.max(noise, NOTICEABLE * spread(elsewhere));
}

function featuresOf(given: Case, datum: Datum): Feature[] {
  const { formula, ranges } = datum;
  return nodesOf([formula])
    .filter(mayBeNarrow)
    .slice(0, MAX_PARTS)
    .flatMap((part) => {
      const axes = ranges.flatMap((range, axis) => (part.uses & (1 << axis) && widthOf(range) > 0 ? [axis] : []));
      const signed = axes.length ? [part, neg(part)] : [];
      const peaks = signed.map((one) => peakIn(datum, one));
      return signed.flatMap((one, k) => {
        const [peak, valueAt] = [peaks[k], valuesIn(datum, one)];
        // Beside a pole lies one of the other sign, and then the floor is zero.
        const floor = Math.max(-peaks[1 - k].value, peak.value > 1e6 ? 0 : -Infinity);
        if (!(peak.value > floor && floor < Infinity)) return [];
        const [level, spacing] = [(peak.value + floor) / 2, samplingOf(given, peak.point)];
        return axes.flatMap((axis) => {
          const limit = Math.max(NARROWEST * spacing[axis], POLE_WIDTH * widthOf(ranges[axis]));
          const dropsSoon = PROBES.some((k) => valueAt(peak.point.with(axis, peak.point[axis] + k * limit)) <= level);
          const width = dropsSoon ? widthAt(datum, valueAt, peak.point, level, axis, spacing) : Infinity;
          return width < limit ? [{ datum, part, point: peak.point, axis, width }] : [];
        });
      });
    })
    .filter(shows);
}

function isPole({ datum: { ranges, formula }, point, axis, width }: Feature): boolean {
  const valueAt = pointValues(formula);
  const [near, far] = [1e2, 1e5].map((k) => Math.abs(valueAt(point.with(axis, point[axis] + k * width))));
  return width < POLE_WIDTH * widthOf(ranges[axis]) && near > 100 * far && far > 0;
}

/** Something too fine, in words, and the count of cells or steps that resolves it. */
interface Fault {
  axis: number;
  width: number;
  count: number;
  /** The spacing at its place. */
  local: number;
  isCertain: boolean;
  subject: string;
  detail: string;
}

/** Given formulas with a pole, or with a feature that falls between the nodes or inside one step. */
export function unresolvedData(given: Case): Warning[] {
  const { problem, solver } = given;
  const spacing = samplingOf(given);
  const data = dataOf(problem);
  const features = data.flatMap((datum) => featuresOf(given, datum));
  const tables = data.flatMap((datum) => fineTables(datum, spacing).map((one) => ({ ...one, role: datum.role })));
  const subject = ({ part, datum }: Feature): string => `The term ${termText(problem, part)} in ${datum.role}`;
  const place = ({ point, axis, width }: Pick<Feature, "point" | "axis" | "width">): string =>
    placeText(problem, point.with(axis, supported(point[axis], width, 6).value), 1 << axis);
  const pole = features.find(isPole);
  if (pole) {
    const text = `${subject(pole)} is singular at ${place(pole)}, which the ${pole.axis === TIME_AXIS ? "steps pass" : "grid passes"} over. The results have no meaning near it or beyond it. Keep ${problem.names[pole.axis] ?? "t"} on one side of it, or round it off.`;
    return [{ kind: "singular", text, remedies: [] }];
  }
  const faults = [
    ...features
      .filter(
        ({ part, axis }) => !tables.some((one) => one.axis === axis && contains(part, (inner) => inner === one.lookup)),
      )
      .map((one): Fault => {
        const { axis, width } = one;
        const local = samplingOf(given, one.point)[axis];
        const length = (widthOf(rangesOf(problem)[axis]) * local) / spacing[axis];
        const count = Math.ceil(Number(((WIDE_ENOUGH * length) / width).toPrecision(2)));
        const size = axis === TIME_AXIS ? `lasts about ${about(width, 1)}` : `is about ${about(width, 1)} wide`;
        return {
          axis,
          width,
          count,
          local,
          isCertain: true,
          subject: subject(one),
          detail: `its feature at ${place(one)} ${size}`,
        };
      }),
    ...tables.flatMap(({ lookup, axis, role, fault }): Fault[] => {
      if (!fault) return [];
      const detail = `its points near ${place({ ...fault, axis })} are about ${about(fault.width)} apart`;
      return [{ ...fault, axis, local: spacing[axis], subject: `The table ${lookup.args[0].name} in ${role}`, detail }];
    }),
  ].filter(({ axis }) => spacing[axis] > 0);
  const needed = (axis: number, present: number): number =>
    Math.max(present, ...faults.flatMap((one) => (one.axis === axis ? [one.count] : [])));
  return [false, true].flatMap((inTime): Warning[] => {
    const found = faults.filter(({ axis }) => (axis === TIME_AXIS) === inTime);
    const finest = worstOf(found, ({ local, width, isCertain }) => (isCertain ? local / width : 0));
    if (!finest) return [];
    const remedies = inTime
      ? [...withVariableSteps(solver), ...withSteps(needed(TIME_AXIS, solver.steps ?? 1))]
      : withCells(
          given,
          cellsOf(given).map((n, axis) => needed(axis, n)),
        );
    const text = `${finest.subject} is too fine for the ${inTime ? "steps" : "grid"}: ${finest.detail}, and a ${inTime ? "step" : "cell"} ${about(finest.local)}. ${advice(remedies, "Widen it, or shrink the domain.")}`;
    return [{ kind: "too-fine", text, remedies, ...(finest.isCertain ? {} : { weight: "suspicion" }) }];
  });
}
