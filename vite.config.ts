import react from "@vitejs/plugin-react";
import { defineConfig, type ViteUserConfig as UserConfig } from "vitest/config";

/** The command line and the library, with their dependencies bundled in. */
const node: UserConfig = {
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: "lib",
    target: "node20",
    rolldownOptions: { input: { cli: "src/cli/main.ts", index: "src/index.ts" } },
  },
};

const page: UserConfig = {
  base: "./",
  plugins: [react()],
  // Plotly's modules expect Node's `global`.
  define: { global: "globalThis" },
  worker: { format: "es" },
  // Plotly is most of the first chunk, and the first view needs it.
  build: { chunkSizeWarningLimit: 2000 },
  test: { include: ["tests/**/*.test.ts"], testTimeout: 120_000, setupFiles: ["tests/support/seed.ts"] },
};

export default defineConfig(({ mode }) => (mode === "node" ? node : page));
