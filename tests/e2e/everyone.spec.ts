import AxeBuilder from "@axe-core/playwright";
import { coldTest, expect, field, flip, openView, pickSegment, press, startFrom, test, verdict } from "./fixtures.ts";

const VIEWS = ["Compare", "Explore", "Convergence", "Stability", "Lessons", "Paper"];

async function settle(page, view) {
  await openView(page, view);
  await expect(page.locator(".view").first()).toBeVisible();
  await expect(page.locator("[data-waiting=true], [data-status=running]")).toHaveCount(0);
}

/** The dark theme differs in its colours only. Legacy mode spares a second tab, which only frames need. */
async function expectAccessible(page, where, part = "html") {
  // Each change of theme redraws every plot.
  const isDark = await page.evaluate(() => matchMedia("(prefers-color-scheme: dark)").matches);
  for (const colorScheme of isDark ? ["dark", "light"] : ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-mantine-color-scheme", colorScheme);
    const only = colorScheme === "dark" && { runOnly: ["color-contrast", "link-in-text-block"] };
    // Otherwise axe is sent, parsed and warmed up anew for each analysis.
    const axeSource = (await page.evaluate(() => "axe" in window)) ? ";" : undefined;
    const builder = new AxeBuilder({ page, axeSource })
      .setLegacyMode()
      .options({ resultTypes: ["violations"], ...only });
    const { violations } = await (part === "html" ? builder : builder.include(part)).analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect
      .soft(
        serious.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`),
        `${where}, ${colorScheme}`,
      )
      .toEqual([]);
  }
}

test.describe("with reduced motion", () => {
  for (const view of VIEWS) {
    test(`${view} does not play by itself, satisfies axe in either theme, and fits a phone`, async ({ page }) => {
      await settle(page, view);
      if (view === "Compare" || view === "Explore") {
        await expect(page.getByRole("timer")).toHaveText("t = 1");
        expect(await page.getByRole("button", { name: "Pause" }).count()).toBe(0);
      }
      await expectAccessible(page, view);
      for (const width of [360, 820]) {
        await page.setViewportSize({ width, height: 844 });
        await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
      }
    });
  }

  test("axe finds nothing serious in the editors, the dialogs or a lesson", async ({ page }) => {
    await page.goto("#/convergence");
    await press(page, "Edit your own method");
    await expectAccessible(page, "the method editor", ".method-editor");
    await settle(page, "Explore");
    await expect(verdict(page)).toContainText("RMS error");
    await field(page, "Equation 1").fill("u_t = kappa");
    await expectAccessible(page, "a mistake", "main");
    for (const dialog of ["Gallery", "Share", "Export", "Solution: numbers and downloads"]) {
      await press(page, dialog);
      await expect(page.getByRole("dialog")).toBeVisible();
      await expectAccessible(page, dialog, "[role=dialog]");
      await page.keyboard.press("Escape");
    }
    await settle(page, "Lessons");
    await page.getByRole("button", { name: "Why implicit?" }).click();
    await press(page, "Next");
    await expectAccessible(page, "a lesson", "main");
  });
});

coldTest("a worker that dies, or runs out of memory, gives a message and is replaced", async ({ page }) => {
  await page.goto("#/explore");
  await expect(verdict(page)).toContainText("RMS error");
  await field(page, "Steps").fill("10000000");
  await page.getByRole("button", { name: "Cancel" }).hover();
  await expect(verdict(page)).toHaveAttribute("data-waiting", "false");
  const die = () =>
    void setTimeout(() => {
      throw new Error("Struck by lightning");
    }, 50);
  await Promise.all(page.workers().map((worker) => worker.evaluate(die)));
  await expect(page.getByRole("alert")).toContainText("worker died");
  await field(page, "Steps").fill("10");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.getByRole("button", { name: "Cancel" })).toHaveCount(0);

  await expect(page.getByText(/^Estimated error/)).toBeVisible();

  // Memory runs out once, in whichever worker asks first.
  const starve = () => {
    const [{ grow }, others] = [WebAssembly.Memory.prototype, new BroadcastChannel("memory")];
    others.onmessage = () => Object.assign(WebAssembly.Memory.prototype, { grow });
    WebAssembly.Memory.prototype.grow = function (pages) {
      // The checks of the small run before may still be under way.
      if (pages < 50) return grow.call(this, pages);
      others.postMessage("back");
      throw new RangeError("No more");
    };
  };
  await Promise.all(page.workers().map((worker) => worker.evaluate(starve)));
  await field(page, "Cells").fill("700");
  await expect(page.getByRole("alert")).toContainText("Out of memory");
  await flip(page, "Boundary correction");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(verdict(page)).toHaveAttribute("data-waiting", "false");
});

coldTest("without WebAssembly SIMD the page says what is missing", async ({ page }) => {
  await page.addInitScript(() => Object.assign(WebAssembly, { validate: () => false }));
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("lacks WebAssembly SIMD");
});

coldTest("without WebGL only the 3D plots are lost", async ({ page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.includes("webgl") ? null : getContext.call(this, kind, ...rest);
    };
  });
  await startFrom(page, "The paper’s Problem 2");
  await pickSegment(page, "Picture", "Isosurface");
  await expect(page.getByText("3D plots need WebGL")).toBeVisible();
  await pickSegment(page, "Picture", "Slice");
  await expect(page.locator(".heatmap canvas")).toBeVisible();
});
