import type { Interval } from "../../formula/interval.ts";

/** Plotly's names for where a text lies from its point. */
export type LabelPosition = `${"top" | "middle" | "bottom"} ${"left" | "right"}`;

/** Across and down, from the top left corner of the plot area. */
export type Pixel = readonly [x: number, y: number];
type Box = [across: Interval, down: Interval];

export interface LabelledPath {
  points: Pixel[];
  isDrawn: boolean;
  labels?: string[];
  /** Where a label may go, best first. */
  positions?: LabelPosition[];
}

/** The width of a character, in heights of its type. */
const CHARACTER = 0.5;
/** In pixels: how far a label may stand out of the area, and how far a line may cut into its corner. */
const [OVERHANG, GRAZE] = [6, 1.5];

function boxOf([x, y]: Pixel, text: string, position: LabelPosition, size: number, gap: number): Box {
  const width = CHARACTER * size * text.length;
  const left = position.endsWith("left") ? x - width - gap : x + gap;
  const top = position.startsWith("top") ? y - size - gap : position.startsWith("middle") ? y - size / 2 : y + gap;
  return [
    [left, left + width],
    [top, top + size],
  ];
}

const overlap = (a: Box, b: Box): boolean => a.every(([low, high], axis) => low < b[axis][1] && b[axis][0] < high);

/** Whether some part of a segment lies within the box along both axes at once. */
function crosses(box: Box, from: Pixel, to: Pixel): boolean {
  const spans = box.map(([low, high], axis) =>
    [low + GRAZE, high - GRAZE].map((edge) => (edge - from[axis]) / (to[axis] - from[axis])).sort((a, b) => a - b),
  );
  return Math.max(0, ...spans.map(([enters]) => enters)) < Math.min(1, ...spans.map(([, leaves]) => leaves));
}

/** For each label, the first position where it covers no line and no earlier label. One without room has none. It stands `gap` off its point. */
export function placeLabels(
  paths: readonly LabelledPath[],
  extent: Pixel,
  size: number,
  gap = 0,
): (LabelPosition | undefined)[][] {
  const taken: Box[] = [];
  const isFree = (box: Box): boolean =>
    box.every(([low, high], axis) => low > -OVERHANG && high < extent[axis] + OVERHANG) &&
    !taken.some((other) => overlap(box, other)) &&
    !paths.some(({ points, isDrawn }) => isDrawn && points.some((to, k) => k > 0 && crosses(box, points[k - 1], to)));
  return paths.map(({ points, labels = [], positions = [] }) =>
    labels.map((text, k) => {
      const position = text ? positions.find((one) => isFree(boxOf(points[k], text, one, size, gap))) : undefined;
      if (position) taken.push(boxOf(points[k], text, position, size, gap));
      return position;
    }),
  );
}
