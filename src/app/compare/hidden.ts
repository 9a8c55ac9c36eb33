import { type Curve, latestOrder } from "../../analysis/convergence.ts";
import type { Norm } from "../../analysis/errorMeter.ts";
import { statedOrder } from "../../analysis/orders.ts";
import { SCHEMES } from "../../space/schemes.ts";
import { whyNotScheme } from "../../system/spaceChecks.ts";
import { fixed } from "../format.ts";
import type { CompareState, Comparison } from "./comparison.ts";

/** Moving data are seen to cost order once the plain method falls this far behind. */
const LOSS = 0.5;
/** A total error this many times the time error is mostly space error. */
const MOSTLY_SPACE = 1.5;
/** An order above this is out of reach of second-order differences. */
const BEYOND_TWO = 2.5;

/** What the chosen error and norm keep out of sight, and the switch that shows it. */
export interface Hidden {
  sentence: string;
  offer?: { label: string; change: Partial<CompareState> };
}

const TIME_ONLY: Hidden["offer"] = { label: "Show the time error only", change: { timeErrorOnly: true } };

function showsLoss(still: Curve | undefined, moving: Curve | undefined, norm: Norm): boolean {
  const [full, reduced] = [statedOrder(still ?? [], norm), latestOrder(moving ?? [], norm)];
  return full !== undefined && reduced !== undefined && reduced < full - LOSS;
}

/** The loss of order with moving data, where only other settings show it. */
function hiddenLoss({ uncorrectedCurve, timeCurves }: Comparison, curves: Curve[], norm: Norm): Hidden | undefined {
  const plain = uncorrectedCurve ?? 1;
  if (showsLoss(curves[0], curves[plain], norm)) return undefined;
  const [still, moving] = [0, plain].map((k) => curves[timeCurves[k] ?? -1]);
  const loss = `the order that moving data cost${uncorrectedCurve ? " the plain method" : ""}`;
  if (showsLoss(still, moving, norm)) return { sentence: `The space error hides ${loss}.`, offer: TIME_ONLY };
  if (showsLoss(still, moving, "max")) {
    return {
      sentence: `The space error and the RMS average both hide ${loss}.`,
      offer: { label: "Show the largest time error", change: { timeErrorOnly: true, norm: "max" } },
    };
  }
  if (!showsLoss(curves[0], curves[plain], "max")) return undefined;
  return {
    sentence: `The RMS average hides ${loss}: it is lost at a few nodes only.`,
    offer: { label: "Show the maximum norm", change: { norm: "max" } },
  };
}

/** Whether the total error has a space error that outweighs the time error, or that upsets its order. */
function hidesTimeError(total: Curve, time: Curve, norm: Norm): boolean {
  const [totalOrder, timeOrder] = [statedOrder(total, norm), statedOrder(time, norm)];
  if (totalOrder === undefined && timeOrder !== undefined && latestOrder(total, norm) !== undefined) return true;
  const k = time.length - 1;
  return (
    total[k]?.status === "ok" && (total[k].error?.[norm] ?? 0) > MOSTLY_SPACE * (time[k]?.error?.[norm] ?? Infinity)
  );
}

function hiddenTimeError({ timeCurves }: Comparison, curves: Curve[], norm: Norm): Hidden | undefined {
  const hidden = ["left", "right"].flatMap((place, side) => {
    const time = curves[timeCurves[side] ?? -1];
    return time && hidesTimeError(curves[side], time, norm) ? [{ place, order: statedOrder(time, norm) }] : [];
  });
  if (hidden.length === 0) return undefined;
  const orders = hidden.flatMap(({ place, order }) =>
    order === undefined ? [] : [`${fixed(order, 1)} on the ${place}`],
  );
  const what =
    orders.length === hidden.length
      ? `a time order of ${orders.join(" and ")}`
      : `the time error on ${hidden.length === 2 ? "both sides" : `the ${hidden[0].place}`}`;
  return { sentence: `The space error hides ${what}.`, offer: TIME_ONLY };
}

/** With the space error gone and both norms tried, equal orders are no longer a matter of settings. */
function nothingHidden({ sides, uncorrectedCurve }: Comparison, curves: Curve[], norm: Norm): Hidden | undefined {
  const [still, plain] = [0, uncorrectedCurve ?? 1].map((k) => statedOrder(curves[k], norm));
  if (sides[1].meter.kind !== "time" || still === undefined || plain === undefined || plain < still - LOSS)
    return undefined;
  return { sentence: "On these levels, moving data cost this method little or no order." };
}

/** Where second-order differences keep the corrected method's order out of the total error. */
export function cappedOrder(comparison: Comparison, curves: Curve[], norm: Norm): Hidden | undefined {
  const { corrected, isOwn, plan, timeCurves } = comparison;
  const { meter, variant } = plan[1];
  if (!corrected || isOwn || variant.differences || whyNotScheme(SCHEMES.central4, meter.problem)) return undefined;
  const isTotal = meter.kind === "total";
  const timeOrder = latestOrder(curves[isTotal ? (timeCurves[1] ?? -1) : 1] ?? [], norm) ?? 0;
  if (timeOrder < BEYOND_TWO || (isTotal && (statedOrder(curves[1], norm) ?? 0) > BEYOND_TWO)) return undefined;
  return {
    sentence: isTotal ? "This is the total error." : "This is the time error alone.",
    offer: {
      label: isTotal ? "Use fourth-order differences" : "Show the total error, with fourth-order differences",
      change: { differences: "central4", timeErrorOnly: false },
    },
  };
}

export function hiddenIn(comparison: Comparison, curves: Curve[], norm: Norm): Hidden | undefined {
  if (!comparison.sides[1].moving) return hiddenTimeError(comparison, curves, norm);
  return (
    hiddenLoss(comparison, curves, norm) ??
    hiddenTimeError(comparison, curves, norm) ??
    nothingHidden(comparison, curves, norm)
  );
}
