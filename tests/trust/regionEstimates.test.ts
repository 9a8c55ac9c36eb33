import fc from "fast-check";
import { expect, test } from "vitest";
import { checkedRun } from "../../src/analysis/trust/checkedRun.ts";
import { uncertaintyOf } from "../../src/analysis/trust/uncertainty.ts";
import { meshOf, nodeAt, pointOf, rangeOf } from "../../src/simulation/fields.ts";
import { REGION_FAMILIES, regionRunsOf } from "./regionForms.ts";

const RUNS = Number(process.env.RUNS ?? 1);
/** Of a solution's range. */
const SOUND = 1e-3;

const checked = (problem, solver) => checkedRun({ version: 1, problem, solver }, { estimate: true });

async function outcomeOf({ problem, solver, truth }) {
  const { report, given, last } = await checked(problem, solver);
  const mesh = meshOf(given.problem, solver);
  const errors = last.values[0].map((value, position) =>
    Math.abs(value - truth(pointOf(mesh, nodeAt(mesh, position)))),
  );
  const [[, error], { min, max, estimate }] = [rangeOf(errors), report.species.u];
  const warnings = report.warnings.filter((text) => !text.startsWith("The boundary data move"));
  return { warnings, share: error / (max - min), effectivity: estimate?.max / error };
}

test.each(Object.keys(REGION_FAMILIES))(
  "%s: a run is right within its estimate's band, or warns; sound runs are silent",
  async (name) => {
    const outcomes = [];
    for (const run of fc.sample(regionRunsOf(REGION_FAMILIES[name]), RUNS))
      outcomes.push({ run, ...(await outcomeOf(run)) });
    const ratios = outcomes.flatMap(({ warnings, effectivity }) => (warnings.length ? [] : effectivity));
    const sound = outcomes.filter(({ share }) => share < SOUND);
    if (process.env.RUNS)
      console.log(
        `${name}: ${sound.length} sound; ${ratios.length} silent, at ${rangeOf(Float64Array.from(ratios))} times the error`,
      );
    expect(outcomes.filter(({ warnings, effectivity }) => !warnings.length && !(effectivity >= 0.3))).toEqual([]);
    expect(sound.filter(({ warnings }) => warnings.length)).toEqual([]);
  },
  600_000,
);

const steady = (region, u) => ({
  domain: { x: [-1.2, 1.1], y: [-1.1, 1.3] },
  region,
  equations: ["u_t = lap(u)"],
  exact: { u },
  boundary: { u: { edge: "dirichlet" } },
  end: 0.3,
});

test("a ring that coarser grids would lose still gets its estimate", async () => {
  const { report } = await checked(steady("0.5 < x^2 + y^2 < 1", "log(x^2 + y^2)"), {
    method: "amf3-radau",
    cells: 21,
    steps: 16,
  });
  const { error, estimate } = report.species.u;
  expect(Math.abs(Math.log2(estimate.max / error.max))).toBeLessThan(1);
});

test("the extremes' uncertainty reaches the values on the edge", async () => {
  const { report, assessment } = await checked(steady("x^2 + y^2 < 1", "x"), {
    method: "amf3-radau",
    cells: 16,
    steps: 8,
  });
  const { min, max } = uncertaintyOf(assessment.estimates[0][0]);
  // No grid line meets the disc at its very tips.
  expect(Math.max(-report.species.u.min, report.species.u.max)).toBeLessThan(0.96);
  for (const reach of [min - report.species.u.min, report.species.u.max + max]) {
    expect(reach).toBeGreaterThan(0.99);
    expect(reach).toBeLessThan(1 + 2.3 / 16);
  }
});

test("without the correction, a moving edge is blamed and the grid is not", async () => {
  const { report } = await checked(steady("x^2 + y^2 < 1", "exp(x + y + 2t)"), {
    method: "amf2-radau",
    cells: 32,
    steps: 16,
  });
  expect(report.warnings.join()).toMatch(/does not converge next to the edge/);
  expect(report.warnings.join()).not.toMatch(/too coarse|does not settle/);
  expect(report.species.u.estimate.max).toBeGreaterThan(0.3 * report.species.u.error.max);
});
