import {
  choose,
  expect,
  field,
  openView,
  pickSegment,
  press,
  startCoarse,
  test,
  tracesOf,
  verdict,
} from "./fixtures.ts";

const tick = (page, name) => page.getByRole("checkbox", { name, exact: true });
const openTab = (page, name) => page.getByRole("tab", { name }).click();
const lastOrder = (page, name) => page.getByRole("table", { name, exact: true }).getByRole("cell").last();

test("a study of three methods gives their orders", async ({ page }) => {
  await page.goto("#/convergence");
  await tick(page, "AMF₂-Rad, corrected").uncheck();
  await tick(page, "Radau IIA, unsplit").check();
  await pickSegment(page, "Error", "Time");
  await choose(page, "Levels", "3");
  await expect(verdict(page)).toContainText("Order 0.8 for AMF₂-Rad, 2.0 for Douglas and 2.9 for Radau IIA, unsplit.");
  await expect(lastOrder(page, "AMF₂-Rad")).toHaveText("0.83");
  await expect(page.getByText("theorem: order")).toHaveText(["theorem: order 1"]);
});

test("a long study says so first, and can be cancelled", async ({ page }) => {
  await page.goto("#/convergence");
  await choose(page, "Levels", "7");
  await expect(page.getByRole("note")).toContainText(/would take roughly \d+ (minute|second)s/);
  await press(page, "Start the study");
  await expect(page.getByRole("table", { name: "Douglas" }).getByRole("row").nth(2)).toBeVisible();
  await press(page, "Cancel");
  await expect(verdict(page)).toContainText("Cancelled");
  expect(await page.getByRole("table", { name: "Douglas" }).getByRole("row").count()).toBeLessThan(8);
});

test("editing a coefficient breaks a condition, and the order drops", async ({ page }) => {
  await page.goto("#/convergence");
  await page.getByRole("slider", { name: "beta" }).press("Home");
  await press(page, "Edit your own method");
  await choose(page, "Start from", "AMF₁-Rad");
  const conditions = page.getByRole("list", { name: "Conditions on iteration 1" }).getByRole("listitem");
  await expect(conditions.first()).toContainText("holds");
  await expect(verdict(page)).toContainText("2.0 for Your method");
  await field(page, "L1 2,1").fill("0.5");
  await expect(conditions.first()).toContainText("fails by");
  await expect(verdict(page)).toContainText("1.0 for Your method");
  await field(page, "L1 2,1").fill("0.5 +");
  await expect(page.getByRole("note")).toContainText("Your method, L of iteration 1");

  await field(page, "L1 2,1").fill("0.5");
  await openView(page, "Explore");
  await expect(page.getByRole("combobox", { name: "Method" })).toHaveValue("custom");
  await expect(verdict(page)).toContainText("RMS error");

  await page.goBack();
  await field(page, "L1 2,1").fill("0.25");
  await openView(page, "Stability");
  await openView(page, "Convergence");
  await field(page, "L1 2,1").fill("0.125");
  await page.goBack();
  await page.goBack();
  await expect(field(page, "L1 2,1")).toHaveValue("0.125");
  await press(page, "Derive γ, S and L as the paper does");
  await expect(conditions.first()).toContainText("holds");
});

test("u = x + y has no order", async ({ page }) => {
  await startCoarse(page);
  await field(page, "Exact solution of u").fill("x + y");
  await openView(page, "Convergence");
  await expect(verdict(page)).toContainText("No order: the errors are at round-off.");
  await expect(lastOrder(page, "Douglas")).toHaveText("");
});

test("a method that does not apply says why, and a failed run is marked", async ({ page }) => {
  await page.goto("#/convergence");
  await tick(page, "Forward Euler").check();
  await expect(page.getByRole("table", { name: "Forward Euler" })).toContainText("failed");
  await tick(page, "Peaceman-Rachford").check();
  await choose(page, "Scenario", "Fisher-KPP wave");
  await expect(page.getByRole("note")).toContainText(
    "Peaceman-Rachford does not apply. It alternates between two directions",
  );
});

test("the error map, the local error, work-precision and the sweeps", async ({ page }) => {
  await page.goto("#/convergence");
  await openTab(page, "Error map");
  await expect(verdict(page)).toContainText(/order 2\.\d in τ and grows \d(\.\d)? times as h halves/);
  // Each block has its number, the one that came last too.
  await expect(page.locator(".textpoint text", { hasText: "×10" })).toHaveCount(4 * 6);
  await openTab(page, "Local error");
  await expect(verdict(page)).toContainText("from the predictor");
  await expect(page.getByRole("figure")).toHaveCount(5);
  await openTab(page, "Inside one step");
  await press(page, "Go on");
  await expect(verdict(page)).toContainText("a spike of up to 2.7 beside the boundary");
  await page.keyboard.press("ArrowRight");
  await expect(page.locator("[aria-current=step]")).toContainText("x sweep");
  await pickSegment(page, "Show", "One linear solve");
  await expect(page.getByRole("figure", { name: "After the x sweep" })).toBeVisible();
  await openTab(page, "Work-precision");
  await expect(verdict(page)).toContainText("The most accurate run is that of AMF₂-Rad, corrected");
  // Two stages and two iterations in each of 12, 24, 48 and 96 steps.
  await expect
    .poll(async () => (await tracesOf(page.getByRole("figure", { name: "evaluations of f" })))[0].x)
    .toEqual([48, 96, 192, 384]);
});

test("stability: wedges, the scenario's modes, and a point to drag", async ({ page }) => {
  await openView(page, "Stability");
  await expect(verdict(page)).toContainText("With 3 parts, AMF₂-Rad is stable in a wedge of 45°");
  await choose(page, "Scenario", "Long steps in 3D: unstable");
  await expect(verdict(page)).toContainText(/1\.7\d+ for AMF₂-Rad, which grows/);
  await choose(page, "Scenario", "Long steps in 2D: stable");
  await pickSegment(page, "Parts", "2");
  await expect(verdict(page)).toContainText(/wedge of 90°.*is 1 for AMF₂-Rad;/);

  await pickSegment(page, "Plane", "z₁ free");
  const figure = page.getByRole("figure").first();
  const { x, y, width, height } = await figure.locator(".tool-layer").boundingBox();
  await figure.getByRole("button", { name: /^z₂/ }).hover();
  await page.mouse.down();
  await page.mouse.move(x + 0.2 * width, y + 0.75 * height, { steps: 3 });
  await page.mouse.up();
  await expect(page.getByRole("button", { name: /^z₂ = −10 − 5i/ })).toHaveCount(2);
});

test("an equation typed over the first is solved as typed, and studied under no preset's name", async ({ page }) => {
  await openView(page, "Explore");
  const typeset = page.locator(".formula-field .katex").first();
  await expect(typeset).toContainText(/\+\s*g/);
  await expect(verdict(page)).toContainText("RMS error");
  await field(page, "Equation 1").fill("u_t = -1");
  await expect(typeset).not.toContainText(/\+\s*g/);
  // The initial value less 1, which is largest next to the corner (1, 0). Its estimate leaves it two digits.
  await expect(verdict(page)).toContainText(/At t = 1, u runs from −0\.\d+ to 6\.2, with mean [\d.]+\.$/);
  await expect(page.locator(".explore-stage").getByText("Show the error: it sits")).toHaveCount(0);
  await page.getByRole("radio", { name: "Keep the exact solution" }).check();
  await expect(verdict(page)).toContainText("RMS error");
  await openView(page, "Convergence");
  await expect(page.getByRole("combobox", { name: "Scenario" }).locator(":checked")).toHaveText("Your scenario");
});
