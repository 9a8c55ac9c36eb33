import { expect, pickSegment, save, startCoarse, test } from "./fixtures.ts";

// Without a graphics card, each pixel costs time.
test.use({ viewport: { width: 420, height: 800 } });

test("a 3D plot keeps its rotation when its WebGL context is lost, and in an export", async ({ page }) => {
  await startCoarse(page);
  await pickSegment(page, "Picture", "Surface");
  const canvas = page.locator(".gl-container canvas");
  const plot = page.locator(".js-plotly-plot", { has: canvas });
  const eye = () => plot.evaluate(({ _fullLayout }) => _fullLayout.scene._scene.getCamera().eye);
  const start = await eye();
  // How far Plotly turns depends on the frame rate, so one coordinate may end where it began.
  const distance = ({ x, y }) => Math.hypot(x - start.x, y - start.y);
  await canvas.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await canvas.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 - 40, y + height / 2);
  await page.mouse.up();
  await expect.poll(() => eye().then(distance)).toBeGreaterThan(0.05);

  await canvas.evaluate((one) => one.getContext("webgl").getExtension("WEBGL_lose_context").loseContext());
  await expect.poll(() => canvas.evaluate((one) => one.getContext("webgl").isContextLost())).toBe(false);
  const turned = await eye();
  expect(distance(turned)).toBeGreaterThan(0.05);

  // An export is drawn by a plot of its own, which is gone afterwards.
  const exported = await page.evaluateHandle(() => {
    const eyes = [];
    const { appendChild } = document.body;
    document.body.appendChild = (child) => {
      queueMicrotask(() => child.layout && eyes.push(child.layout.scene?.camera.eye.x));
      return appendChild.call(document.body, child);
    };
    return eyes;
  });
  await page.getByRole("button", { name: "Solution: numbers and downloads" }).click();
  expect(String(await save(page, "The plot", "SVG"))).toContain("data:image/png");
  expect(await exported.jsonValue()).toEqual([expect.closeTo(turned.x, 3)]);
  await page.evaluate(() => delete document.body.appendChild);
});
