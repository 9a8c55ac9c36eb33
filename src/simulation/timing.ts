/** A run is repeated until this much time has gone, so that the engine has optimised its kernels. */
const WARM_MS = 150;
/** A first run of this length is not repeated: compiling was a small part of it. */
const LONG_SECONDS = 1.5;
/** Browsers coarsen their clock, Firefox to 1 ms. One reading is off by a tick at most, and a total of n ticks by about √n. */
const [SINGLE_TICKS, TOTAL_TICKS] = [10, 50];
const PATIENCE_MS = 1500;

/** The smallest step of the clock, in seconds. */
function clockTick(now: () => number): number {
  const steps = Array.from({ length: 3 }, () => {
    const before = now();
    let after = now();
    while (after === before) after = now();
    return after - before;
  });
  return Math.min(...steps) / 1000;
}

/**
 * The time of a run that took `first` seconds and that `repeat` does again: its best reading, if single ones can be
 * trusted. If not, the best would only be the luckiest, so warm runs are averaged in batches, and the median batch counts.
 * Undefined if no batch grows long enough to be read.
 */
export async function runSeconds(
  first: number,
  repeat: () => Promise<number>,
  now: () => number = () => performance.now(),
): Promise<number | undefined> {
  if (first >= LONG_SECONDS) return first;
  const tick = clockTick(now);
  let best = first;
  for (const started = now(); now() - started < WARM_MS; ) best = Math.min(best, await repeat());
  if (best >= SINGLE_TICKS * tick) return best;

  const means: number[] = [];
  let [total, runs] = [0, 0];
  for (const started = now(); now() - started < (means.length ? WARM_MS : PATIENCE_MS); ) {
    total += await repeat();
    runs++;
    if (total < TOTAL_TICKS * tick) continue;
    means.push(total / runs);
    [total, runs] = [0, 0];
  }
  return means.sort((a, b) => a - b).at((means.length - 1) >> 1);
}
