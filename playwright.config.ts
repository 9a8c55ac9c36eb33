import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/chromium.mjs";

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
    launchOptions: launchOptions({ preferShell: true }),
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
    // A picture that plays by itself takes a core from the other test. Tests of motion ask for it.
    reducedMotion: "reduce",
    actionTimeout: 30_000,
  },
});
