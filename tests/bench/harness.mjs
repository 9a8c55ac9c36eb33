export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** In seconds, for each round asked for. Contenders of different kinds suffer differently from a busy spell, so they outlast it. */
export const PATIENT = 10;

/**
 * Runs the contenders in turn, `rounds` times or for so many times `patience` seconds, and gives each one's quickest result.
 * Other work on the machine only ever adds time, and it comes and goes, so two medians may belong to different spells.
 */
export async function interleaved(contenders, rounds, patience = 0) {
  const quickest = {};
  const until = performance.now() + 1000 * rounds * patience;
  for (let round = 0; round < rounds || performance.now() < until; round++) {
    for (const [name, run] of Object.entries(contenders)) {
      const result = await run();
      if (!(quickest[name]?.seconds <= result.seconds)) quickest[name] = result;
    }
  }
  return quickest;
}

export const heading = (text) => console.log(`\n${text}`);

/** One figure, with its goal as { atMost } or { atLeast } where it has one. */
export function report(label, value, unit, { atMost, atLeast } = {}, note = "") {
  const goal = atMost ? `at most ${atMost}` : atLeast ? `at least ${atLeast}` : "";
  const verdict = goal && `${value <= (atMost ?? Infinity) && value >= (atLeast ?? 0) ? "meets" : "MISSES"} ${goal}`;
  console.log(
    `  ${label.padEnd(52)} ${`${Number(value.toPrecision(3))} ${unit}`.padStart(14)}  ${verdict.padEnd(20)} ${note}`.trimEnd(),
  );
}
