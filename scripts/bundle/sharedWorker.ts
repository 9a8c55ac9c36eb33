import type { HtmlTagDescriptor, Plugin, Rolldown } from "vite";

const WORKER = "src/workers/solver.worker.ts";
const SPAWNER = "src/workers/spawn.ts";
/** Each runs as soon as its own chunks are there. */
const EARLY_SCRIPTS = ["src/app/warmUp.ts", "src/app/start.ts"];
const ITS_URL = 'new URL("./solver.worker.ts", import.meta.url)';

/** An entry's chunk, and then all that it imports. */
function chunksOf(entry: string, bundle: Rolldown.OutputBundle): Rolldown.OutputChunk[] {
  const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
  const needed = new Set(chunks.filter(({ facadeModuleId }) => facadeModuleId?.endsWith(entry)));
  for (const { imports } of needed) for (const name of imports) needed.add(bundle[name] as Rolldown.OutputChunk);
  return [...needed];
}

/**
 * Vite would bundle the solver's worker apart, with a second copy of all that the page uses too. As an entry of the
 * page's own build it shares those chunks, and the page asks for the rest from its first line.
 */
export const sharedWorker: Plugin = {
  name: "shared-worker",
  apply: "build",
  enforce: "pre",
  buildStart() {
    for (const id of EARLY_SCRIPTS) this.emitFile({ type: "chunk", id });
  },
  transform(code, id) {
    if (!id.endsWith(SPAWNER)) return undefined;
    if (!code.includes(ITS_URL)) this.error(`${id} no longer has ${ITS_URL}.`);
    const chunk = this.emitFile({ type: "chunk", id: id.replace(SPAWNER, WORKER) });
    return code.replace(ITS_URL, `import.meta.ROLLUP_FILE_URL_${chunk}`);
  },
  transformIndexHtml: {
    order: "post",
    handler(html, { bundle = {} }) {
      const chunks = chunksOf(WORKER, bundle);
      const stray = chunks
        .flatMap(({ moduleIds }) => moduleIds)
        .find((id) => /\/src\/app\/|\/react\/|^\0vite/.test(id));
      if (stray) throw new Error(`The worker would load ${stray}, which needs a page.`);
      const preloads: HtmlTagDescriptor[] = chunks
        .filter(({ fileName }) => !html.includes(fileName))
        .map(({ fileName }) => ({
          tag: "link",
          attrs: { rel: "modulepreload", crossorigin: true, href: `./${fileName}` },
          injectTo: "head",
        }));
      const scripts: HtmlTagDescriptor[] = EARLY_SCRIPTS.map((entry) => ({
        tag: "script",
        attrs: { type: "module", async: true, crossorigin: true, src: `./${chunksOf(entry, bundle)[0].fileName}` },
        injectTo: "head",
      }));
      return [...scripts, ...preloads];
    },
  },
};
