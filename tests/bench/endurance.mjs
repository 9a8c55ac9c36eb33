import { readFileSync } from "node:fs";
import { idle, linkOf, withPage } from "./browser.mjs";
import { heading, median, report } from "./harness.mjs";
import { grayScott, problem1, scenarioOf } from "./problems.mjs";

const [MINUTES, CHANGES] = [10, 200];
const LEVEL = { atMost: 1.1 };

/** The resident megabytes of the tab's process, workers included, after the page has collected its garbage. Linux only. */
async function residentMegabytes(page) {
  await page.requestGC();
  const session = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  const sizes = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))[1]));
  return Math.max(...sizes) / 1024;
}

/** The first fifth is warm-up, in which the history and the caches fill. */
function reportLevel(label, sizes) {
  const fifth = Math.floor(sizes.length / 5);
  const [early, late] = [sizes.slice(fifth, 2 * fifth), sizes.slice(-fifth)].map(median);
  report(
    label,
    late / early,
    "×",
    LEVEL,
    `${early.toFixed(0)} MB, then ${late.toFixed(0)} MB; peak ${Math.max(...sizes).toFixed(0)} MB`,
  );
}

export async function playbackMemory() {
  heading("Memory of the tab: the last fifth over the second fifth");
  await withPage(async (page) => {
    await page.goto(linkOf("explore", scenarioOf(grayScott, { cells: 256, steps: 400 })));
    await page.getByRole("switch", { name: "Run on past the end" }).press("Space");
    const sizes = [];
    for (let sample = 0; sample < 12 * MINUTES; sample++) {
      await page.waitForTimeout(5000);
      sizes.push(await residentMegabytes(page));
    }
    reportLevel(`${MINUTES} minutes of playback, to ${await page.getByRole("timer").textContent()}`, sizes);
  });
}

export async function presetMemory() {
  heading("Memory of the tab: the last fifth over the second fifth");
  await withPage(async (page) => {
    await page.goto("#/explore");
    const sizes = [];
    for (let change = 0; change < CHANGES; change++) {
      await page.getByRole("button", { name: "Gallery" }).click();
      const cards = page.locator(".gallery button");
      await cards.nth(change % (await cards.count())).click();
      await page.locator("[data-waiting=false]").waitFor();
      await page.waitForTimeout(300);
      sizes.push(await residentMegabytes(page));
    }
    reportLevel(`${CHANGES} changes of preset`, sizes);
  });
}

export async function sizeLimit() {
  heading("At the size limit, in the page");
  await withPage(async (page) => {
    const started = performance.now();
    await page.goto(linkOf("explore", scenarioOf(problem1(0), { cells: 3161, steps: 4 })));
    await page
      .getByRole("timer")
      .filter({ hasText: /^t = 1$/ })
      .waitFor();
    await idle(page);
    report(
      "3162² nodes, 4 steps",
      (performance.now() - started) / 1000,
      "s",
      {},
      `${(await residentMegabytes(page)).toFixed(0)} MB resident`,
    );
  });
}
