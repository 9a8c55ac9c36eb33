import { type Interval, within } from "../../formula/interval.ts";
import { axisName, type Mesh, nodesAlong, pointOf } from "../../simulation/fields.ts";
import type { Slice } from "../state/viewState.ts";
import { type ColourScale, paletteOf } from "./colours.ts";
import { type Section, type ShownMesh, sectionOf } from "./region.ts";

/** Values on a rectangle of nodes, row by row from the bottom. The first and last nodes lie on its edges. */
export interface Image {
  columns: number;
  rows: number;
  values: Float64Array;
  ranges: readonly Interval[];
  labels: readonly string[];
  /** The positions of the columns and of the rows, where those are not evenly spaced. */
  places?: readonly (Float64Array | undefined)[];
  /** Only this part is shown. */
  section?: Section;
}

export const isUneven = ({ places }: Image): boolean => !!places?.some(Boolean);

/** The positions of the columns, or of the rows. */
export function placesOf({ columns, rows, ranges, places }: Image, k: number): number[] {
  const length = k ? rows : columns;
  return Array.from({ length }, (_, index) => places?.[k]?.[index] ?? within(ranges[k], index / (length - 1)));
}

export const unevenNodes = (mesh: Mesh, axis: number): Float64Array | undefined =>
  mesh.clusters?.[axis] && nodesAlong(mesh, axis);

/** The two axes that a picture of the mesh shows. */
export const shownAxes = ({ cells }: Mesh, slice: Slice): number[] =>
  cells.length === 3 ? [0, 1, 2].filter((axis) => axis !== slice.axis) : [0, 1];

export const layerOf = ({ cells }: Mesh, { axis, position }: Slice): number => Math.round(position * cells[axis]);

/** The region in a 2D picture, or in the nearest layer of a 3D one. */
export const shownSection = (mesh: ShownMesh, slice: Slice): Section | undefined =>
  mesh.region &&
  sectionOf(
    mesh,
    shownAxes(mesh, slice),
    pointOf(
      mesh,
      mesh.cells.map(() => layerOf(mesh, slice)),
    ),
  );

/** A 2D field, or the nearest layer of a 3D one. */
export function imageOf(mesh: ShownMesh, field: Float64Array, slice: Slice): Image {
  const axes = shownAxes(mesh, slice);
  const [columns, rows] = axes.map((axis) => mesh.cells[axis] + 1);
  const frame = {
    columns,
    rows,
    ranges: axes.map((axis) => mesh.domain[axis]),
    labels: axes.map((axis) => axisName(mesh, axis)),
    places: axes.map((axis) => unevenNodes(mesh, axis)),
    section: shownSection(mesh, slice),
  };
  if (mesh.cells.length === 2) return { ...frame, values: field };
  const strides = [1, mesh.cells[0] + 1, (mesh.cells[0] + 1) * (mesh.cells[1] + 1)];
  const base = layerOf(mesh, slice) * strides[slice.axis];
  const [across, up] = axes.map((axis) => strides[axis]);
  const values = new Float64Array(columns * rows);
  for (let j = 0; j < rows; j++)
    for (let i = 0; i < columns; i++) values[j * columns + i] = field[base + i * across + j * up];
  return { ...frame, values };
}

/** The first node of each of `count` even blocks, centred on nodes that span the same range, then the end. */
const blockEdges = (nodes: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, k) =>
    Math.max(0, Math.min(nodes, count === 1 ? k : Math.ceil(((k - 0.5) * (nodes - 1)) / (count - 1)))),
  );

/** At most `width` by `height` nodes. With `extremes`, each keeps its block's largest magnitude, so a thin layer survives. */
export function reduced(image: Image, width: number, height: number, extremes: boolean): Image {
  const columns = Math.min(image.columns, Math.max(2, Math.floor(width)));
  const rows = Math.min(image.rows, Math.max(2, Math.floor(height)));
  if (columns === image.columns && rows === image.rows) return image;
  const [xs, ys] = [blockEdges(image.columns, columns), blockEdges(image.rows, rows)];
  const { values: source, columns: stride } = image;
  const hasBlanks = !!image.section;
  const nearest = Int32Array.from(xs.slice(1), (_, i) => Math.round((i * (stride - 1)) / (columns - 1)));
  const values = new Float64Array(columns * rows);
  for (let j = 0; j < rows; j++) {
    const [from, to] = [Math.round((j * (image.rows - 1)) / (rows - 1) || 0) * stride, j * columns];
    for (let i = 0; i < columns; i++) values[to + i] = source[from + nearest[i]];
    for (let y = ys[j]; extremes && y < ys[j + 1]; y++) {
      for (let i = 0, x = y * stride + xs[0]; i < columns; i++) {
        let value = values[to + i];
        for (const end = y * stride + xs[i + 1]; x < end; x++)
          if (Math.abs(source[x]) > Math.abs(value) || (hasBlanks && Number.isNaN(value))) value = source[x];
        values[to + i] = value;
      }
    }
  }
  const places = [columns, rows].map((length, k) => {
    const all = image.places?.[k];
    return all && Float64Array.from({ length }, (_, i) => all[Math.round((i * (all.length - 1)) / (length - 1))]);
  });
  return { ...image, columns, rows, values, places };
}

export const rowsOf = ({ rows, columns }: Image, values: Float64Array): Float64Array[] =>
  Array.from({ length: rows }, (_, j) => values.subarray(j * columns, (j + 1) * columns));

const MANTISSA_BITS = 10;
const MANTISSA_LOGS = Float64Array.from({ length: 2 ** MANTISSA_BITS }, (_, k) =>
  Math.log2(1 + (k + 0.5) / 2 ** MANTISSA_BITS),
);
const LOG10_OF_2 = Math.log10(2);

/** log₁₀ of the magnitudes, read off their bits. It is right to a fiftieth of a shade, and far quicker than `Math.log10`. */
function roughLogs(values: Float64Array, from: number, into: Float64Array): void {
  const words = new Int32Array(values.buffer, values.byteOffset + 8 * from, 2 * into.length);
  for (let i = 0; i < into.length; i++) {
    const high = words[2 * i + 1];
    const log2 = ((high >> 20) & 0x7ff) - 1023 + MANTISSA_LOGS[(high & 0xfffff) >> (20 - MANTISSA_BITS)];
    into[i] = Number.isNaN(values[from + i]) ? Number.NaN : LOG10_OF_2 * log2;
  }
}

/** One pixel for each node of an even image, top row first. */
export function pixelsOf(
  { columns, rows, values }: Image,
  { map, range, log }: ColourScale,
): Uint8ClampedArray<ArrayBuffer> {
  const palette = paletteOf(map);
  const [low, last] = [range[0], palette.length - 1];
  const perUnit = last / (range[1] - low);
  const pixels = new Uint32Array(columns * rows);
  const logs = new Float64Array(log ? columns : 0);
  for (let j = 0; j < rows; j++) {
    const to = (rows - 1 - j) * columns;
    if (log) roughLogs(values, j * columns, logs);
    const row = log ? logs : values.subarray(j * columns, (j + 1) * columns);
    for (let i = 0; i < columns; i++) {
      const shade = (row[i] - low) * perUnit;
      // NaN passes no comparison, and stays clear.
      pixels[to + i] =
        shade >= last ? palette[last] : shade > 0 ? palette[(shade + 0.5) | 0] : shade <= 0 ? palette[0] : 0;
    }
  }
  return new Uint8ClampedArray(pixels.buffer);
}

export function paint(canvas: HTMLCanvasElement, image: Image, scale: ColourScale): void {
  if (canvas.width !== image.columns) canvas.width = image.columns;
  if (canvas.height !== image.rows) canvas.height = image.rows;
  canvas.getContext("2d")?.putImageData(new ImageData(pixelsOf(image, scale), image.columns), 0, 0);
}
