import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchOptions } from "../../scripts/chromium.mjs";
import { startServer } from "../support/server.mjs";

/** Sends commands of the DevTools protocol, whose messages end in a zero byte. */
function connect(output, input) {
  const pending = new Map();
  let [lastId, unread] = [0, ""];
  input.setEncoding("utf8").on("data", (text) => {
    const messages = (unread + text).split("\0");
    unread = messages.pop();
    for (const message of messages.map((json) => JSON.parse(json))) pending.get(message.id)?.(message);
  });
  return async (method, params, sessionId) => {
    const id = ++lastId;
    output.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    const { result, error } = await new Promise((resolve) => pending.set(id, resolve));
    pending.delete(id);
    if (error || result.exceptionDetails) throw new Error(`${method}: ${JSON.stringify(error ?? result)}`);
    return result;
  };
}

async function openTab(send, url) {
  const { targetId } = await send("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await send("Target.attachToTarget", { targetId, flatten: true });
  const toTab = (method, params) => send(method, params, sessionId);
  await toTab("Emulation.setDeviceMetricsOverride", { width: 1440, height: 900, deviceScaleFactor: 1, mobile: false });
  await toTab("Page.navigate", { url });
  return {
    send,
    evaluate: (work, argument) =>
      toTab("Runtime.evaluate", { expression: `(${work})(${JSON.stringify(argument)})`, awaitPromise: true }),
    collectGarbage: () => toTab("HeapProfiler.collectGarbage"),
  };
}

/**
 * Like `withPage`, but without Playwright. That turns on the network log, which keeps each of Plotly's
 * pictures in the tab's memory.
 */
export async function withBareTab(route, work) {
  const server = await startServer();
  const profile = mkdtempSync(join(tmpdir(), "amf-bench-"));
  const { executablePath, args } = launchOptions();
  const flags = ["--headless", "--remote-debugging-pipe", `--user-data-dir=${profile}`];
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  const browser = spawn(executablePath, [...args, ...flags], { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });
  const closed = once(browser, "exit");
  try {
    return await work(await openTab(connect(browser.stdio[3], browser.stdio[4]), server.url + route));
  } finally {
    browser.kill();
    await closed;
    server.stop();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
