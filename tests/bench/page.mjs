import { idle, linkOf, logged, withPage } from "./browser.mjs";
import { heading, interleaved, median, report } from "./harness.mjs";
import { nativePeer } from "./native.mjs";
import { grayScott, problem1, scenarioOf } from "./problems.mjs";

const OF_THE_SCREEN = { atLeast: 0.9 };

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** From the key press to the first frame of the screen that has the new picture. */
async function sliderDelay(page) {
  await page.getByRole("slider", { name: "Time" }).press("End");
  const delays = [];
  for (let move = 0; move < 15; move++) {
    await idle(page);
    await page.waitForTimeout(400);
    const { paints, frames, pressed } = await logged(page, async () => {
      await page.evaluate(() =>
        addEventListener("keydown", ({ timeStamp }) => Object.assign(window.log, { pressed: timeStamp }), {
          once: true,
          capture: true,
        }),
      );
      await page.keyboard.press(move ? "ArrowRight" : "Shift");
      if (!move) await page.getByRole("slider", { name: "eps" }).press("ArrowRight");
      await page.waitForTimeout(800);
    });
    if (move) delays.push(frames.find((time) => time > paints[0]) - pressed);
  }
  return median(delays);
}

/** Each second: the frames of the screen, and those of them that showed a new picture. */
async function rates(page, seconds) {
  const { news, frames } = await logged(page, () => page.waitForTimeout(1000 * seconds));
  const span = (frames.at(-1) - frames[0]) / 1000;
  const shownAt = news.map((painted) => frames.findIndex((time) => time > painted)).filter((frame) => frame > 0);
  return { screen: (frames.length - 1) / span, pictures: new Set(shownAt).size / span };
}

/** The median rate of new pictures over some rounds, each of which `start` sets playing. */
async function playbackRate(page, rounds, seconds, start) {
  const found = [];
  for (let round = 0; round < Math.min(rounds, 3); round++) {
    await start();
    found.push((await rates(page, seconds)).pictures);
  }
  return median(found);
}

async function replay(page) {
  await idle(page);
  await page.getByRole("slider", { name: "Time" }).press("Home");
  await page.waitForTimeout(500);
  await press(page, "Play");
}

async function whileSolving(page, cells) {
  await page.goto("#/lessons");
  await page.goto(linkOf("explore", scenarioOf({ ...grayScott, end: 8000 }, { cells, steps: 4000 })));
  await page.waitForTimeout(1500);
}

export async function playbackSpeed({ rounds }) {
  heading("Playback: new pictures, over the frames of the screen while it is idle");
  await withPage(async (page) => {
    await page.goto("#/lessons");
    await page.waitForTimeout(1000);
    const { screen } = await rates(page, 1);
    const reportShare = (label, rate, goal) =>
      report(label, rate / screen, "×", goal, `${rate.toFixed(1)} of ${screen.toFixed(1)} frames/s`);
    for (const [cells, goal] of [[256, OF_THE_SCREEN], [512]]) {
      const rate = await playbackRate(page, rounds, 5, () => whileSolving(page, cells));
      if (!(await page.locator("[data-status=running]").count())) throw new Error("The solve ended too soon.");
      reportShare(`Explore, while solving Gray-Scott at ${cells}²`, rate, goal);
    }
    await page.goto("#/compare");
    reportShare("Compare, 48 steps spread over 2 s", await playbackRate(page, rounds, 1.5, () => replay(page)));
    await page.goto(
      linkOf("compare", { ...scenarioOf(problem1(1), { cells: 96, steps: 48 }), view: { compare: { cells: 256 } } }),
    );
    reportShare("Compare, 128 steps at 256²", await playbackRate(page, rounds, 1.5, () => replay(page)), OF_THE_SCREEN);
  });
}

/** The share of a long run that is solved and played each second, on a machine that claims so many cores. */
const paceWith = (cores, problem, cells) =>
  withPage(async (page) => {
    await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);
    await page.goto(linkOf("explore", scenarioOf(problem, { cells, steps: 4000 })));
    await page.getByRole("timer").waitFor();
    await page.waitForTimeout(1500);
    const progress = () =>
      page.getByRole("progressbar").evaluate((bar) => [Number(bar.ariaValueNow), performance.now() / 1000]);
    const [from, started] = await progress();
    await page.waitForTimeout(3000);
    const [to, ended] = await progress();
    return { seconds: (ended - started) / (to - from) };
  });

/** The page takes threads only from four cores on, so it is told of those. */
export async function pageThreads({ rounds }) {
  heading("A played run on two threads, over one");
  for (const [label, problem, cells] of [
    ["Gray-Scott at 512²", { ...grayScott, end: 8000 }, 512],
    ["Problem 1 at 1536²", problem1(1), 1536],
  ]) {
    const { one, two } = await interleaved(
      { one: () => paceWith(2, problem, cells), two: () => paceWith(4, problem, cells) },
      Math.min(rounds, 3),
    );
    report(label, one.seconds / two.seconds, "× as fast");
  }
}

/** From the press of Cancel until every worker has ended its run, or has been terminated. */
async function stopDelay(page) {
  await page.goto(linkOf("explore", scenarioOf(problem1(1), { cells: 768, steps: 100_000 })));
  const delays = [];
  for (let round = 0; round < 7; round++) {
    await page.waitForTimeout(1000);
    delays.push(await page.evaluate(timeCancel));
    await press(page, "Run again");
  }
  return Math.max(...delays);
}

function timeCancel() {
  const { postMessage, terminate } = Worker.prototype;
  const started = performance.now();
  return new Promise((resolve) => {
    const finish = () => {
      Object.assign(Worker.prototype, { postMessage, terminate });
      resolve(performance.now() - started);
    };
    Worker.prototype.terminate = function () {
      terminate.call(this);
      finish();
    };
    Worker.prototype.postMessage = function (message, transfer) {
      // The answer to "stop" has the id of this message; the other one is the end of the run.
      this.addEventListener("message", ({ data }) => data.id !== message.id && finish());
      postMessage.call(this, message, transfer);
    };
    document.querySelector(".job-running button").click();
  });
}

export async function pageSpeed() {
  heading("The page, in headless Chromium");
  await withPage(async (page) => {
    await page.goto("./");
    await idle(page);
    report("Slider to picture, Compare", await sliderDelay(page), "ms", { atMost: 100 });
    await page.getByRole("link", { name: "Explore" }).click();
    await idle(page);
    report("Slider to picture, Explore", await sliderDelay(page), "ms", { atMost: 100 });
    report("Cancel to a stopped worker at 768², slowest of 7", await stopDelay(page), "ms", { atMost: 100 });
  });
}

function nativeTables(baseline) {
  const entries = [0, 1].flatMap((beta) =>
    [1, 2, 3].flatMap((q) => [24, 48, 96, 192, 384, 768].map((cells) => [q, cells, cells / q, beta])),
  );
  return { seconds: entries.reduce((total, entry) => total + baseline(...entry).seconds, 0) };
}

/** From opening the Paper view to its last entry. */
const ourTables = () =>
  withPage(async (page) => {
    await page.goto("#/lessons");
    const started = performance.now();
    await page.getByRole("link", { name: "Paper" }).click();
    await press(page, "Run all 45 entries");
    const done = () =>
      document.querySelector("main [role=status]").textContent === "All 45 entries round to the printed digits.";
    const { tasks } = await logged(page, () => page.waitForFunction(done, null, { polling: 100 }));
    return { seconds: (performance.now() - started) / 1000, longestTask: Math.max(50, ...tasks) };
  });

export async function tables({ given, rounds }) {
  const baseline = nativePeer("problem1.c", given.baseline);
  heading("The paper's tables");
  const { page, native } = await interleaved(
    { page: ourTables, ...(baseline && { native: () => nativeTables(baseline) }) },
    Math.min(rounds, 3),
  );
  if (native)
    report(
      "45 entries in the page over 36 native ones",
      page.seconds / native.seconds,
      "×",
      { atMost: 1.2 },
      `${page.seconds.toFixed(1)} s and ${native.seconds.toFixed(1)} s`,
    );
  else report("45 entries in the page", page.seconds, "s");
  report("Longest main-thread task (50 means none above 50)", page.longestTask, "ms", { atMost: 100 });
}
