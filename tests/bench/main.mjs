import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { nativeProgram } from "./native.mjs";
import { againstBaseline, generality } from "./solver.mjs";

const SECTIONS = { baseline: againstBaseline, generality };

const { values, positionals } = parseArgs({
  options: { baseline: { type: "string" }, rounds: { type: "string", default: "5" } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`Unknown section "${unknown}". The sections are ${Object.keys(SECTIONS).join(", ")}.`);
  process.exit(2);
}

const options = { rounds: Number(values.rounds), baseline: values.baseline && nativeProgram(values.baseline) };
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}; medians of ${options.rounds} rounds`,
);
for (const name of positionals.length ? positionals : Object.keys(SECTIONS)) await SECTIONS[name](options);
