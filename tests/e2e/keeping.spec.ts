import { readFileSync } from "node:fs";
import {
  coldTest,
  drop,
  expect,
  field,
  flip,
  openPreset,
  openView,
  press,
  save,
  startFrom,
  test,
  verdict,
} from "./fixtures.ts";

const fixture = (extension) => readFileSync(`tests/fixtures/version-1.${extension}`, "utf8").trim();

async function startWork(page) {
  await page.goto("#/explore");
  await field(page, "Title").fill("Mine");
  await field(page, "Equation 1").fill("u_t = eps lap(u) + (");
}

const expectWork = (page) => expect(field(page, "Equation 1")).toHaveValue("u_t = eps lap(u) + (");

test("a link gives the same picture and numbers in a clean profile, also when embedded", async ({ page, browser }) => {
  await startFrom(page, "Allen-Cahn", { cells: 48 });
  await page.getByRole("slider", { name: "Time" }).press("End");
  await page.getByRole("slider", { name: "eps" }).press("End");
  await expect(verdict(page)).toContainText("At t = 60,");
  await page.getByRole("button", { name: "Step back" }).click();
  await expect(page.getByRole("button", { name: "Cancel" })).toHaveCount(0);
  await press(page, "Share");
  const [link, snippet] = [
    await field(page, "Link").inputValue(),
    await field(page, "Embed in a course page").inputValue(),
  ];
  await page.keyboard.press("Escape");
  await expect(page.getByRole("button", { name: "Share" })).toBeFocused();
  const pictureIn = (scope) =>
    scope
      .getByRole("figure", { name: "Solution" })
      .locator("canvas")
      .evaluate((canvas) => canvas.toDataURL());

  const student = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await student.goto(link);
  await expect(verdict(student)).toHaveText(await verdict(page).textContent());
  await expect.poll(() => pictureIn(student)).toBe(await pictureIn(page));

  await student.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body: snippet }));
  await student.goto(new URL("course.html", link).href);
  const frame = student.frameLocator("iframe");
  await expect(verdict(frame)).toHaveText(await verdict(page).textContent());
  await expect(frame.getByRole("navigation")).toHaveCount(0);
  await expect(frame.getByRole("link", { name: "Open in AMF Explorer" })).toBeVisible();
  await student.close();
});

coldTest("reload, Back and Forward", async ({ page }) => {
  await page.goto("./");
  await flip(page, "Boundary correction");
  await openPreset(page, "Burgers");
  await field(page, "Title").fill("Just typed");
  await page.reload();
  await expect(field(page, "Title")).toHaveValue("Just typed");
  await page.goBack();
  await expect(field(page, "Title")).toHaveValue("The paper’s Problem 1");
  await page.goBack();
  await expect(page.getByRole("switch", { name: "Boundary correction" })).toBeChecked();
  await page.goForward();
  await page.goForward();
  await expect(field(page, "Title")).toHaveValue("Just typed");
});

coldTest("the theme can be chosen against the system's", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto("#/lessons");
  await press(page, "Use the light theme");
  await expect(page.locator("html")).toHaveAttribute("data-mantine-color-scheme", "light");
});

coldTest("work survives a closed tab, and a link does not destroy it", async ({ page, context }) => {
  const first = await context.newPage();
  await startWork(first);
  await first.close();
  await page.goto("#/explore");
  await expectWork(page);

  await page.goto(fixture("link"));
  await expect(verdict(page)).toContainText("RMS error 9.6×10⁻⁴");
  await field(page, "Title").fill("Theirs, edited");
  await press(page, "Open");
  await expect(page.getByRole("group", { name: "Everything below: 2 items" })).toBeVisible();
  await page.getByRole("group", { name: /^Mine/ }).getByRole("button", { name: "Open" }).click();
  await expectWork(page);
});

coldTest("a reload shows the tab's own work, whatever another has done since", async ({ page, context }) => {
  await page.goto("#/lessons");
  await expect(page.getByRole("button", { name: "Why implicit?" })).toBeVisible();
  const other = await context.newPage();
  await startWork(other);
  await other.close();
  await page.reload();
  await openView(page, "Explore");
  await expect(field(page, "Title")).toHaveValue("The paper’s Problem 1");
});

coldTest("what version 1 left in storage opens, and can be saved, deleted and brought back", async ({ page }) => {
  await page.addInitScript((stored) => Object.assign(localStorage, stored), JSON.parse(fixture("storage.json")));
  await page.goto("#/explore");
  await expect(field(page, "Title")).toHaveValue("Übung 3: moving data");
  await press(page, "Open");
  await expect(page.getByRole("group", { name: /^Übung 3/ })).toBeVisible();
  const banner = page.getByRole("complementary", { name: "Message" });
  await drop(page, "kept.json", fixture("collection.json"));
  await expect(banner).toContainText("1 item added to the list under Open. It had 1 already.");
  await press(page, "Dismiss");
  const buffer = await save(page, "Everything below: 2 items", "Save all to a file");
  expect(JSON.parse(buffer)).toEqual(JSON.parse(fixture("collection.json")));
  await press(page, "Delete all");
  await press(page, "Delete all for good");
  await expect(page.getByRole("dialog").getByRole("group")).toHaveCount(0);
  await page.locator("input[type=file]").setInputFiles({ name: buffer.fileName, mimeType: "text/plain", buffer });
  await expect(page.getByRole("group", { name: /^Week 3 · a lesson of 1 step/ })).toBeVisible();
  await expect(page.getByRole("group", { name: /^Übung 3/ })).toBeVisible();
});

test("files open by dropping or choosing; a bad file or link is named, and the work stays", async ({ page }) => {
  await startWork(page);
  const banner = page.getByRole("complementary", { name: "Message" });
  const file = fixture("json");
  for (const [content, cause] of [
    [file.slice(0, 300), "cut short"],
    [file.padEnd(2 ** 23 + 1), "8 MB"],
    [file.replace(/"cells": \[[^\]]*\]/, '"cells": 5000'), "the limit is 10,000,000"],
  ]) {
    await drop(page, "bad.json", content);
    await expect(banner).toContainText(cause);
    await expectWork(page);
  }
  await page.goto(fixture("link").slice(0, -40));
  await expect(banner).toContainText("The link was cut short");
  await expectWork(page);

  await drop(page, "notepad.json", Buffer.from(`\ufeff${file.replaceAll("\n", "\r\n")}`, "utf16le"));
  await expect(verdict(page)).toContainText("RMS error 9.6×10⁻⁴");
  await press(page, "Open");
  await page.locator("input[type=file]").setInputFiles({
    name: "a.json",
    mimeType: "text/plain",
    buffer: Buffer.from(file.replace("Übung 3", "Übung 4"), "latin1"),
  });
  await expect(field(page, "Title")).toHaveValue("Übung 4: moving data");
});

for (const [name, spoil] of Object.entries({
  blocked: () =>
    Object.defineProperty(window, "localStorage", {
      get: () => {
        throw new DOMException("No", "SecurityError");
      },
    }),
  full: () =>
    Object.assign(Storage.prototype, {
      setItem: () => {
        throw new DOMException("No", "QuotaExceededError");
      },
    }),
})) {
  coldTest(`${name} storage does not stop the page`, async ({ page }) => {
    await page.addInitScript(spoil);
    await startWork(page);
    await expect(page.getByRole("complementary")).toContainText("storage is blocked or full");
    await openView(page, "Compare");
    await expect(verdict(page)).toContainText("Order 2.9");
  });
}
