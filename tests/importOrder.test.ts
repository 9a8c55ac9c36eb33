import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const CORE = "formula lattice kernels scenario space system methods simulation analysis workers".split(" ");
const SHARED = "state controls jobs saving plots exports keeping shell".split(" ").map((name) => `app/${name}`);
const VIEWS = "compare explore convergence stability paper".split(" ").map((name) => `app/${name}`);
/** "app" stands for its loose helpers. */
const ORDER = [...CORE, "app", ...SHARED, ...VIEWS, "app/lessons", "cli"];
const BARRED = { scenario: ["kernels"], space: ["kernels"], methods: ["kernels", "space"] };

function mayImport(from, to) {
  if (from === "cli") return CORE.includes(to);
  if (VIEWS.includes(from) && VIEWS.includes(to)) return false;
  return ORDER.indexOf(to) < ORDER.indexOf(from) && !BARRED[from]?.includes(to);
}

test("every folder has a place in the order", () => {
  const folders = ["", "app"].flatMap((parent) =>
    readdirSync(join("src", parent), { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => posix.join(parent, name)),
  );
  expect(ORDER).toEqual(expect.arrayContaining(folders));
});

test("the linter refuses every import that breaks the order, and no other", () => {
  const root = mkdtempSync(join(tmpdir(), "import-order-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const { overrides } = JSON.parse(readFileSync("biome.json", "utf8"));
  writeFileSync(join(root, "biome.json"), JSON.stringify({ overrides }));
  const expected = [];
  for (const from of ORDER) {
    mkdirSync(join(root, "src", from), { recursive: true });
    for (const to of ORDER.filter((other) => other !== from)) {
      const file = `src/${from}/to-${to.replace("/", "-")}.ts`;
      const path = posix.relative(from, `${to}/a.ts`).replace(/^(?!\.)/, "./");
      writeFileSync(join(root, file), `export type { A } from "${path}";\n`);
      if (!mayImport(from, to)) expected.push(file);
    }
  }
  const biome = resolve("node_modules/@biomejs/biome/bin/biome");
  const { stdout } = spawnSync(process.execPath, [biome, "lint", "--reporter=github", "--max-diagnostics=none"], {
    cwd: root,
    encoding: "utf8",
  });
  const refused = [...stdout.matchAll(/noRestrictedImports,file=[^,]*?(src[^,]+)/g)].map(([, file]) =>
    file.replaceAll("\\", "/"),
  );
  expect(refused.sort()).toEqual(expected.sort());
});
