import type { Interval } from "../../../../formula/interval.ts";
import { axisNamesOf } from "../../../../scenario/coordinates.ts";
import type { ReadTable } from "../../../../scenario/csv/table.ts";
import { readConstant } from "../../../../scenario/declarations.ts";
import { attempt, ScenarioError } from "../../../../scenario/error.ts";
import { readSetting } from "../../../../scenario/problemSetting.ts";
import type { ProblemSpec } from "../../../../scenario/types.ts";

/** Pixels along the longer side. */
const MAX_SIDE = 256;
/** A photograph takes far more once it is unpacked. */
const MAX_MEGABYTES = 50;
/** The shares of red, green and blue in brightness, from ITU-R BT.709. */
const LUMA = [0.2126, 0.7152, 0.0722];
/** Three decimals tell all 256 greys apart, and keep links and files short. */
const SHADES = 1000;

async function decoded(file: File): Promise<HTMLImageElement> {
  if (file.size > MAX_MEGABYTES * 2 ** 20)
    throw new ScenarioError("", `The picture is larger than the limit of ${MAX_MEGABYTES} MB.`);
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  try {
    await image.decode();
    return image;
  } catch {
    throw new ScenarioError(
      "",
      "The picture is damaged, or this browser cannot read its format. Save it as PNG or JPEG.",
    );
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/** Row by row from the bottom, over white. */
function brightnessOf(image: HTMLImageElement, width: number, height: number): number[] {
  const context = new OffscreenCanvas(width, height).getContext("2d") as OffscreenCanvasRenderingContext2D;
  Object.assign(context, { fillStyle: "#fff", imageSmoothingQuality: "high" }).fillRect(0, 0, width, height);
  context.drawImage(image, 0, 0, width, height);
  const { data } = context.getImageData(0, 0, width, height);
  return Array.from({ length: width * height }, (_, position) => {
    const pixel = 4 * ((height - 1 - Math.floor(position / width)) * width + (position % width));
    const brightness = LUMA.reduce((sum, share, colour) => sum + share * data[pixel + colour], 0) / 255;
    return Math.round(SHADES * brightness) / SHADES;
  });
}

/** The first two ranges of the domain. A slip in a formula elsewhere does not hide those that are plain constants. */
function boxOf(spec: ProblemSpec): Interval[] | undefined {
  const plain = (): Interval[] =>
    axisNamesOf(spec).map((name) => [readConstant(spec.domain[name][0], ""), readConstant(spec.domain[name][1], "")]);
  const box = (attempt(() => readSetting(spec).domain).value ?? attempt(plain).value)?.slice(0, 2);
  return box?.length === 2 && box.every(([low, high]) => low < high) ? box : undefined;
}

const centres = ([low, high]: Interval, count: number): number[] =>
  Array.from({ length: count }, (_, k) => Number((low + ((high - low) * (k + 0.5)) / count).toPrecision(15)));

/** A picture's brightness, from 0 for black to 1 for white, at the centres of its pixels. It covers the domain. */
export async function readPicture(file: File, spec: ProblemSpec): Promise<ReadTable> {
  const image = await decoded(file);
  const given = [image.naturalWidth, image.naturalHeight].map((side) => side || MAX_SIDE);
  const scale = Math.min(1, MAX_SIDE / Math.max(...given));
  const [width, height] = given.map((side) => Math.max(2, Math.round(scale * side)));
  const box = boxOf(spec);
  const [across, up] = box ?? [
    [0, 1],
    [0, 1],
  ];
  return {
    table: { axes: [centres(across, width), centres(up, height)], values: brightnessOf(image, width, height) },
    headings: [...(box ? axisNamesOf(spec).slice(0, 2) : ["", ""]), "brightness"],
    notes: [
      `The picture is laid upright over the ${box ? "domain" : "unit square"}. Black is 0, and white or transparent is 1.`,
      ...(scale < 1 ? [`It was reduced from ${given.join(" × ")} to ${width} × ${height} pixels.`] : []),
    ],
  };
}
