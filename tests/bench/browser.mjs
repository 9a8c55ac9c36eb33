import { deflateSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { launchOptions } from "../../scripts/chromium.mjs";
import { startServer } from "../support/server.mjs";

/** Notes each picture that is painted, those that differ from the last, each frame of the screen, and each long task. */
function instrument() {
  const log = { paints: [], news: [], frames: [], tasks: [] };
  const { putImageData } = CanvasRenderingContext2D.prototype;
  let shown = [];
  CanvasRenderingContext2D.prototype.putImageData = function (...args) {
    if (window.log && this.canvas === document.querySelector(".heatmap canvas")) {
      const pixels = new Uint32Array(args[0].data.buffer);
      window.log.paints.push(performance.now());
      if (pixels.some((pixel, k) => pixel !== shown[k])) window.log.news.push(performance.now());
      if (shown.length === pixels.length) shown.set(pixels);
      else shown = pixels.slice();
    }
    return putImageData.apply(this, args);
  };
  new PerformanceObserver((list) =>
    window.log?.tasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ type: "longtask" });
  window.startLog = () => {
    window.log = structuredClone(log);
    const own = window.log;
    requestAnimationFrame(function onFrame() {
      own.frames.push(performance.now());
      if (window.log === own) requestAnimationFrame(onFrame);
    });
  };
}

export const linkOf = (page, scenario) => `#/${page}?s=${deflateSync(JSON.stringify(scenario)).toString("base64url")}`;

/** Runs `work` on a fresh page of the built product, at 1440 × 900. */
export async function withPage(work) {
  const server = await startServer();
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({
      viewport: { width: 1440, height: 900 },
      baseURL: server.url,
      serviceWorkers: "block",
    });
    page.setDefaultTimeout(180_000);
    await page.addInitScript(instrument);
    return await work(page);
  } finally {
    await browser.close();
    server.stop();
  }
}

export const idle = (page) =>
  page.waitForFunction(
    () => document.querySelector("[data-status=done]") && !document.querySelector("[data-waiting=true]"),
    null,
    { polling: 100 },
  );

/** The log of what happened during `work`. */
export async function logged(page, work) {
  await page.evaluate(() => window.startLog());
  await work();
  return page.evaluate(() => {
    const { log } = window;
    window.log = undefined;
    return log;
  });
}
