import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { nodeAt, pointOf } from "../../src/simulation/fields.ts";
import { FAMILIES, runsOf } from "./closedForms.ts";

const RUNS = Number(process.env.RUNS ?? 12);
/** Of a solution's range: below the first a run is sound, and below the second its error is round-off. */
const [SOUND, ROUND_OFF] = [1e-3, 1e-8];

async function outcomeOf({ problem, solver, truth }) {
  let last = { cells: [], values: {} };
  const { warnings, species } = await solve(
    { version: 1, problem, solver },
    {
      estimate: true,
      onSnapshot: (snapshot) => {
        last = snapshot;
      },
    },
  );
  const mesh = { cells: last.cells, domain: Object.values(problem.domain) };
  const exact = last.values.u.map((_, position) => truth(pointOf(mesh, nodeAt(mesh, position))));
  const error = Math.max(...exact.map((value, position) => Math.abs(value - last.values.u[position])));
  const range = Math.max(...exact) - Math.min(...exact) || Math.max(...exact);
  return { warnings, share: error / range, effectivity: species.u.estimate?.max / error };
}

test.each(Object.keys(FAMILIES))(
  "%s: a run is right within its estimate's band, or warns; sound runs are silent",
  async (name) => {
    const outcomes = [];
    for (const run of fc.sample(runsOf(FAMILIES[name]), RUNS)) {
      const outcome = await outcomeOf(run);
      const { warnings, share, effectivity } = outcome;
      if (warnings.length === 0 && share > ROUND_OFF)
        expect(effectivity, JSON.stringify(run)).toBeGreaterThanOrEqual(0.3);
      outcomes.push(outcome);
    }
    const sound = outcomes.filter(({ share }) => share < SOUND);
    const silent = outcomes.filter(({ warnings, share }) => warnings.length === 0 && share > ROUND_OFF);
    const falseAlarms = sound.filter(({ warnings }) => warnings.length);
    // Errors can cancel by luck, which no estimate should count on.
    const pessimistic = silent.filter(({ effectivity }) => effectivity > 5);
    if (process.env.RUNS)
      console.log(
        `${name}: ${falseAlarms.length} false alarms in ${sound.length} sound runs; ${pessimistic.length} of ${silent.length} estimates above 5 times the error`,
      );
    expect(falseAlarms.length).toBeLessThanOrEqual(0.05 * sound.length);
    expect(pessimistic.length).toBeLessThanOrEqual(Math.ceil(0.1 * silent.length));
  },
  600_000,
);
