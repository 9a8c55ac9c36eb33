import { onTestFinished } from "vitest";

/** Counts the WebAssembly modules that are made from now until the test ends. */
export function countModules() {
  const { Module } = WebAssembly;
  const made = { count: 0 };
  WebAssembly.Module = new Proxy(Module, { construct: (_, [bytes]) => ++made.count && new Module(bytes) });
  onTestFinished(() => void Object.assign(WebAssembly, { Module }));
  return made;
}
