// A solve in a process of its own. A later solve of one process finds compiled code, and memory to reuse.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { ours } from "./problems.mjs";

const SELF = fileURLToPath(import.meta.url);

/** What `ours` gives, or the `refusal`, and the `bytes` of WebAssembly memory that were made. */
export const fresh = (problem, solver) =>
  JSON.parse(execFileSync(process.execPath, [SELF, JSON.stringify([problem, solver])], { encoding: "utf8" }));

if (process.argv[1] === SELF) {
  const { Memory } = WebAssembly;
  const made = [];
  WebAssembly.Memory = new Proxy(Memory, { construct: (_, [limits]) => made[made.push(new Memory(limits)) - 1] });
  const result = await ours(...JSON.parse(process.argv[2])).catch(({ message }) => ({ refusal: message }));
  console.log(JSON.stringify({ ...result, bytes: made.reduce((bytes, { buffer }) => bytes + buffer.byteLength, 0) }));
}
