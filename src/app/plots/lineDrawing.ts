import type { Data, Layout, LayoutAxis } from "plotly.js";
import type { Interval } from "../../formula/interval.ts";
import { digitsAcross } from "../moments.ts";
import { roundRange } from "./colours.ts";
import { type LabelPosition, type Pixel, placeLabels } from "./labelPlaces.ts";
import { type Area, type Drawing, marginsAround, type Size } from "./Plot.tsx";
import { asPlotText, pointTexts } from "./plotly.ts";
import { axisLayout, baseLayout, extraTickWidth, type PlotTheme } from "./theme.ts";

const DASHES = { dash: [7, 4], dot: [2, 3], dashdot: [9, 3, 2, 3] };
const LABEL_SIZE = 13;
/** Plotly sets a label off its point by the size of a marker, so a label without one gets one that is unseen. */
const UNSEEN_MARKER = { size: 2, opacity: 0 };
const LABEL_GAP = 2;

export interface Line {
  name: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  colour: string;
  dash?: keyof typeof DASHES;
  symbol?: string;
  markersOnly?: boolean;
  /** Drawn thin, and left out of the legend, the hover labels and the table. */
  guide?: boolean;
  /** Written beside each point, where there is room. A guide that finds none for its labels is left out. */
  labels?: string[];
  /** Where they may go, best first. */
  labelPositions?: LabelPosition[];
}

export interface PlotAxis {
  title: string;
  log?: boolean;
  /** How many digits of a value can be believed, where that is known. */
  digits?: number;
  /** Holds the axis still. Without it the axis fits the lines. */
  range?: Interval;
}

/** All of a plot of lines but the lines. */
export interface Chart {
  x: Required<Pick<PlotAxis, "range">> & PlotAxis;
  y: Chart["x"];
  legend: "above" | "bottom right" | "none";
  size: Size;
  theme: PlotTheme;
}

export function fittedRange(values: ArrayLike<number>[], log?: boolean): Interval {
  let [low, high] = [Infinity, -Infinity];
  for (const list of values) {
    for (let k = 0; k < list.length; k++) {
      if (!Number.isFinite(list[k]) || (log && list[k] <= 0)) continue;
      [low, high] = [Math.min(low, list[k]), Math.max(high, list[k])];
    }
  }
  if (!log) return roundRange([low, high]);
  return low <= high ? [low, high] : [1e-6, 1e-2];
}

/** Keeps a line at the end of its range clear of the frame. */
const padded = ([low, high]: Interval): Interval => [low - (high - low) / 50, high + (high - low) / 50];

/** A log axis gets at least two powers of ten to read it by. */
function axisOf(
  { title, log }: PlotAxis,
  [low, high]: Interval,
  pixels: number,
  theme: PlotTheme,
  fewest = 3,
): Partial<LayoutAxis> {
  const ticks = Math.max(3, Math.round(pixels / (32 * theme.scale)));
  if (!log) return { ...axisLayout(theme, title), range: [low, high], nticks: Math.min(7, Math.max(fewest, ticks)) };
  const pad = 0.06 * Math.max(1, Math.log10(high / low));
  let [bottom, top] = [Math.log10(low) - pad, Math.log10(high) + pad];
  while (Math.floor(top) <= Math.ceil(bottom)) {
    if (Math.floor(top) + 1 - top < bottom - (Math.ceil(bottom) - 1)) top = Math.floor(top) + 1.02;
    else bottom = Math.ceil(bottom) - 1.02;
  }
  const dtick = Math.ceil((top - bottom) / ticks);
  const minor = dtick === 1 ? { dtick: "D1", ticks: "outside", ticklen: 2, tickcolor: theme.quiet } : undefined;
  return {
    ...axisLayout(theme, title),
    type: "log",
    range: [bottom, top],
    dtick,
    minexponent: 0,
    minor,
  } as Partial<LayoutAxis>;
}

export const strokeOf = ({ guide, dash }: Line, { scale }: PlotTheme): { width: number; dash?: string } => ({
  width: (guide ? 1 : 2.25) * scale,
  dash: dash && DASHES[dash].map((length) => `${length * scale}px`).join(),
});

function traceOf(
  line: Line,
  positions: (LabelPosition | undefined)[],
  theme: PlotTheme,
  xDigits: number,
  digits = Infinity,
): Data {
  const { name, x, y, colour, symbol, markersOnly, guide, labels } = line;
  const { scale } = theme;
  return {
    type: "scatter",
    name: asPlotText(name),
    x,
    y,
    mode: [
      ...(markersOnly ? [] : ["lines"]),
      ...(symbol || labels ? ["markers"] : []),
      ...(labels ? ["text"] : []),
    ].join("+"),
    line: { color: colour, simplify: false, ...strokeOf(line, theme) },
    marker:
      labels && !symbol
        ? UNSEEN_MARKER
        : {
            color: colour,
            symbol,
            size: 8.5 * scale,
            line: { color: colour, width: symbol?.endsWith("open") ? 2 * scale : 0 },
          },
    text: labels && pointTexts(labels.map((text, k) => (positions[k] ? text : ""))),
    cliponaxis: !labels,
    textposition: labels && positions.map((position) => position ?? "middle center"),
    textfont: { color: colour, size: LABEL_SIZE * scale },
    showlegend: !guide,
    ...(guide
      ? { hoverinfo: "skip" }
      : { hovertemplate: `${asPlotText(name)}<br>%{x:.${xDigits}~g}, %{y:.${Math.min(5, digits)}~g}<extra></extra>` }),
  } as Data;
}

/** Plotly sets a legend in one row if it fits, and else in columns as wide as its longest entry. */
function rowsOfLegend(lines: Line[], width: number): number {
  const widths = lines.map(({ name }) => 48 + 5.8 * name.length);
  if (widths.reduce((a, b) => a + b) <= width) return 1;
  return Math.ceil(lines.length / Math.max(1, Math.floor(width / Math.max(...widths))));
}

const entriesOf = (lines: Line[], { legend }: Chart): Line[] => {
  const named = lines.filter(({ guide }) => !guide);
  return legend !== "none" && named.length > 1 ? named : [];
};

export function lineArea(lines: Line[], chart: Chart): Area {
  const { y, legend, size, theme } = chart;
  const [left, right, bottom] = [66 + (y.log ? 0 : extraTickWidth(y.range)), 18, 48].map((margin) =>
    Math.round(margin * theme.scale),
  );
  const width = Math.max(20, size.width - left - right);
  const entries = legend === "above" ? entriesOf(lines, chart) : [];
  const legendRows = entries.length && rowsOfLegend(entries, width / theme.scale);
  const top = Math.round((10 + 21 * legendRows) * theme.scale);
  return { left, top, width, height: Math.max(20, size.height - top - bottom) };
}

const axesOf = ({ x, y, theme }: Chart, area: Area): Partial<LayoutAxis>[] => [
  axisOf(x, x.range, area.width / 2, theme),
  // With fewer than five, Plotly's round steps may leave a single label.
  axisOf(y, y.log ? y.range : padded(y.range), area.height, theme, area.height > 75 * theme.scale ? 5 : 3),
];

/** Where the points of each line lie in the plot area. */
export function pixelsOn(lines: Line[], chart: Chart, area: Area): Pixel[][] {
  const [across, up] = axesOf(chart, area).map(({ type, range }) => {
    const [low, high] = range as number[];
    return (value: number): number => ((type === "log" ? Math.log10(value) : value) - low) / (high - low);
  });
  return lines.map(({ x, y }) =>
    Array.from(x, (value, k): Pixel => [area.width * across(value), area.height * (1 - up(y[k]))]),
  );
}

function labelPositionsOn(lines: Line[], chart: Chart, area: Area): (LabelPosition | undefined)[][] {
  if (!lines.some(({ labels }) => labels)) return lines.map(() => []);
  const paths = pixelsOn(lines, chart, area).map((points, k) => {
    const { markersOnly, labels, labelPositions } = lines[k];
    return { points, isDrawn: !markersOnly, labels, positions: labelPositions };
  });
  return placeLabels(paths, [area.width, area.height], LABEL_SIZE * chart.theme.scale, LABEL_GAP);
}

export function lineDrawing(lines: Line[], chart: Chart): Drawing {
  const { x, y, legend, size, theme } = chart;
  const area = lineArea(lines, chart);
  const [xaxis, yaxis] = axesOf(chart, area);
  const place =
    legend === "above"
      ? { orientation: "h", x: 0, y: 1, yanchor: "bottom" }
      : { x: 1, y: 0.01, xanchor: "right", yanchor: "bottom" };
  const layout = {
    ...baseLayout(theme),
    ...size,
    margin: marginsAround(area, size),
    xaxis,
    yaxis,
    showlegend: entriesOf(lines, chart).length > 0,
    legend: {
      ...place,
      maxheight: 1,
      itemclick: false,
      itemdoubleclick: false,
      bgcolor: "rgba(0,0,0,0)",
      font: { size: 13 * theme.scale },
    },
  };
  const positions = labelPositionsOn(lines, chart, area);
  return {
    data: lines.flatMap((line, k) =>
      line.guide && line.labels && !positions[k].some(Boolean)
        ? []
        : traceOf(line, positions[k], theme, x.digits ?? digitsAcross(x.range), y.digits),
    ),
    layout: layout as Partial<Layout>,
  };
}
