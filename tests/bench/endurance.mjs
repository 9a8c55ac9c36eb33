import { readFileSync } from "node:fs";
import { idle, linkOf, withPage } from "./browser.mjs";
import { withBareTab } from "./devtools.mjs";
import { heading, median, report } from "./harness.mjs";
import { grayScott, problem1, scenarioOf } from "./problems.mjs";

const MINUTES = Number(process.env.MINUTES ?? 10);
const CHANGES = 200;
const LEVEL = { atMost: 1.1 };

/** The resident megabytes of the tab's process, workers included. Linux only. */
async function largestRenderer(session) {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const sizes = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))[1]));
  return Math.max(...sizes) / 1024;
}

async function residentMegabytes(page) {
  const session = await page.context().browser().newBrowserCDPSession();
  return largestRenderer(session).finally(() => session.detach());
}

const collectedMegabytes = (page) => page.requestGC().then(() => residentMegabytes(page));

const lastFifth = (sizes) => median(sizes.slice(-Math.floor(sizes.length / 5)));

/** The first fifth is warm-up, in which the history and the caches fill. */
function reportLevel(label, sizes) {
  const fifth = Math.floor(sizes.length / 5);
  const [early, late] = [median(sizes.slice(fifth, 2 * fifth)), lastFifth(sizes)];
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
    const [sizes, uncollected] = [[], []];
    for (let sample = 0; sample < 12 * MINUTES; sample++) {
      await page.waitForTimeout(5000);
      uncollected.push(await residentMegabytes(page));
      sizes.push(await collectedMegabytes(page));
    }
    reportLevel(`${MINUTES} minutes of playback, to ${await page.getByRole("timer").textContent()}`, sizes);
    const note = `${lastFifth(uncollected).toFixed(0)} MB before the garbage is collected`;
    report("  its size in the last fifth", lastFifth(sizes), "MB", { atMost: 400 }, note);
  });
}

/** Runs in the page. */
async function changePreset(change) {
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const found = async (selector, text = "") => {
    for (let tries = 0; tries < 3000; tries++) {
      const elements = [...document.querySelectorAll(selector)].filter(({ textContent }) => textContent.includes(text));
      if (elements.length) return elements;
      await sleep(20);
    }
    throw new Error(`The page has no ${selector} ${text}`);
  };
  (await found("button", "Gallery"))[0].click();
  await sleep(200);
  const cards = await found(".gallery button");
  cards[change % cards.length].click();
  await sleep(50);
  await found("[data-waiting=false]");
  await sleep(300);
}

export async function presetMemory() {
  heading("Memory of the tab: the last fifth over the second fifth");
  await withBareTab("#/explore", async (tab) => {
    const sizes = [];
    for (let change = 0; change < CHANGES; change++) {
      await tab.evaluate(changePreset, change);
      await tab.collectGarbage();
      sizes.push(await largestRenderer(tab));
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
      `${(await collectedMegabytes(page)).toFixed(0)} MB resident`,
    );
  });
}
