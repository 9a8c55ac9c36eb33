import type { Curve } from "../../analysis/convergence.ts";
import type { Norm, Point } from "../../analysis/errorMeter.ts";
import { confirmedOrders, statedOrder } from "../../analysis/orders.ts";
import { fixed } from "../format.ts";
import type { Line } from "./LinePlot.tsx";
import type { PlotTheme } from "./theme.ts";

type Abscissa = (point: Point) => number;
export type LineStyle = Pick<Line, "name" | "colour" | "dash" | "symbol">;

/** Ratios of the errors of two curves. */
const NEARBY = 5;
const TOUCHING = 1.6;
/** As a share of the plot's height. A guide whose label would cover another is left out. */
const LABEL_HEIGHT = 0.05;

const errorOf = (point: Point | undefined, norm: Norm): number => point?.error?.[norm] || Number.NaN;

/** A failed run leaves a gap. */
export function curveLine(curve: Curve, norm: Norm, abscissa: Abscissa, style: LineStyle): Line {
  const points = curve.filter((point) => point !== undefined);
  return { ...style, x: points.map(abscissa), y: points.map((point) => errorOf(point, norm)) };
}

/** The confirmed orders, each written at the middle of its segment. */
export function orderLabels(curve: Curve, norm: Norm, abscissa: Abscissa, colour: string, others: Curve[]): Line {
  const finest = (one: Curve): number => errorOf(one.findLast(Boolean), norm);
  const stack = others.filter((one) => finest(one) > 0).sort((a, b) => finest(a) - finest(b));
  const place = stack.indexOf(curve);
  const [above, below] = [
    finest(stack[place + 1] ?? []) / finest(curve),
    finest(curve) / finest(stack[place - 1] ?? []),
  ];
  // Under a curve that runs close by, the labels go to the other side. Between two, there is no room for any.
  const isCrowded = above < NEARBY && !(below < TOUCHING);
  const hasRoom = !(above < TOUCHING && below < TOUCHING);
  const segments = confirmedOrders(curve, norm).flatMap((order, k) =>
    order === undefined || !hasRoom ? [] : [{ order, ends: [curve[k - 1], curve[k]] as Point[] }],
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
    labelPosition: isCrowded ? "bottom right" : "top left",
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
      labelPosition: "middle right",
    });
  }
  const heights = curves.flat().flatMap((point) => Math.log(errorOf(point, norm)) || []);
  const room = LABEL_HEIGHT * (Math.max(...heights) - Math.min(...heights));
  const collide = (a: Line, b: Line): boolean => Math.abs(Math.log(a.y[1] / b.y[1])) < room;
  return [...guides.values()].filter((guide, k, all) => !all.slice(0, k).some((other) => collide(guide, other)));
}
