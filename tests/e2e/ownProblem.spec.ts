import { choose, drop, expect, field, pickSegment, press, rowsOf, save, startFrom, test } from "./fixtures.ts";

const PASTED = String.raw`\frac{\partial c}{\partial t} = \frac{1}{r^2}\frac{\partial}{\partial r}\left(r^2 \frac{\partial c}{\partial r}\right) + q(t)`;
const LOAD = "Dosing pump\r\nt;rate\r\n2;0\r\n2,4;1,5\r\n3;0,5\r\n";

test("from a pasted LaTeX equation and a dropped CSV file to an exported curve", async ({ page }) => {
  await startFrom(page, "Start from nothing");
  await pickSegment(page, "Dimensions", "1D");
  await field(page, "Equation 1").fill(PASTED);
  await press(page, "Make r a coordinate");
  await expect(field(page, "Name of coordinate 1")).toHaveValue("r");
  await drop(page, "load.csv", LOAD);
  await expect(page.getByRole("dialog", { name: "Table" }).getByRole("textbox", { name: "Name" })).toHaveValue("q");
  await press(page, "Add the table");
  await field(page, "End time").fill("3");
  await field(page, "Start time").fill("2");
  await page.getByText("How to write it").click();
  await press(page, "exp(-t)");
  await expect(field(page, "Equation 1")).toHaveValue(`${PASTED} + exp(-t)`);

  await press(page, "Outputs");
  await press(page, "Add a quantity");
  await choose(page, "Kind of quantity 1", "Mean");
  // The area under the table, and the integral of exp(−t) from 2 to 3.
  const total = 0.9 + Math.exp(-2) - Math.exp(-3);
  await expect(page.getByRole("figure", { name: "Followed" })).toContainText(`Now ${total.toFixed(4).slice(0, -1)}`);
  await press(page, "Export");
  const rows = rowsOf(await save(page, /^Followed quantities(?!, so far)/, "CSV"));
  expect([rows[1], rows.at(-1)[0]]).toEqual([["2", "0"], "3"]);
  expect(Number(rows.at(-1)[1])).toBeCloseTo(total, 6);
});
