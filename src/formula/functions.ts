/** A uniform number on [0, 1) that depends only on its two integer arguments. */
function seededRandom(stream: number, index: number): number {
  let bits = Math.imul(stream + 1, 0x9e3779b1) ^ index;
  for (let round = 0; round < 2; round++) {
    bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
    bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b) + stream;
  }
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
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
  exp: Math.exp,
  log: Math.log,
  sqrt: Math.sqrt,
  abs: Math.abs,
  min: Math.min,
  max: Math.max,
  H: (a) => (a > 0 ? 1 : 0),
  rand: seededRandom,
};

/** The functions that are continuous but whose slope jumps. */
export const KINKS = ["abs", "min", "max"];

export const CONSTANTS: Record<string, number> = { pi: Math.PI, e: Math.E };

/** Beside a step that is off, a larger factor counts as overflowed: a few more factors would take it there. */
export const GATE_LIMIT = 1e100;

export const gated = (test: number, value: number): number => (test > 0 || Math.abs(value) < GATE_LIMIT ? value : 0);
