import { packScenario } from "../../src/scenario/link.ts";
import { choose, expect, field, press, rowsOf, save, test, verdict } from "./fixtures.ts";

// A wall that the sine of its width leaves through both faces, with more steps than the page keeps frames.
const decay = (t) => Math.exp((-(Math.PI ** 2) * (t - 1990)) / 10);
const times = [1989, 1990.1234, 1990.5, 1991];
const scenario = {
  version: 1,
  problem: {
    domain: { s: [0, 1] },
    parameters: { k: 0.1 },
    tables: { sensor: { axes: [times], values: times.map((t) => Math.sin(0.333 * Math.PI) * decay(t) + 0.25) } },
    equations: ["T_t = k T_ss"],
    initial: { T: "sin(pi s)" },
    boundary: { T: { all: "T = 0" } },
    start: 1990,
    end: 1991,
  },
  solver: { method: "amf2-radau", cells: 200, steps: 500 },
};

test("a formula is plotted, a flux is followed to its file, and a sensor is compared", async ({ page }) => {
  await page.goto(`#/explore?s=${packScenario(scenario)}`);
  await press(page, "Outputs");
  await field(page, "Probe’s s").fill("0.333");
  await choose(page, "Measurements", "sensor");
  await expect(page.getByRole("figure", { name: "Probe" })).toContainText("RMS misfit 0.25 over 3 of 4 measurements");

  await field(page, "Formula to plot").fill("-k T_t");
  await expect(field(page, "Formula to plot")).toHaveAccessibleDescription(/T_t is not kept/);
  await field(page, "Formula to plot").fill("-k T_s");
  await expect(verdict(page)).toContainText("At t = 1991, -k T_s runs from −0.117 to 0.117");

  await press(page, "Add a quantity");
  await choose(page, "Kind of quantity 1", "Flux");
  await field(page, "Quantity 1").fill("-k T_n");
  await page.reload();
  const curve = page.getByRole("figure", { name: "Followed" });
  await expect(curve).toContainText(/Now 0\.234\d*\. Error not estimated/);
  await expect.poll(() => curve.locator(".js-plotly-plot").evaluate(({ data }) => data[0].x.length)).toBe(501);
  await press(page, "Export");
  const [header, ...rows] = rowsOf(await save(page, "Followed quantities", "CSV"));
  expect([header, rows.length, rows[250][0]]).toEqual([["t", "flux of -k T_n through all sides"], 501, "1990.5"]);
  expect(Math.max(...rows.map(([t, flux]) => Math.abs(flux - 0.2 * Math.PI * decay(t))))).toBeLessThan(1e-4);
});
