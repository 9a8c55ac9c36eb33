import { type Curve, latestOrder } from "../../analysis/convergence.ts";
import { describeFinerRun, type Norm } from "../../analysis/errorMeter.ts";
import { fixed, rounded } from "../format.ts";
import type { Comparison } from "./comparison.ts";

/** Below this the error is said not to converge. */
const STAGNANT = 0.2;

export interface Verdict {
  headline: string;
  details: string[];
  /** The time order is there, but the space error is larger. */
  spaceErrorHides: boolean;
}

const lastPoint = (curve: Curve): Curve[number] => curve.findLast((point) => point !== undefined);

function orderPhrase(curve: Curve, norm: Norm): string {
  const order = latestOrder(curve, norm);
  if (order !== undefined)
    return order < STAGNANT ? `no convergence (order ${fixed(order, 1)})` : `order ${fixed(order, 1)}`;
  if (lastPoint(curve)?.error?.max === 0) return "nothing to get wrong";
  return lastPoint(curve)?.status === "round-off" ? "errors at round-off" : "no order";
}

/** The time order of a side, if its total error is mostly space error and converges more slowly. */
function hiddenOrder(total: Curve, time: Curve, norm: Norm): number | undefined {
  const [timeOrder, totalOrder, timePoint] = [latestOrder(time, norm), latestOrder(total, norm), lastPoint(time)];
  const totalPoint = total.find((point) => point?.steps === timePoint?.steps);
  if (timeOrder === undefined || totalOrder === undefined || !timePoint?.error || !totalPoint?.error) return undefined;
  return totalPoint.error[norm] > 1.5 * timePoint.error[norm] && timeOrder > totalOrder + 0.15 ? timeOrder : undefined;
}

function repair(corrected: Curve, plain: Curve, norm: Norm): string[] {
  const [after, before] = [lastPoint(corrected), lastPoint(plain)];
  if (
    after?.status !== "ok" ||
    before?.status !== "ok" ||
    after.steps !== before.steps ||
    !after.error ||
    !before.error
  )
    return [];
  const gain = before.error[norm] / after.error[norm];
  const change = gain >= 1 ? `${rounded(gain, 2)} times smaller` : `${rounded(1 / gain, 2)} times larger`;
  return [
    `At ${after.cells[0]} cells the correction makes the error ${change}; the plain method shows ${orderPhrase(plain, norm)}.`,
  ];
}

/** What the measured curves show, in words. */
export function verdictOf({ sides, uncorrectedCurve, timeCurves }: Comparison, curves: Curve[], norm: Norm): Verdict {
  const [left, right] = [0, 1].map((side) => orderPhrase(curves[side], norm));
  const shortRight = left.startsWith("order") ? right.replace(/^order /, "") : right;
  const headline = sides[1].moving
    ? `${left} with fixed boundary data, ${shortRight} with moving data${uncorrectedCurve ? " and the correction" : ""}.`
    : `${left} on the left and ${shortRight} on the right: neither side’s boundary data move.`;
  const hidden = timeCurves.map((index, side) =>
    index === undefined ? undefined : hiddenOrder(curves[side], curves[index], norm),
  );
  const hiddenText = hidden.flatMap((order, side) =>
    order === undefined ? [] : [`${fixed(order, 1)} on the ${side ? "right" : "left"}`],
  );
  const failure = curves.slice(0, 2).flatMap((curve) => curve.find((point) => point?.failure) ?? [])[0];
  const inexact = sides.filter(({ meter }) => !meter.hasExact && !meter.obstacle);
  const details = [
    ...(uncorrectedCurve ? repair(curves[1], curves[uncorrectedCurve], norm) : []),
    ...(hiddenText.length ? [`The space error, of order 2, hides a time order of ${hiddenText.join(" and ")}.`] : []),
    ...(failure ? [`The run with ${failure.cells[0]} cells is left out. ${failure.failure}`] : []),
    ...(inexact.length
      ? [
          `${inexact.length === 2 ? "Errors are" : "On the left, errors are"} against ${describeFinerRun(inexact[0].meter.kind)}.`,
        ]
      : []),
  ];
  return { headline: headline[0].toUpperCase() + headline.slice(1), details, spaceErrorHides: hiddenText.length > 0 };
}
