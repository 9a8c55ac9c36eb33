import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/chromium.mjs";

/** A test's page is short-lived, so an optimiser costs it more time than it wins. */
const ENGINE = [
  "--no-turbofan",
  "--invocation-count-for-maglev=5000",
  "--no-compile-hints-magic",
  "--no-wasm-loop-unrolling",
  "--no-wasm-loop-peeling",
];
const launch = launchOptions({ preferShell: true });
launch.args.push(`--js-flags=${ENGINE.join(" ")}`);

export default defineConfig({
  testDir: "tests/e2e",
  // Each page has workers of its own.
  workers: 2,
  fullyParallel: true,
  timeout: 90_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: "list",
  use: {
    launchOptions: launch,
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
    // A picture that plays by itself takes a core from the other test. Tests of motion ask for it.
    reducedMotion: "reduce",
    actionTimeout: 30_000,
  },
});
