import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { expect, field, openPreset, openView, pickSegment, press, coldTest as test, verdict } from "./fixtures.ts";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** A plain static host that has the page in a folder, and sends no headers of note. */
async function host() {
  const state = { edit: (_, body) => body, isDown: false };
  const server = createServer(({ url }, response) => {
    if (state.isDown) return response.destroy();
    try {
      const file = /^\/course\/week-3\/([^?]*)/.exec(url)[1] || "index.html";
      const body = state.edit(file, readFileSync(`dist/${file}`));
      response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const stop = () => server.close().closeAllConnections();
  return Object.assign(state, { url: `http://127.0.0.1:${server.address().port}/course/week-3/`, stop });
}

test.use({ serviceWorkers: "allow" });

const isStored = (page) =>
  expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");

test("under a subpath, one visit is enough to work offline", async ({ page }) => {
  const { url, stop } = await host();
  await page.goto(`${url}#/lessons`);
  await isStored(page);
  stop();
  await page.goto(url);
  await expect(verdict(page)).toContainText("Order 2.9");
  await openPreset(page, "Rotating pulse");
  await pickSegment(page, "Picture", "Surface");
  await expect(page.locator(".gl-container canvas")).toBeVisible();
  expect(await page.evaluate(async () => (await document.fonts.load("1em KaTeX_Size4", "(")).length)).toBe(1);
});

test("a new version reloads only the tab that asks, and a presenting one keeps its files", async ({
  page,
  context,
}) => {
  const site = await host();
  await page.goto(`${site.url}#/lessons`);
  await isStored(page);
  await press(page, "Present");
  const second = await context.newPage();
  await second.goto(`${site.url}#/lessons`);
  await openView(second, "Stability");
  site.edit = (file, body) => {
    if (file === "index.html") return String(body).replace("<body>", '<body data-version="next">');
    if (file.includes("PaperView")) throw new Error("The next version has no such file.");
    if (file !== "sw.js") return body;
    return String(body)
      .replace(/("index.html",revision:")/, "$1next")
      .replace(/\{url:"assets\/PaperView[^}]*\},/g, "");
  };
  await second.evaluate(async () => void (await navigator.serviceWorker.ready).update());
  await press(second, "Reload");
  await expect(second.locator("body")).toHaveAttribute("data-version", "next");
  await expect(verdict(second)).toContainText("wedge");
  await second.close();

  await expect(page.getByRole("button", { name: "Exit (Esc)" })).toBeVisible();
  await expect(page.getByRole("button", { name: "Reload" })).toHaveCount(0);
  await page.keyboard.press("ArrowRight");
  await expect(page.getByText("González-Pinto").first()).toBeAttached();
  await page.keyboard.press("Escape");
  // This is the tab of the first visit.
  await press(page, "Reload");
  await expect(page.locator("body")).toHaveAttribute("data-version", "next");
  site.stop();
});

// These two have pages of their own, since the browser reports each failed request.
test("parts that fail to load take nothing with them, and load once the connection is back", async ({ browser }) => {
  const site = await host();
  const page = await browser.newPage({ serviceWorkers: "block", reducedMotion: "reduce" });
  await page.goto(site.url);
  await expect(verdict(page)).toContainText("Order 2.9");
  site.isDown = true;
  for (const name of ["Share", "Export", "Open"]) {
    await press(page, name);
    await expect(page.getByRole("dialog")).toContainText(
      `The ${name} dialog could not be loaded. Check the connection`,
    );
    await press(page, "Close");
  }
  await expect(verdict(page)).toContainText("Order 2.9");
  await press(page, "Share");
  await expect(page.getByRole("alert")).toBeVisible();
  // It drops once more, now between the page's check and the part's files.
  site.isDown = false;
  site.edit = (_, body) => {
    site.isDown = true;
    site.edit = (_, same) => same;
    return body;
  };
  const sheetFails = page.waitForEvent("requestfailed", (request) => request.url().endsWith(".css"));
  await press(page, "Try again");
  await sheetFails;
  await expect(page.getByRole("alert")).toBeVisible();
  site.isDown = false;
  await press(page, "Try again");
  await expect(field(page, "Link")).toBeVisible();
  await expect(page.locator(".copy-row").first()).toHaveCSS("display", "grid");
  await page.close();
  site.stop();
});

test("without Plotly the page still solves and paints, says so, and draws once it is back", async ({ browser }) => {
  const site = await host();
  site.edit = (file, body) => {
    if (file.includes("plotlyBundle")) throw new Error("Lost on the way.");
    return body;
  };
  const page = await browser.newPage({ serviceWorkers: "block", reducedMotion: "reduce" });
  await page.goto(site.url);
  const banner = page.getByRole("complementary", { name: "Message" });
  await expect(banner).toContainText("The plotting library could not be loaded");
  await expect(verdict(page)).toContainText("Order 2.9");
  await expect(page.locator(".heatmap canvas")).toHaveCount(4);
  await expect(page.locator(".equation .katex")).toBeVisible();
  site.edit = (_, body) => body;
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await expect(page.locator(".heatmaplayer image")).toHaveCount(4);
  await expect(banner).toHaveCount(0);
  await page.close();
  site.stop();
});
