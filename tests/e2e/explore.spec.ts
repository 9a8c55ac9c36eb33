import {
  allowMotion,
  choose,
  clockTime,
  expect,
  field,
  flip,
  openPreset,
  openView,
  pickSegment,
  press,
  startFrom,
  test,
  tracesOf,
  verdict,
} from "./fixtures.ts";

const toEnd = (page) => page.getByRole("slider", { name: "Time" }).press("End");
const picture = (page) => page.getByRole("figure", { name: "Solution" });

test("type a two-species system from nothing, mend a typo, change a side and move a slider", async ({ page }) => {
  await startFrom(page, "Start from nothing");
  await field(page, "Equation 1").fill("");
  await field(page, "Equation 1").pressSequentially("u_t = 0.1lap(u) - k u");
  await press(page, "Make k a slider");
  await field(page, "Initial value of u").fill("1");
  await press(page, "Add a species");
  await field(page, "Equation 2").fill("w_t = 0.1lap(w) + k u");
  await expect(page.getByLabel("How the equation of w was split")).toContainText(/along x.*along y.*reaction/);
  await pickSegment(page, "Species", "w");
  await toEnd(page);
  // w = 1 − exp(−kt).
  await expect(verdict(page)).toHaveText("At t = 1, w runs from 0.632 to 0.632, with mean 0.632.");

  await field(page, "Equation 2").fill("w_t = 0.1lap(w + k u");
  await expect(page.locator(".mistake mark")).toHaveText("(");
  await expect(page.getByRole("alert")).toContainText("last good picture. Equation 2: This bracket is never closed");
  await expect(field(page, "Equation 2")).toHaveValue("w_t = 0.1lap(w + k u");
  await expect(picture(page).locator("canvas")).toBeVisible();
  await field(page, "Equation 2").fill("w_t = 0.1lap(w) + k u");
  await expect(page.getByRole("alert")).toHaveCount(0);

  await page.getByRole("slider", { name: "k", exact: true }).press("End");
  await expect(verdict(page)).toContainText("with mean 0.865");

  await page.getByText("Clustered nodes", { exact: true }).click();
  await flip(page, "Along x");
  await field(page, "Cluster along x: width").fill("0");
  await expect(page.getByRole("alert")).toContainText("Cluster along x: The width must be above");
  await flip(page, "Along x");

  await flip(page, "Set each side of w");
  const left = page.getByRole("group", { name: "w, left" });
  await choose(left, "left", "Dirichlet");
  await expect(left).toContainText("fixed");
  await field(page, "Condition for w, left").fill("w = 3t");
  await expect(left).toContainText("moving");
  await expect(verdict(page)).toContainText("to 3, with");
  await press(page, "Turn the correction on");
  await expect(page.getByRole("switch", { name: "Boundary correction" })).toBeChecked();

  await press(page, "Undo");
  await press(page, "Undo");
  await expect(field(page, "Condition for w, left")).toHaveValue("w = 0");
  await press(page, "Redo");
  await expect(field(page, "Condition for w, left")).toHaveValue("w = 3t");
});

test("a slider acts on the running solution, and the run goes on past its end", async ({ page }) => {
  await startFrom(page, "Boundary layer");
  await expect(page.getByRole("timer")).toHaveText("t = 1.5");
  await allowMotion(page);
  await flip(page, "Run on past the end");
  await expect.poll(() => clockTime(page)).toBeGreaterThan(1.6);
  await page.getByRole("slider", { name: "eps" }).press("Home");
  await expect(page.getByText(/^Changed at t =/)).toBeVisible();
  expect(await clockTime(page)).toBeGreaterThan(1.5);
  await expect(page.getByRole("note")).toContainText("Péclet number of u along x reaches about 5.2");

  // Paused, a slider solves again from the start, and keeps the moment.
  await press(page, "Pause");
  const moment = await clockTime(page);
  await page.getByRole("slider", { name: "eps" }).press("End");
  await expect(page.getByText(/^Changed at t =/)).toHaveCount(0);
  await expect.poll(() => clockTime(page)).toBe(moment);
});

test("the gallery keeps its thumbnails between openings, so that none is decoded twice", async ({ page }) => {
  await startFrom(page, "Start from nothing");
  await press(page, "Gallery");
  const thumbnail = await page.locator(".gallery img").first().elementHandle();
  await expect.poll(() => thumbnail.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(page.getByRole("button", { name: "Gallery" })).toBeFocused();
  await press(page, "Gallery");
  await expect.poll(() => thumbnail.isVisible()).toBe(true);
});

test("contours, a surface, and an isosurface in 3D", async ({ page }) => {
  await startFrom(page, "The paper’s Problem 2");
  const types = async () => (await tracesOf(picture(page))).map(({ type }) => type);
  await flip(page, "Contours");
  await expect.poll(types).toEqual(["heatmap", "contour"]);
  await toEnd(page);
  for (const [label, type] of [
    ["Surface", "surface"],
    ["Isosurface", "isosurface"],
  ]) {
    await pickSegment(page, "Picture", label);
    await expect.poll(types).toEqual([type]);
  }
  // A closed shell of triangles, not an empty scene.
  const triangles = () =>
    picture(page)
      .locator(".js-plotly-plot")
      .evaluate((plot) => plot._fullData[0]._meshI?.length);
  await expect.poll(triangles).toBeGreaterThan(1000);
  // A label for y = 1 would cover that of z = 0.
  const yLabels = await picture(page)
    .locator(".js-plotly-plot")
    .evaluate((plot) => plot._fullLayout.scene._scene.axesOptions.ticks[1].map(({ text }) => text));
  expect(yLabels).toEqual(["0", "0.5"]);
});

test("1D has a space-time picture, and a blow-up says when and keeps its last frame", async ({ page }) => {
  await startFrom(page, "Start from nothing");
  await pickSegment(page, "Dimensions", "1D");
  await field(page, "Initial value of u").fill("2");
  await field(page, "Equation 1").fill("u_t = u^2");
  await expect(page.getByRole("note")).toContainText(/blows up near t = 0\.(49|5)/);
  await pickSegment(page, "Step size", "Variable");
  await expect(page.getByRole("alert")).toContainText(/failed at t = 0\.(5|4999)/);
  await expect(page.getByRole("figure", { name: "Space and time" }).locator("canvas")).toBeVisible();
  await pickSegment(page, "Lower plot", "Step size");
  await expect
    .poll(async () => (await tracesOf(page.getByRole("figure", { name: "Step size" })))[0].y.length)
    .toBeGreaterThan(20);

  // No step can help a formula that has no value.
  await pickSegment(page, "Step size", "Equal");
  await field(page, "Equation 1").fill("u_t = sqrt(0.5 - t)");
  await expect(page.getByRole("alert")).toContainText("The term sqrt(0.5 - t) is not finite.");
  await expect(page.getByRole("alert").getByRole("button")).toHaveCount(0);
});

test("Compare takes other sides, and the user's own scenario against its frozen twin", async ({ page }) => {
  await openView(page, "Compare");
  await choose(page, "Boundary", "Mixed");
  await flip(page, "Time error only");
  await expect(verdict(page)).toContainText(/Order (2\.9|3\.0) with fixed boundary data, 1\.\d with moving data/);

  await openPreset(page, "NAFEMS T3");
  await openView(page, "Compare");
  await choose(page, "PDE", "Your scenario, from Explore");
  await expect(verdict(page)).toContainText("Errors are against a finer run");
  await expect(page.getByRole("region", { name: "Time-independent data, left" })).toContainText("frozen at t = 0");
  await expect(page.getByRole("region", { name: "Time-dependent data, right" })).toBeVisible();
});

test("the estimate follows the picture, can be mapped, and a warning's button cures its cause", async ({ page }) => {
  await page.goto("#/explore");
  await page.getByRole("slider", { name: "Time" }).press("End");
  const trust = page.getByRole("status", { name: "How far to trust them" });
  await expect(trust).toContainText(/RMS (0.001|9×10⁻⁴), at most/);
  await expect(page.getByRole("note")).toContainText("The boundary data move");
  await press(page, "Turn the correction on");
  await expect(trust).toContainText("RMS 6×10⁻⁶");
  await expect(page.getByRole("note")).toHaveCount(0);
  await pickSegment(page, "Show", "Estimate");
  await expect(page.getByRole("figure", { name: "Estimated error" }).locator("canvas")).toBeVisible();

  await field(page, "Equation 1").fill("u_t = eps lap(u) - ux");
  await press(page, "Write u_x");
  await expect(field(page, "Equation 1")).toHaveValue("u_t = eps lap(u) - u_x");
});
