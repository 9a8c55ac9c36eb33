import { type Interval, widthOf, within } from "../../formula/interval.ts";
import { axisNamesOf } from "../../scenario/coordinates.ts";
import { attempt } from "../../scenario/error.ts";
import { readSetting } from "../../scenario/problemSetting.ts";
import type { ProblemSpec } from "../../scenario/types.ts";
import { digitsAcross } from "../moments.ts";

/** In a box that is longer than this against its width, a round shape would be lost, and is stretched to fit. */
const MAX_ASPECT = 12;

export interface StartingShape {
  name: string;
  /** The region, as it would be typed. */
  text: string;
}

/** Only the domain counts, so a formula that is half typed changes nothing. */
export const settingOfBox = ({
  domain,
  geometry,
  parameters,
}: ProblemSpec): ReturnType<typeof readSetting> | undefined =>
  attempt(() => readSetting({ domain, geometry, parameters, equations: [], boundary: {}, end: 1 })).value;

const short = (value: number, digits = 3): number => Number(value.toPrecision(digits));
const middleOf = (range: Interval): number => short(within(range, 0.5), digitsAcross(range));

/** A few regions that are fitted to the box. Each has the same place in the list in every dimension. */
export function startingShapes(spec: ProblemSpec): StartingShape[] {
  const box = settingOfBox(spec)?.domain;
  if (!box) return [];
  const names = axisNamesOf(spec);
  const widths = box.map(widthOf);
  const isStretched = Math.max(...widths) > MAX_ASPECT * Math.min(...widths);
  const squares = box.map((range, axis) => {
    const middle = middleOf(range);
    const offset = middle ? `(${names[axis]} ${middle > 0 ? "-" : "+"} ${Math.abs(middle)})` : names[axis];
    return isStretched ? `(${offset}/${short(widths[axis])})^2` : `${offset}^2`;
  });
  const round = (relation: string, radius: number): string =>
    `${squares.join(" + ")} ${relation} (${short(radius * (isStretched ? 1 : Math.min(...widths)))})^2`.replace(
      /\(([\d.]+)\)\^2$/,
      "$1^2",
    );
  const corner = box.slice(0, 2).map((range, axis) => `${names[axis]} < ${middleOf(range)}`);
  const pick = (...words: string[]): string => words[box.length - 1];
  return [
    { name: pick("Interval", "Disc", "Ball"), text: round("<", 0.47) },
    { name: pick("Two intervals", "Ring", "Shell"), text: `${round("<", 0.47)} and ${round(">", 0.22)}` },
    { name: pick("Half", "L-shape", "L-shape"), text: corner.join(" or ") },
    { name: pick("Gap", "Hole", "Hole"), text: round(">", 0.22) },
  ];
}
