import { AXIS_NAMES } from "../../formula/expression.ts";
import { nodeAt, nodeCoordinate } from "../../simulation/fields.ts";
import type { FieldExport } from "./registry.ts";

const NPY_MAGIC = [0x93, ...new TextEncoder().encode("NUMPY"), 1, 0];
const NPY_ALIGNMENT = 64;

/** NumPy's format, version 1.0. The array is indexed [z, y, x]. */
export function toNpy({ mesh, values }: FieldExport): BlobPart[] {
  const shape = mesh.cells
    .map((n) => `${n + 1},`)
    .reverse()
    .join(" ");
  const description = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape}), }`;
  const prefix = NPY_MAGIC.length + 2;
  const length = Math.ceil((prefix + description.length + 1) / NPY_ALIGNMENT) * NPY_ALIGNMENT - prefix;
  return [
    Uint8Array.of(...NPY_MAGIC, length & 255, length >> 8),
    `${description.padEnd(length - 1)}\n`,
    values as Float64Array<ArrayBuffer>,
  ];
}

/** A row for each node, x fastest. The text is made in pieces, since a large grid's would not fit in one string. */
export function toFieldCsv({ mesh, values }: FieldExport): BlobPart[] {
  const coordinates = mesh.cells.map((n, axis) =>
    Array.from({ length: n + 1 }, (_, index) => String(nodeCoordinate(mesh, axis, index))),
  );
  const pieces: BlobPart[] = [`${AXIS_NAMES.slice(0, mesh.cells.length).join()},value\r\n`];
  for (let from = 0; from < values.length; from += 2 ** 16) {
    const rowOf = (value: number, k: number): string =>
      `${nodeAt(mesh, from + k).map((index, axis) => coordinates[axis][index])},${value}\r\n`;
    pieces.push(new Blob([Array.from(values.subarray(from, from + 2 ** 16), rowOf).join("")]));
  }
  return pieces;
}
