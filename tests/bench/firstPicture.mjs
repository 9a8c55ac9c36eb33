import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { launchOptions } from "../../scripts/chromium.mjs";
import { heading, interleaved, report } from "./harness.mjs";

/** Lighthouse's "slow 4G", and its slowdown of the processor. */
const [BYTES_PER_MS, LATENCY_MS, SLOWDOWN] = [200, 150, 4];
const PACKET_BYTES = 4000;
/** The release whose time is to be halved. */
const YARDSTICK = "9f3319f";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/**
 * A static host that compresses, behind one slow line which its answers take turns on. The line is here, and not in
 * the browser's tools, so that it holds for workers as for the page.
 */
async function slowHost(folder) {
  const names = ["index.html", "icon.svg", ...readdirSync(join(folder, "assets")).map((name) => `assets/${name}`)];
  const files = new Map(names.map((name) => [`/${name}`, gzipSync(readFileSync(join(folder, name)))]));
  const [asked, sending] = [[], []];
  let freeAt = 0;
  const line = setInterval(() => {
    if (sending.length === 0) freeAt = performance.now();
    while (sending.length > 0 && freeAt <= performance.now()) {
      const { response, body } = sending.shift();
      freeAt += Math.min(PACKET_BYTES, body.length) / BYTES_PER_MS;
      if (body.length <= PACKET_BYTES) response.end(body);
      else {
        response.write(body.subarray(0, PACKET_BYTES));
        sending.push({ response, body: body.subarray(PACKET_BYTES) });
      }
    }
  }, 5);
  const server = createServer(({ url }, response) => {
    const body = files.get(url);
    if (!body) return response.writeHead(404).end();
    asked.push({ url, bytes: body.length, at: Date.now() });
    response.writeHead(200, {
      "content-type": TYPES[extname(url)] ?? "application/octet-stream",
      "content-encoding": "gzip",
      "cache-control": "max-age=600",
    });
    setTimeout(() => sending.push({ response, body }), LATENCY_MS);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const stop = () => {
    clearInterval(line);
    server.close().closeAllConnections();
  };
  return { url: `http://127.0.0.1:${server.address().port}/index.html`, asked, stop };
}

/** Notes when the first picture is on the screen, and when Plotly has drawn a heatmap with its axes. */
function watch() {
  // A frame has been drawn once a task runs after it, or the next frame begins.
  const afterFrame = (resolve) =>
    requestAnimationFrame(() => {
      for (const later of [setTimeout, requestAnimationFrame]) later(() => resolve(performance.now()));
    });
  const when = (selector) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(selector)) return;
        observer.disconnect();
        resolve();
      });
      observer.observe(document, { childList: true, subtree: true });
    });
  void Promise.all([
    when(".heatmap canvas").then(() => new Promise(afterFrame)),
    when(".heatmaplayer image").then(() => new Promise(afterFrame)),
    when(".heatmaplayer image").then(() => Date.now()),
  ]).then((times) => console.log(`times ${JSON.stringify(times)}`));
}

async function firstVisit(folder) {
  const host = await slowHost(folder);
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
    await page.addInitScript(watch);
    const tools = await page.context().newCDPSession(page);
    await tools.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
    await page.goto(host.url, { waitUntil: "commit" });
    // To ask the page would count as a user's gesture, after which it loads its parts more warily.
    const told = await page.waitForEvent("console", {
      predicate: (line) => line.text().startsWith("times "),
      timeout: 120_000,
    });
    const [picture, withAxes, drawnAt] = JSON.parse(told.text().slice("times ".length));
    const scripts = host.asked.filter(({ url, at }) => url.endsWith(".js") && at < drawnAt);
    return {
      seconds: picture / 1000,
      withAxes: withAxes / 1000,
      bytes: scripts.reduce((sum, { bytes }) => sum + bytes, 0),
    };
  } finally {
    await browser.close();
    host.stop();
  }
}

/** Builds the page of a commit in `folder`, and gives its `dist`. It shares our packages, where it asks for no others. */
function buildCommit(commit, folder) {
  const run = (command, args, options) =>
    execFileSync(command, args, { stdio: "pipe", maxBuffer: 2 ** 28, ...options });
  try {
    run("git", ["cat-file", "-e", `${commit}^{commit}`]);
  } catch {
    return void console.log(
      `  No comparison: ${commit} is neither a folder nor a commit of this clone. Try "git fetch --unshallow".`,
    );
  }
  run("tar", ["-x", "-C", folder], { input: run("git", ["archive", commit]) });
  const packagesOf = (root) => Object.entries(JSON.parse(readFileSync(join(root, "package-lock.json"))).packages);
  const ours = new Map(packagesOf("."));
  if (packagesOf(folder).every(([path, { version }]) => !path || ours.get(path)?.version === version))
    symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
  else run("npm", ["ci", "--ignore-scripts"], { cwd: folder });
  run(process.execPath, ["node_modules/vite/bin/vite.js", "build"], { cwd: folder });
  return join(folder, "dist");
}

/** `--earlier` names a commit to compare with, or the `dist` folder of a build. */
export async function firstPicture({ given: { earlier = YARDSTICK }, rounds }) {
  heading(
    `A first visit, at ${(8 * BYTES_PER_MS) / 1000} Mbit/s and ${LATENCY_MS} ms, the page ${SLOWDOWN} times slowed`,
  );
  const folder = mkdtempSync(join(tmpdir(), "amf-bench-"));
  try {
    await compareVisits(existsSync(join(earlier, "index.html")) ? earlier : buildCommit(earlier, folder), rounds);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function compareVisits(earlier, rounds) {
  const { now, before } = await interleaved(
    { now: () => firstVisit("dist"), ...(earlier && { before: () => firstVisit(earlier) }) },
    Math.min(rounds, 3),
  );
  const sizeNote = before && `${Math.round(before.bytes / 1000)} kB in the earlier build`;
  report("Gzipped script before the first heatmap", now.bytes / 1000, "kB", { atMost: 600 }, sizeNote);
  for (const [label, key, goal] of [
    ["Time to the first picture", "seconds", { atMost: 0.5 }],
    ["Time to its axes", "withAxes", {}],
  ]) {
    report(label, now[key], "s");
    if (before) report("  over the earlier build", now[key] / before[key], "×", goal, `${before[key].toFixed(2)} s`);
  }
}
