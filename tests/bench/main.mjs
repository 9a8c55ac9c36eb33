import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { playbackMemory, presetMemory, sizeLimit } from "./endurance.mjs";
import { firstPicture } from "./firstPicture.mjs";
import { functions } from "./functions.mjs";
import { againstQuantLib } from "./heston.mjs";
import { againstNative } from "./native.mjs";
import { pageSpeed, pageThreads, playbackSpeed, tables } from "./page.mjs";
import { againstCvode, otherMethods } from "./peers.mjs";
import { coupled, estimateCost, generality, memory, scaling, threads } from "./solver.mjs";
import { space } from "./space.mjs";

const USUAL = {
  baseline: againstNative,
  generality,
  functions,
  scaling,
  threads,
  memory,
  coupled,
  space,
  heston: againstQuantLib,
  estimate: estimateCost,
  cvode: againstCvode,
  methods: otherMethods,
  first: firstPicture,
  frames: playbackSpeed,
  page: pageSpeed,
  tables,
};
const SECTIONS = {
  ...USUAL,
  "page-threads": pageThreads,
  playback: playbackMemory,
  presets: presetMemory,
  limit: sizeLimit,
};

const { values, positionals } = parseArgs({
  options: {
    baseline: { type: "string" },
    cvode: { type: "string" },
    earlier: { type: "string" },
    rounds: { type: "string", default: "5" },
  },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`Unknown section "${unknown}". The sections are ${Object.keys(SECTIONS).join(", ")}.`);
  process.exit(2);
}

const options = { rounds: Number(values.rounds), given: values };
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}; the quickest round of each side`,
);
for (const name of positionals.length ? positionals : Object.keys(USUAL)) await SECTIONS[name](options);
