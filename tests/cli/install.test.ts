import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startServer } from "../support/server.mjs";

const [scratch, home] = ["amf-source-", "amf-install-"].map((name) => mkdtempSync(join(tmpdir(), name)));
const source = join(scratch, "source");
const { devDependencies: _, ...withoutTools } = JSON.parse(readFileSync("package.json", "utf8"));
const { version } = withoutTools;
// Without the variables that `npm test` and Vitest set, as in a user's own shell.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_ENV|VITEST|MODE$)/.test(name),
  ),
);
const shell = (command, cwd) => execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });
/** What npx would run, without the half second that it takes to start. */
const installed = (line, cwd) => shell(line.replace(/^npx /, "node node_modules/.bin/"), cwd);
const example = (page, language) =>
  new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``).exec(readFileSync(`docs/${page}.md`, "utf8"))[1];

// Installing from git builds the project, so it is done in a copy: other tests are using this build. npm clones into
// its cache, from where the tools in `scratch` are found. Fetching them all again would take most of a minute.
beforeAll(() => {
  const files = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    encoding: "utf8",
  }).split("\0");
  for (const file of files.filter((name) => name && existsSync(name))) cpSync(file, join(source, file));
  rmSync(join(source, "package-lock.json"));
  writeFileSync(join(source, "package.json"), JSON.stringify(withoutTools));
  shell(
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm copy",
    source,
  );
  symlinkSync(resolve("node_modules"), join(scratch, "node_modules"), "junction");
  for (const built of ["dist", "lib"]) cpSync(built, join(source, built), { recursive: true });
});

afterAll(() => {
  for (const folder of [scratch, home]) rmSync(folder, { recursive: true, force: true });
});

test.each([
  ["npm pack", () => join(source, shell("npm pack --silent --ignore-scripts", source).trim().split("\n").at(-1))],
  ["a git URL", () => `git+${pathToFileURL(source)}`],
])(
  "installed from %s, the command, the page and the docs' examples work",
  { timeout: 400_000 },
  async (way, locate) => {
    const folder = join(home, way.replaceAll(" ", "-"));
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    shell(`npm install --cache "${join(scratch, "cache")}" --offline --no-audit --no-fund "${locate()}"`, folder);
    expect(shell("npx amf-explorer --version", folder).trim()).toBe(version);
    expect(installed("npx amf-explorer --help", folder)).toContain("converge FILE");

    writeFileSync(join(folder, "plate.json"), example("format", "json"));
    const [table, json, study] = example("command-line", "sh")
      .trim()
      .split("\n")
      .map((line) => installed(line, folder));
    expect(Number(/at 1,1.5\s+(\S+)/.exec(table)[1])).toBeCloseTo(Math.cos(0.5) * Math.sin(1.5) * Math.exp(-0.625), 2);
    expect(JSON.parse(json).species.u.error.max).toBeLessThan(1e-3);
    expect(study).toMatch(/^64 +32 /m);

    const large = JSON.parse(example("format", "json"));
    writeFileSync(join(folder, "large.json"), JSON.stringify({ ...large, solver: { ...large.solver, cells: 130 } }));
    const threaded = installed("npx amf-explorer run large.json --json --no-check --threads 2", folder);
    expect(JSON.parse(threaded).species.u.error.max).toBeLessThan(1e-3);

    const program = example("library", "js");
    writeFileSync(join(folder, "example.js"), program);
    expect(shell("node example.js", folder).trim().split("\n")).toEqual(
      [...program.matchAll(/\); \/\/ (.*)/g)].map(([, printed]) => printed),
    );

    const typed = `import { parseScenario, type Report, solve } from "amf-explorer";
    export const report: Report = await solve(parseScenario(""), { onSnapshot: ({ values }) => values.u.byteLength });
    // @ts-expect-error: the types are real.
    report.nothing;`;
    writeFileSync(join(folder, "typed.ts"), typed);
    shell(`"${resolve("node_modules/.bin/tsc")}" --noEmit --strict --module nodenext --target es2023 typed.ts`, folder);

    const server = await startServer(join(folder, "node_modules/.bin/amf-explorer"));
    try {
      const script = /src="(.*?)"/.exec(await (await fetch(server.url)).text())[1];
      expect((await fetch(new URL(script, server.url))).headers.get("content-type")).toMatch(/javascript/);
    } finally {
      server.stop();
    }
  },
);
