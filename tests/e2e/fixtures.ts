import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { documentOf } from "../../src/app/state/document.ts";
import { useWork } from "../../src/app/state/work.ts";
import { packScenario } from "../../src/scenario/link.ts";
import { BLANK_SCENARIO, PRESETS } from "../../src/scenario/presets/gallery.ts";
import { startServer } from "../support/server.mjs";

/** Software rendering tells of its own slowness. */
const isNoise = (text) => /GPU stall|Service Worker registration blocked|willReadFrequently/.test(text);

/** A list that gathers console errors and warnings, and requests to another origin. Any of them fails a test. */
function faultsOf(page) {
  const faults = [];
  page.on(
    "console",
    (message) =>
      ["error", "warning"].includes(message.type()) && !isNoise(message.text()) && faults.push(message.text()),
  );
  page.on("pageerror", (error) => faults.push(error.message));
  page.context().on("request", (request) => {
    const [url, own] = [new URL(request.url()), new URL(page.url())];
    const isForeign =
      url.protocol.startsWith("http") &&
      !request.isNavigationRequest() &&
      own.protocol === "http:" &&
      url.origin !== own.origin;
    if (isForeign) faults.push(`request to ${url}`);
  });
  return faults;
}

const served = base.extend({
  server: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await startServer();
      await use(server.url);
      server.stop();
    },
    { scope: "worker" },
  ],
  // Only tests that ask for it open it. Were it not declared for all, cold tests would need workers of their own.
  tab: [
    async ({ browser, server }, use, { project }) => {
      const { viewport, serviceWorkers, actionTimeout } = project.use;
      const page = await browser.newPage({ baseURL: server, viewport, serviceWorkers });
      page.setDefaultTimeout(actionTimeout);
      await use({ page, faults: faultsOf(page) });
    },
    { scope: "worker" },
  ],
  baseURL: ({ server }, use) => use(server),
});

/** In a clean profile: for tests of loading, storage and the browser's own settings. */
export const coldTest = served.extend({
  page: async ({ page }, use) => {
    const faults = faultsOf(page);
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** The first work of a new visitor, on a view that computes nothing. */
const AFRESH = `#/lessons?s=${packScenario(documentOf(useWork.getState()))}`;

/** In a tab that stays open from test to test, since loading the page and warming it up take half of a test's time. */
export const test = served.extend({
  page: async ({ tab: { page, faults }, reducedMotion, colorScheme, viewport }, use) => {
    await page.emulateMedia({ reducedMotion, colorScheme });
    await page.setViewportSize(viewport);
    if (page.url() === "about:blank") await page.goto(AFRESH);
    await page.getByRole("button", { name: "Why implicit?" }).waitFor();
    await use(page);
    await page.keyboard.press("Escape");
    // No solve may take a core from the next test.
    await page.goto(AFRESH);
    expect(faults.splice(0)).toEqual([]);
  },
});

export { expect };

export const allowMotion = (page) => page.emulateMedia({ reducedMotion: "no-preference" });
export const openView = (page, name) => page.getByRole("navigation").getByRole("link", { name }).click();
export const verdict = (page) => page.getByRole("status", { name: "What the numbers show" });
export const choose = (page, name, label) => page.getByRole("combobox", { name, exact: true }).selectOption({ label });
export const pickSegment = (page, group, label) =>
  page.getByRole("radiogroup", { name: group }).getByText(label, { exact: true }).click();
export const flip = (page, name) => page.getByRole("switch", { name }).press("Space");
export const clockTime = async (page) => Number((await page.getByRole("timer").textContent()).replace("t = ", ""));

/** Reads a number that the page prints as 5.4×10⁻⁴. */
export function readScientific(text) {
  const [, mantissa, power] = /([\d.]+)×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)/.exec(text);
  return mantissa * 10 ** [...power].map((sign) => (sign === "⁻" ? "-" : "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(sign))).join("");
}

/** The traces that Plotly has drawn in a figure. */
export const tracesOf = (figure) =>
  figure
    .locator(".js-plotly-plot")
    .evaluate(({ data }) =>
      data.map(({ type, name, x, y }) => ({ type, name, x: x && Array.from(x), y: y && Array.from(y) })),
    );

export const field = (page, name) => page.getByRole("textbox", { name, exact: true });
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

export async function openPreset(page, title) {
  await openView(page, "Explore");
  await press(page, "Gallery");
  await page.getByRole("dialog").getByRole("button", { name: title }).first().click();
  await expect(verdict(page)).toHaveAttribute("data-waiting", "false");
}

/** Like `openPreset`, but by a link, so that neither the first problem nor the gallery is drawn on the way. */
export async function startFrom(page, title, solver = {}) {
  const isBlank = title === "Start from nothing";
  const { scenario, species, explore } = isBlank
    ? { scenario: BLANK_SCENARIO }
    : PRESETS.find((preset) => preset.scenario.title.includes(title));
  const view = { explore: { species, ...explore } };
  await page.goto(`#/explore?s=${packScenario({ ...scenario, solver: { ...scenario.solver, ...solver }, view })}`);
  await expect(field(page, "Title")).toHaveValue(scenario.title);
  await expect(verdict(page)).toHaveAttribute("data-waiting", "false");
}

/** For tests whose numbers do not depend on the grid. */
export const startCoarse = (page) => startFrom(page, "The paper’s Problem 1", { cells: 24, steps: 12 });

export async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, base64]) => {
      const transfer = new DataTransfer();
      const text = atob(base64);
      const content = new Uint8Array(text.length);
      for (let k = 0; k < text.length; k++) content[k] = text.charCodeAt(k);
      transfer.items.add(new File([content], fileName));
      return transfer;
    },
    [name, Buffer.from(bytes).toString("base64")],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

export async function save(page, row, format) {
  const [download] = await Promise.all([
    page.waitForEvent("download", { timeout: 60_000 }),
    page.getByRole("group", { name: row }).getByRole("button", { name: format }).click(),
  ]);
  return Object.assign(readFileSync(await download.path()), { fileName: download.suggestedFilename() });
}

export const rowsOf = (csv) =>
  csv
    .toString()
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
