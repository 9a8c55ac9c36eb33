import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const SHEETS = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".css"));

// Chromium then restyles the whole page for each label that Plotly measures, for as long as the tab lives.
test("no style depends on what the whole page holds", () => {
  const isCostly = (line) => /(:root|\bhtml|\bbody|#root|\bmain)\S*(, )?:has\(/.test(line);
  expect(isCostly(":root.fitted:is(.printing, :has(.lesson)) .curves {")).toBe(true);
  expect(SHEETS.flatMap((name) => readFileSync(join("src", name), "utf8").split("\n")).filter(isCostly)).toEqual([]);
});
