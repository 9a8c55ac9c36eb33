import { contentKey } from "../../src/scenario/tableKeys.ts";
import { measure } from "../../src/simulation/measure.ts";

const outcomes = new Map();

/** `measure` for studies that rest on no time: nothing is repeated for the clock, and no run is made twice. */
export function solveOnce(run, options) {
  const key = contentKey([run, !!options?.keepValues]);
  if (!outcomes.has(key)) outcomes.set(key, measure(run, { ...options, timed: false }));
  return outcomes.get(key);
}
