import { choose, coldTest, expect, pickSegment, press, test, verdict } from "./fixtures.ts";

test("with a mixed term, AMF₁ fails where AMF₃ holds", async ({ page }) => {
  await page.goto("#/stability");
  await pickSegment(page, "Plane", "Mixed");
  await press(page, "Compare AMF₁ with AMF₃");
  await expect(verdict(page)).toContainText(/In 3D with ρ = 0\.80, AMF₁-Rad is unstable.* AMF₃-Rad is stable at any ρ/);
  await pickSegment(page, "Dimensions", "2D");
  await expect(verdict(page)).toContainText("AMF₁-Rad is stable (up to ρ = 0.95)");
  await page.getByRole("slider", { name: "Correlation ρ" }).press("End");
  await expect(verdict(page)).toContainText("In 2D with ρ = 1.00, AMF₁-Rad is unstable");
  await choose(page, "Right", "Peaceman-Rachford");
  await expect(page.getByRole("figure").last()).toContainText("no place for a mixed term");
});

// Where the focus starts must not depend on earlier tests.
coldTest("the gallery is searched by keyboard", async ({ page }) => {
  await page.goto("#/explore");
  await press(page, "Gallery");
  const dialog = page.getByRole("dialog");
  const search = dialog.getByRole("searchbox");
  await expect(search).toBeFocused();
  await page.keyboard.type("zebra\n");
  await expect(dialog).toContainText("No example has “zebra”");
  await expect(dialog.getByRole("heading", { level: 3 })).toHaveCount(0);
  await search.fill("nafems");
  await search.press("ArrowDown");
  await expect(dialog.getByRole("button", { name: "NAFEMS T3" })).toBeFocused();
  await search.fill("robin cooling");
  await search.press("Enter");
  await expect(page).toHaveTitle(/^Robin cooling/);
  await expect(dialog).toHaveCount(0);
  await press(page, "Gallery");
  await expect(search).toHaveValue("");
});
