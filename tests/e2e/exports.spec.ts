import { cliOn } from "../support/cli.ts";
import { choose, expect, field, openView, press, rowsOf, save, startCoarse, test, verdict } from "./fixtures.ts";

const TITLE = '=<b>A</b> <a href="https://example.invalid">$\\x$</a> %{y} & co';

test.beforeEach(async ({ page }) => {
  await startCoarse(page);
  await field(page, "Title").fill(TITLE);
  await field(page, "Cells").fill("24×12");
  await page.getByRole("slider", { name: "Time" }).press("End");
  await expect(page.getByRole("figure", { name: "Solution" }).locator("canvas")).toHaveAttribute("height", "13");
  await expect(verdict(page)).toContainText("At t = 1,");
});

test("the scenario and its fields read back, at full precision", async ({ page }) => {
  await press(page, "Export");
  const scenario = await save(page, "The scenario", "Save file");
  const { u } = JSON.parse(cliOn(scenario, "run", "--json", "--at", "0.25,0.5").stdout).species;
  expect(JSON.parse(scenario).title).toBe(TITLE);
  expect(scenario.fileName).toMatch(/^[\w-]+\.json$/);

  const npy = await save(page, /^u at t = 1/, "NumPy");
  const start = 10 + npy.readUInt16LE(8);
  expect(npy.toString("latin1", 0, start)).toMatch(
    /^\x93NUMPY.{4}\{'descr': '<f8', 'fortran_order': False, 'shape': \(13, 25,\), \} *\n$/s,
  );
  expect([start % 64, npy.length - start]).toEqual([0, 8 * 13 * 25]);
  const [header, ...rows] = rowsOf(await save(page, /^u at t = 1/, "CSV"));
  expect([header, rows[6 * 25 + 6].slice(0, 2)]).toEqual([
    ["x", "y", "value"],
    ["0.25", "0.5"],
  ]);
  expect(rows.map((row) => Number(row[2]))).toEqual(rows.map((_, p) => npy.readDoubleLE(start + 8 * p)));
  expect(Number(rows[6 * 25 + 6][2])).toBeCloseTo(u.at[0], 12);
});

test("a plot reads back as PNG and SVG, with markup in its title as plain text", async ({ page }) => {
  await press(page, "Solution: numbers and downloads");
  await expect(page.getByRole("dialog").getByRole("heading")).toContainText(TITLE);
  await expect(page).toHaveTitle(`${TITLE} · Explore · AMF Explorer`);
  // The top left of the table is the corner x = 0, y = 1, where u = exp(−2).
  await expect(page.getByRole("dialog").getByRole("cell").nth(1)).toHaveText("0.135335");
  const [png, svg] = [await save(page, "The plot", "PNG"), await save(page, "The plot", "SVG")];
  const read = await page.evaluate(
    async ([bytes, text]) => {
      const bitmap = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
      context.drawImage(bitmap, 0, 0);
      const [red, , blue] = context.getImageData(bitmap.width / 2, bitmap.height / 2, 1, 1).data;
      const drawing = new DOMParser().parseFromString(text, "image/svg+xml");
      return {
        isBlue: blue > 1.5 * red,
        title: drawing.querySelector(".gtitle").textContent,
        tags: ["a", "image"].map((tag) => drawing.querySelectorAll(tag).length),
      };
    },
    [new Uint8Array(png), svg.toString()],
  );
  expect(read).toEqual({ isBlue: true, title: `Solution, u, t = 1, ${TITLE}`, tags: [0, 1] });
});

test("a study reads back as CSV and LaTeX", async ({ page }) => {
  await openView(page, "Convergence");
  await choose(page, "Levels", "2");
  await field(page, "From cells").fill("24");
  await field(page, "and steps").fill("12");
  await expect(page.getByRole("table", { name: "AMF₂-Rad", exact: true })).toContainText("0.75");
  await expect(verdict(page)).toContainText("two levels cannot confirm one");
  await press(page, "Export");
  const [header, first] = rowsOf(await save(page, "errors and orders", "CSV"));
  expect([header[6], first[0], first[3], Number(first[6]).toFixed(2)]).toEqual([
    "digits",
    "AMF₂-Rad",
    String(1 / 24),
    "2.79",
  ]);
  const latex = (await save(page, "errors and orders", "LaTeX")).toString();
  expect(latex).toContain("AMF$_{2}$-Rad & 24 & $12$ & $0.04167$ & $0.08333$ & $1.610 \\times 10^{-3}$ & $2.79$");
  expect(latex).toContain("\\$\\textbackslash{}x\\$\\textless{}/a\\textgreater{} \\%\\{y\\} \\& co");
});

test("a run reads back as a video that moves", async ({ page, context }) => {
  await press(page, "Export");
  const video = await save(page, "The run", "Video");
  const player = await context.newPage();
  const seen = await player.evaluate(async (bytes) => {
    const element = Object.assign(document.createElement("video"), { src: URL.createObjectURL(new Blob([bytes])) });
    const next = (event) => new Promise((resolve) => element.addEventListener(event, resolve, { once: true }));
    await next("loadeddata");
    const colourAt = async (time) => {
      element.currentTime = time;
      await next("seeked");
      const drawing = new OffscreenCanvas(1280, 720).getContext("2d");
      drawing.drawImage(element, 0, 0);
      return drawing.getImageData(860, 660, 1, 1).data[1];
    };
    return {
      width: element.videoWidth,
      seconds: element.duration,
      green: [await colourAt(0.05), await colourAt(3.95)],
    };
  }, new Uint8Array(video));
  expect([seen.width, Math.round(seen.seconds)]).toEqual([1280, 4]);
  // The hot corner cools from yellow to blue.
  expect(seen.green[0] - seen.green[1]).toBeGreaterThan(60);
});
