import { rgb } from "d3-color";
import {
  interpolateCividis,
  interpolateGreys,
  interpolateMagma,
  interpolateRdBu,
  interpolateViridis,
} from "d3-scale-chromatic";
import type { Interval } from "../../formula/interval.ts";

const MAPS = {
  viridis: interpolateViridis,
  magma: interpolateMagma,
  cividis: interpolateCividis,
  grey: (fraction: number) => interpolateGreys(1 - fraction),
  diverging: (fraction: number) => interpolateRdBu(1 - fraction),
};

export type ColourMap = keyof typeof MAPS;

export interface ColourScale {
  /** How many digits of a value can be believed, where that is known. */
  digits?: number;
  map: ColourMap;
  /** In powers of ten when `log` is set. */
  range: Interval;
  /** Colours show log₁₀ of the magnitude. */
  log?: boolean;
}

const SHADES = 256;
const palettes = new Map<ColourMap, Int32Array>();

/** The map as pixels, ready to copy into an image. */
export function paletteOf(map: ColourMap): Int32Array {
  const known = palettes.get(map);
  if (known) return known;
  const bytes = Array.from({ length: SHADES }, (_, k) => rgb(MAPS[map](k / (SHADES - 1)))).flatMap(({ r, g, b }) => [
    r,
    g,
    b,
    255,
  ]);
  const palette = new Int32Array(Uint8ClampedArray.from(bytes).buffer);
  palettes.set(map, palette);
  return palette;
}

export const plotlyColours = (map: ColourMap): [number, string][] =>
  Array.from({ length: 17 }, (_, k) => [k / 16, MAPS[map](k / 16)]);

/** A range with room in it, even for a constant field, where round-off must not look like structure. */
export function openRange([low, high]: Interval): Interval {
  if (!(high >= low)) return [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  return high - low > 1e-11 * size ? [low, high] : [low - (size || 1) / 10, high + (size || 1) / 10];
}

/** Widens a range to round ends, so that it seldom changes while frames arrive. */
export function roundRange(range: Interval): Interval {
  const [low, high] = openRange(range);
  const decade = 10 ** Math.floor(Math.log10((high - low) / 4));
  const unit = decade * ((high - low) / decade > 20 ? 5 : (high - low) / decade > 10 ? 2 : 1);
  return [unit * Math.floor(low / unit + 0.02), unit * Math.ceil(high / unit - 0.02)];
}

export function signedScale(largest: number): ColourScale {
  const [, high] = roundRange([0, largest]);
  return { map: "diverging", range: [-high, high] };
}

/**
 * One log scale with room for fields whose largest magnitudes are `peaks`. It reaches up to `ceiling` at
 * least, so that an error that shrinks is seen to darken.
 */
export function logScale(peaks: number[], ceiling = 0): ColourScale {
  const powers = peaks.filter((peak) => peak > 0).map(Math.log10);
  const top = powers.length || ceiling ? Math.ceil(Math.max(...powers, Math.log10(ceiling))) : 0;
  const bottom = Math.min(top - 3, Math.floor(Math.min(...powers)) - 1);
  return { map: "magma", range: [Math.max(bottom, top - 16), top], log: true };
}
