import type { Curve } from "../../analysis/convergence.ts";
import type { Norm, Point } from "../../analysis/errorMeter.ts";
import { confirmedOrders, statedOrder } from "../../analysis/orders.ts";
import { fixed } from "../format.ts";
import type { Line } from "./lineDrawing.ts";
import type { PlotTheme } from "./theme.ts";

type Abscissa = (point: Point) => number;
export type LineStyle = Pick<Line, "name" | "colour" | "dash" | "symbol">;

const errorOf = (point: Point | undefined, norm: Norm): number => point?.error?.[norm] || Number.NaN;

/** A failed run leaves a gap. */
export function curveLine(curve: Curve, norm: Norm, abscissa: Abscissa, style: LineStyle): Line {
  const points = curve.filter((point) => point !== undefined);
  return { ...style, x: points.map(abscissa), y: points.map((point) => errorOf(point, norm)) };
}

/** The confirmed orders, each written at the middle of its segment. */
export function orderLabels(curve: Curve, norm: Norm, abscissa: Abscissa, colour: string): Line {
  const segments = confirmedOrders(curve, norm).flatMap((order, k) =>
    order === undefined ? [] : [{ order, ends: [curve[k - 1], curve[k]] as Point[] }],
  );
  const middle = (of: Abscissa): number[] => segments.map(({ ends }) => Math.sqrt(of(ends[0]) * of(ends[1])));
  const labels = segments.map(({ order }) => fixed(order, 2));
  return {
    name: "",
    x: middle(abscissa),
    y: middle((point) => errorOf(point, norm)),
    colour,
    guide: true,
    markersOnly: true,
    labels,
    labelPositions: ["top left", "bottom right"],
  };
}

/** For each whole order that some curve is near, a thin line of that slope just under the lowest such curve. */
export function slopeGuides(curves: Curve[], norm: Norm, abscissa: Abscissa, { quiet }: PlotTheme): Line[] {
  const guides = new Map<number, Line>();
  for (const curve of curves) {
    const slope = Math.round(statedOrder(curve, norm) ?? 0);
    const points = curve.filter((point) => point?.status === "ok") as Point[];
    if (slope < 1 || slope > 6) continue;
    // It stops short of the coarsest level, which leaves room for its label.
    const spanned = points.slice(points.length > 3 ? -3 : -2);
    const [finest, coarsest] = [spanned[spanned.length - 1], spanned[0]].map(abscissa);
    const factor = 0.45 * Math.min(...spanned.map((point) => errorOf(point, norm) / abscissa(point) ** slope));
    const x = [finest, points.length > 2 ? coarsest : Math.sqrt(finest * coarsest)];
    const y = x.map((value) => factor * value ** slope);
    if (y[0] > (guides.get(slope)?.y[0] ?? Infinity)) continue;
    guides.set(slope, {
      name: "",
      x,
      y,
      colour: quiet,
      guide: true,
      labels: ["", ` slope ${slope}`],
      labelPositions: ["middle right", "bottom right"],
    });
  }
  return [...guides.values()];
}
