import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { checkedRun } from "../../src/analysis/trust/checkedRun.ts";
import { parseScenario } from "../../src/index.ts";
import { PRESETS } from "../../src/scenario/presets/gallery.ts";
import { snapshotOf } from "../../src/simulation/solve.ts";
import { DIFFUSION_TRUTHS } from "./truths/diffusion.ts";
import { REACTION_TRUTHS } from "./truths/reactions.ts";
import { REGION_TRUTHS } from "./truths/regions.ts";
import { TRANSPORT_TRUTHS } from "./truths/transport.ts";

/** For each preset: the warnings that are its lesson, the notes it may give, what to watch, and something true of its run. */
const TRUTHS = { ...DIFFUSION_TRUTHS, ...REACTION_TRUTHS, ...TRANSPORT_TRUTHS, ...REGION_TRUTHS };

test("the gallery has at least 16 presets, each with a thumbnail and a truth", () => {
  expect(PRESETS.length).toBeGreaterThanOrEqual(16);
  expect(PRESETS.map(({ id }) => id).sort()).toEqual(Object.keys(TRUTHS).sort());
  expect(PRESETS.filter(({ id }) => !existsSync(`src/app/explore/thumbnails/${id}.webp`))).toEqual([]);
});

test.each(PRESETS)("$id", async ({ id, scenario }) => {
  const { warnings = [], notes = [], at, watch, check, failure } = TRUTHS[id];
  const history = { seen: [], last: undefined };
  const observe = (simulation) => {
    if (!watch && !simulation.finished) return;
    history.last = snapshotOf(simulation);
    history.seen.push({ time: simulation.time, value: watch?.(history.last) });
  };
  const running = checkedRun(parseScenario(scenario), { at, observe, estimate: true });
  if (failure) return expect(running).rejects.toThrow(failure);
  const { report, assessment } = await running;
  check(report.species, history);
  expect(assessment.warnings.map(({ kind }) => kind)).toEqual([...warnings, ...notes]);
  expect([report.warnings.length, report.notes.length]).toEqual([warnings.length, notes.length]);
});
