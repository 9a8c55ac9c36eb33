import type { Plugin } from "vite";

const HINT = "//# allFunctionsCalledOnLoad\n";

/**
 * Has V8 compile the chunks of the first screen whole, on another thread and while they still arrive. It would
 * otherwise compile each function on the page's own thread, at its first call.
 */
export const eagerCompiling: Plugin = {
  name: "eager-compiling",
  apply: "build",
  generateBundle: {
    // The hint counts only on the first line.
    order: "post",
    handler(_, bundle) {
      for (const file of Object.values(bundle))
        if (file.type === "chunk" && file.moduleIds.some((id) => /src\/app\/(main\.tsx|start\.ts)$/.test(id)))
          file.code = HINT + file.code;
    },
  },
};
