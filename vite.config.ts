import react from "@vitejs/plugin-react";
import { defineConfig, type UserConfig } from "vite";

/** The command line and the library, with their dependencies bundled in. */
const node: UserConfig = {
  publicDir: false,
  ssr: { noExternal: true },
  build: { ssr: true, outDir: "lib", target: "node20", rolldownOptions: { input: { cli: "src/cli/main.ts" } } },
};

const page: UserConfig = {
  base: "./",
  plugins: [react()],
  // Plotly's modules expect Node's `global`.
  define: { global: "globalThis" },
  worker: { format: "es" },
};

export default defineConfig(({ mode }) => (mode === "node" ? node : page));
