import { readFileSync } from "node:fs";
import { expect, field, press, startCoarse, test, verdict } from "./fixtures.ts";

/** Drops 600 × 300 pixels: noise in the bottom left quarter, black in the top right, and the rest transparent. */
const dropPicture = (page) =>
  page.evaluate(async () => {
    const canvas = new OffscreenCanvas(600, 300);
    const context = canvas.getContext("2d");
    const noise = Uint8ClampedArray.from({ length: 4 * 300 * 150 }, (_, k) => Math.abs(1e4 * Math.sin(k)) % 256);
    context.putImageData(new ImageData(noise, 300), 0, 150);
    context.fillRect(300, 0, 300, 150);
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([await canvas.convertToBlob()], "photo.png", { type: "image/png" }));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });

test("pasted cells and a picture become tables, survive a reload, and are shared as a file", async ({ page }) => {
  await startCoarse(page);
  await page.getByText("Tables", { exact: true }).click();
  await press(page, "Add a table");
  const read = page.getByRole("region", { name: "What was read" });
  await field(page, "Or paste cells").fill("t\tload\n0\t1,5\n1\tn/a");
  await expect(read).toContainText('Row 3, column 2: "n/a" is not a number');
  await field(page, "Or paste cells").fill("t\tload\n0\t1,5\n1\t2,5");
  await expect(read).toContainText("load 1.5 to 2.5");
  await press(page, "Add the table");
  await expect(page.getByRole("group", { name: "Table load" })).toContainText("load(t)");

  await dropPicture(page);
  await expect(read).toContainText("reduced from 600 × 300 to 256 × 128");
  await press(page, "Add the table");
  await field(page, "Equation 1").fill("u_t = eps lap(u) + load(t) photo(x, y)");
  await page.reload();
  await expect(field(page, "Equation 1")).toHaveValue(/photo/);
  await expect(verdict(page)).toContainText("At t = 1,");

  await press(page, "Share");
  await expect(page.getByRole("dialog")).toContainText("too many for mail or chat");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save file")]);
  const { load, photo } = JSON.parse(readFileSync(await download.path(), "utf8")).problem.tables;
  expect(load).toEqual({ axes: [[0, 1]], values: [1.5, 2.5] });
  expect(photo.axes.map((axis) => axis.at(-1))).toEqual([1 - 0.5 / 256, 1 - 0.5 / 128]);
  // The bottom right, top left and top right corners.
  expect([255, 127 * 256, 128 * 256 - 1].map((position) => photo.values[position])).toEqual([1, 1, 0]);
});
