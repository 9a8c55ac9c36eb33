import { expect, test } from "vitest";
import { runSeconds } from "../../src/simulation/timing.ts";

/** A pretended run of `runMs` after a set-up, under a clock that is rounded down to `tickMs`. */
function pretend({ tickMs, runMs, setUpMs = 2.713, coldMs = 0 }) {
  let time = 0;
  const now = () => {
    time += 1e-3;
    return tickMs * Math.floor(time / tickMs);
  };
  const repeat = async () => {
    time += setUpMs;
    const before = now();
    time += time < coldMs ? 10 * runMs : runMs;
    return (now() - before) / 1000;
  };
  return repeat().then((first) => runSeconds(first, repeat, now));
}

test.each([0.005, 0.1, 1])("a clock that ticks every %s ms times runs far shorter and longer", async (tickMs) => {
  for (const runMs of [Math.max(0.07, 0.2 * tickMs), 0.31, 1.6, 14.4, 420, 2600]) {
    const ratio = (1000 * (await pretend({ tickMs, runMs }))) / runMs;
    expect(Math.abs(ratio - 1), `${runMs} ms`).toBeLessThan(0.15);
  }
});

test("a run that the clock cannot resolve has no time", async () => {
  expect(await pretend({ tickMs: 1, runMs: 0.07 })).toBeUndefined();
  expect(await pretend({ tickMs: 100, runMs: 0.31 })).toBeUndefined();
});

test("the slow runs before the engine has optimised the kernels do not count", async () => {
  const seconds = await pretend({ tickMs: 0.1, runMs: 0.31, coldMs: 100 });
  expect(Math.abs(seconds / 0.31e-3 - 1)).toBeLessThan(0.15);
});
