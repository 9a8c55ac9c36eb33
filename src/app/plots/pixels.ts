import { type ColourScale, paletteOf } from "./colours.ts";
import type { Image } from "./image.ts";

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

/** A function of its own, so that the engine optimises it within the first picture. */
function shadeRow(row: Float64Array, low: number, perUnit: number, palette: Int32Array, into: Int32Array): void {
  const last = palette.length - 1;
  for (let i = 0; i < into.length; i++) {
    const shade = (row[i] - low) * perUnit + 0.5;
    // NaN passes no comparison, and stays clear.
    if (shade > 0 && shade < last) into[i] = palette[shade | 0];
    else into[i] = shade >= last ? palette[last] : shade <= 0 ? palette[0] : 0;
  }
}

/** One pixel for each node of an even image, top row first. */
export function pixelsOf(
  { columns, rows, values }: Image,
  { map, range, log }: ColourScale,
  into: Uint8ClampedArray = new Uint8ClampedArray(4 * columns * rows),
): Uint8ClampedArray {
  const palette = paletteOf(map);
  const perUnit = (palette.length - 1) / (range[1] - range[0]);
  const pixels = new Int32Array(into.buffer);
  const logs = new Float64Array(log ? columns : 0);
  for (let j = 0; j < rows; j++) {
    const to = (rows - 1 - j) * columns;
    if (log) roughLogs(values, j * columns, logs);
    const row = log ? logs : values.subarray(j * columns, (j + 1) * columns);
    shadeRow(row, range[0], perUnit, palette, pixels.subarray(to, to + columns));
  }
  return into;
}

/** Fresh memory for each picture would cost more than colouring it. */
const buffers = new WeakMap<HTMLCanvasElement, ImageData>();

export function paint(canvas: HTMLCanvasElement, image: Image, scale: ColourScale): void {
  const { columns, rows } = image;
  let buffer = buffers.get(canvas);
  if (buffer?.width !== columns || buffer.height !== rows) {
    [canvas.width, canvas.height] = [columns, rows];
    buffer = new ImageData(columns, rows);
    buffers.set(canvas, buffer);
  }
  pixelsOf(image, scale, buffer.data);
  canvas.getContext("2d")?.putImageData(buffer, 0, 0);
}
