import { choose, expect, field, openView, press, startCoarse, test, verdict } from "./fixtures.ts";

test.beforeEach(({ page }) => startCoarse(page));

test("a wave is typed, and its velocity outlasts a detour through u_t", async ({ page }) => {
  await field(page, "Equation 1").fill("u_tt = lap(u)");
  await field(page, "Initial value of u_t").fill("x y");
  await field(page, "Equation 1").fill("u_t = lap(u)");
  await expect(field(page, "Initial value of u_t")).toHaveCount(0);
  await field(page, "Equation 1").fill("u_tt + u_t = lap(u)");
  await expect(field(page, "Initial value of u_t")).toHaveValue("x y");
  await expect(page.getByText("u and u_t share their line solves")).toBeVisible();
  await expect(verdict(page)).toHaveAttribute("data-waiting", "false");
  await openView(page, "Stability");
  await expect(verdict(page)).toContainText("it is of second order in time");
});

test("a definition is added, mended, renamed and kept", async ({ page }) => {
  await press(page, "Add a definition");
  await field(page, "Definition of f").fill("f + 1");
  await expect(field(page, "Definition of f")).toHaveAccessibleDescription(/circle/);
  await field(page, "Definition of f").fill("0.1 + x");
  await field(page, "Equation 1").fill("u_t = f(lap(u) + u_xy)");
  await choose(page, "all sides", "No flux");
  await field(page, "Name of definition f").fill("t");
  await expect(field(page, "Name of definition f")).toHaveAccessibleDescription(/already has a meaning/);
  await page.keyboard.type("heta\n");
  await expect(field(page, "Equation 1")).toHaveValue("u_t = theta(lap(u) + u_xy)");
  await expect(page.getByText("mixed, in no factor")).toBeVisible();
  await expect(verdict(page)).toHaveAttribute("data-waiting", "false");
  await page.reload();
  await expect(field(page, "Definition of theta")).toHaveValue("0.1 + x");
});
