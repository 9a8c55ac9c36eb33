import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
/** The same engine without the browser around it, whose toolbars are drawn for each test even when headless. */
const SHELL = "chromium-headless-shell";
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

const onPath = (name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));

function find(names) {
  return [process.env.CHROMIUM_PATH, ...names.flatMap(onPath), ...USUAL_PLACES, chromium.executablePath()].find(
    (path) => path && existsSync(path),
  );
}

function install(name) {
  const run = (command, ...args) =>
    execFileSync(command, args, { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
  const asRoot = process.getuid?.() === 0 ? [] : ["sudo", "-n"];
  try {
    run(...asRoot, "apt-get", "update", "-qq");
    run(...asRoot, "apt-get", "install", "-y", "-qq", "--no-install-recommends", name, "fonts-dejavu-core");
  } catch {
    console.error("No Chromium from apt-get. Trying Playwright's download; or set CHROMIUM_PATH to a browser.");
    run(process.execPath, "node_modules/@playwright/test/cli.js", "install", "chromium");
  }
}

/** Playwright's launch options for a Chromium on this machine, which is installed if there is none. */
export function launchOptions({ preferShell = false } = {}) {
  const names = preferShell ? [SHELL, ...NAMES] : NAMES;
  if (!find(names)) install(names[0]);
  const quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  return { executablePath: find(names), args: [...quiet, "--no-first-run", "--enable-unsafe-swiftshader"] };
}
