import { availableParallelism } from "node:os";
import react from "@vitejs/plugin-react";
import { VitePWA } from "vite-plugin-pwa";
import { defineConfig, type Plugin, type ViteUserConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import { eagerCompiling } from "./scripts/bundle/eagerCompiling.ts";
import { leanPlotly } from "./scripts/bundle/leanPlotly.ts";
import { sharedWorker } from "./scripts/bundle/sharedWorker.ts";
import { licenses } from "./scripts/licenses/plugin.ts";
import { CONTENT_POLICY } from "./src/cli/contentPolicy.ts";

/** The command line and the library, with their dependencies bundled in. */
const node: ViteUserConfig = {
  publicDir: false,
  plugins: [licenses().emit],
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: "lib",
    target: "node20",
    rolldownOptions: {
      input: { cli: "src/cli/main.ts", index: "src/index.ts", thread: "src/workers/thread.node.ts" },
      // Threads find their script beside the chunk that starts them.
      output: { chunkFileNames: "[name]-[hash].js" },
    },
  },
};

/** In the page itself, so that it holds on hosts that send no headers. The development server needs inline scripts. */
const contentPolicy: Plugin = {
  name: "content-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace("<title>", `<meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />\n    <title>`),
};

/** Every browser with WebAssembly SIMD reads WOFF2, so KaTeX's other formats would only fill the offline cache. */
const woff2Only: Plugin = {
  name: "woff2-only",
  enforce: "pre",
  transform: (code, id) =>
    id.endsWith("katex.min.css") ? code.replace(/,url\([^)]*\.(woff|ttf)\) format\([^)]*\)/g, "") : undefined,
};

const offline = VitePWA({
  registerType: "prompt",
  injectRegister: false,
  manifest: {
    name: "AMF Explorer",
    short_name: "AMF Explorer",
    theme_color: "#17456b",
    icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
  },
  workbox: {
    globPatterns: ["**/*.{html,js,css,svg,webp,woff2}"],
    maximumFileSizeToCacheInBytes: 4 * 2 ** 20,
    clientsClaim: true,
    inlineWorkboxRuntime: true,
    // Routes are in the fragment, and other pages may share the folder.
    navigateFallback: null,
    ignoreURLParametersMatching: [/./],
    // A tab that still shows the version before finds its files where keeping/offline.ts has put them.
    runtimeCaching: [
      {
        urlPattern: /\/assets\//,
        handler: async ({ request }) =>
          (await caches.match(request, { cacheName: "amf-explorer-earlier", ignoreVary: true })) ?? fetch(request),
      },
    ],
  },
});

const pageLicenses = licenses(["core", "precaching", "routing", "strategies"].map((part) => `workbox-${part}`));

/** Left out of `test:unit`: tests of the built package, and those that solve whole presets, studies or families. */
const SLOW = [
  "tests/cli/install.test.ts",
  "tests/scenario/gallery.test.ts",
  "tests/trust/properties.test.ts",
  "tests/system/plain",
  "tests/simulation/orders.test.ts",
  "tests/app/compare.test.ts",
  "tests/app/lessons.test.ts",
  "tests/analysis/paper.test.ts",
  "tests/cli/",
];

/** No long test is left to run alone at the end. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const sorted = await super.sort(files);
    const slow = SLOW.flatMap((start) => sorted.filter(({ moduleId }) => moduleId.includes(start)));
    return [...new Set([...slow, ...sorted])];
  }
}

const page: ViteUserConfig = {
  base: "./",
  plugins: [react(), contentPolicy, woff2Only, leanPlotly(), sharedWorker, eagerCompiling, offline, pageLicenses.emit],
  // Plotly's modules expect Node's `global`.
  define: { global: "globalThis" },
  worker: { format: "es", plugins: () => [pageLicenses.gather] },
  // Plotly is most of the first chunk, and the first view needs it.
  build: {
    chunkSizeWarningLimit: 2100,
    assetsInlineLimit: 0,
    // Of the thousands of icons, only those that are used are read.
    rolldownOptions: { experimental: { lazyBarrel: true } },
  },
  test: {
    include: ["tests/**/*.test.ts"],
    testTimeout: 120_000,
    maxWorkers: Math.max(2, availableParallelism() - 1),
    setupFiles: ["tests/support/seed.ts"],
    // Otherwise every file loads the solver again, and waits for the engine to optimise it again.
    isolate: false,
    experimental: { viteModuleRunner: false, nodeLoader: false },
    execArgv: [
      `--import=${new URL("tests/support/typescript.mjs", import.meta.url)}`,
      // Building formulas makes much short-lived garbage.
      "--max-semi-space-size=64",
      "--min-semi-space-size=64",
      // Tests run much code briefly, so these cost the optimiser more time than they win.
      "--no-turbo-inlining",
      "--no-wasm-loop-unrolling",
      // Only Node 20 has this way to make the optimiser wait longer.
      ...(process.versions.node.startsWith("20.") ? ["--interrupt-budget=800000"] : []),
      // The other core has tests of its own.
      "--single-threaded-gc",
      "--initial-old-space-size=1000",
    ],
    sequence: { sequencer: SlowFirst },
  },
};

const unit: ViteUserConfig = { ...page, test: { ...page.test, exclude: SLOW.map((start) => `${start}*`) } };

export default defineConfig(({ mode }) => ({ node, unit })[mode] ?? page);
