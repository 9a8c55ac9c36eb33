import { type Interval, within } from "../../formula/interval.ts";
import { axisName, type Mesh, nodesAlong, pointOf } from "../../simulation/fields.ts";
import type { Slice } from "../state/viewState.ts";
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

function pick(row: Float64Array, nodes: Int32Array, into: Float64Array): void {
  for (let i = 0; i < into.length; i++) into[i] = row[nodes[i]];
}

/** `blocks` has the place in `into` of each node of the row. */
function keepExtremes(row: Float64Array, blocks: Int32Array, fillsBlanks: boolean, into: Float64Array): void {
  for (let x = 0; x < row.length; x++) {
    const kept = into[blocks[x]];
    if (Math.abs(row[x]) > Math.abs(kept) || (fillsBlanks && Number.isNaN(kept))) into[blocks[x]] = row[x];
  }
}

/** At most `width` by `height` nodes. With `extremes`, each keeps its block's largest magnitude, so a thin layer survives. */
export function reduced(image: Image, width: number, height: number, extremes: boolean): Image {
  const columns = Math.min(image.columns, Math.max(2, Math.floor(width)));
  const rows = Math.min(image.rows, Math.max(2, Math.floor(height)));
  if (columns === image.columns && rows === image.rows) return image;
  const [xs, ys] = [blockEdges(image.columns, columns), blockEdges(image.rows, rows)];
  const { values: source, columns: stride } = image;
  const hasBlanks = !!image.section;
  const nearest = Int32Array.from(xs.slice(1), (_, i) => Math.round((i * (stride - 1)) / (columns - 1)));
  const blocks = new Int32Array(stride);
  for (let i = 0; i < columns; i++) blocks.fill(i, xs[i], xs[i + 1]);
  const values = new Float64Array(columns * rows);
  const rowAt = (y: number): Float64Array => source.subarray(y * stride, (y + 1) * stride);
  for (let j = 0; j < rows; j++) {
    const into = values.subarray(j * columns, (j + 1) * columns);
    pick(rowAt(Math.round((j * (image.rows - 1)) / (rows - 1) || 0)), nearest, into);
    for (let y = ys[j]; extremes && y < ys[j + 1]; y++) keepExtremes(rowAt(y), blocks, hasBlanks, into);
  }
  const places = [columns, rows].map((length, k) => {
    const all = image.places?.[k];
    return all && Float64Array.from({ length }, (_, i) => all[Math.round((i * (all.length - 1)) / (length - 1))]);
  });
  return { ...image, columns, rows, values, places };
}

export const rowsOf = ({ rows, columns }: Image, values: Float64Array): Float64Array[] =>
  Array.from({ length: rows }, (_, j) => values.subarray(j * columns, (j + 1) * columns));
