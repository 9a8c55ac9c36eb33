import { erf, erfc } from "./errorFunction.ts";

/** A uniform number on [0, 1) that depends only on its two integer arguments. */
function seededRandom(stream: number, index: number): number {
  let bits = Math.imul(stream + 1, 0x9e3779b1) ^ index;
  for (let round = 0; round < 2; round++) {
    bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
    bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b) + stream;
  }
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** The exact remainder, with the sign of b. */
export function mod(a: number, b: number): number {
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0;
}

/** What each call in an expression computes. */
export const FUNCTIONS: Record<string, (a: number, b: number) => number> = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  // cosh overflows before sech underflows.
  sech: (a) => (Math.abs(a) > 700 ? 2 * Math.exp(-Math.abs(a)) : 1 / Math.cosh(a)),
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  // Adding zero turns −0 into 0, which lies on the upper side of the cut.
  atan2: (y, x) => Math.atan2(y + 0, x + 0),
  erf,
  erfc,
  exp: Math.exp,
  log: Math.log,
  log10: Math.log10,
  sqrt: Math.sqrt,
  abs: Math.abs,
  min: Math.min,
  max: Math.max,
  H: (a) => (a > 0 ? 1 : 0),
  sign: Math.sign,
  floor: Math.floor,
  mod,
  // It has a value only on a grid.
  delta: () => 0,
  rand: seededRandom,
};

export const CONSTANTS: Record<string, number> = { pi: Math.PI, e: Math.E };

/** Beside a step that is off, a larger factor counts as overflowed: a few more factors would take it there. */
export const GATE_LIMIT = 1e100;

export const gated = (test: number, value: number): number => (test > 0 || Math.abs(value) < GATE_LIMIT ? value : 0);
