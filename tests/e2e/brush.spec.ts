import { expect, pickSegment, press, startFrom, test, verdict } from "./fixtures.ts";

const picture = (page) => page.getByRole("figure", { name: "Solution" });

/** Playwright's own tap needs a profile that has had a touch screen from its start. */
async function tap(page, x, y) {
  const device = await page.context().newCDPSession(page);
  await device.send("Emulation.setTouchEmulationEnabled", { enabled: true });
  await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
  await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await device.send("Emulation.setTouchEmulationEnabled", { enabled: false });
  await device.detach();
}

for (const [name, stroke] of Object.entries({
  mouse: async (page, { x, y, width, height }) => {
    await page.mouse.move(x + 0.3 * width, y + 0.5 * height);
    await page.mouse.down();
    await page.mouse.move(x + 0.7 * width, y + 0.5 * height, { steps: 4 });
    await page.mouse.up();
  },
  touch: (page, { x, y, width, height }) => tap(page, x + 0.4 * width, y + 0.5 * height),
  keyboard: (page) => page.getByRole("button", { name: /^Probe at/ }).press("Enter"),
})) {
  test(`the brush paints by ${name}`, async ({ page }) => {
    await startFrom(page, "Start from nothing");
    await expect(verdict(page)).toContainText("from 0 to 0");
    await pickSegment(page, "Tool", "Brush");
    await pickSegment(page, "Upper plot", "Probe");
    await stroke(page, await picture(page).locator(".tool-layer").boundingBox());
    await expect(verdict(page)).toContainText("from 0 to 1,");
    await expect(page.getByRole("figure", { name: "Probe" })).toContainText("1 at x = 0.4063, y = 0.5");
    await press(page, name === "mouse" ? "Undo" : "Start again from t = 0");
    await expect(verdict(page)).toContainText("from 0 to 0");
  });
}
