import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { workOf } from "../../src/app/state/document.ts";
import { parseScenario, solve } from "../../src/index.ts";
import { packScenario, unpackScenario } from "../../src/scenario/link.ts";
import { STARTING_SCENARIO } from "../../src/scenario/presets/paper.ts";
import { scalar } from "../support/solve.ts";

const scenario = {
  version: 1,
  title: "Wärme – Übung",
  problem: scalar(
    "u_t = d·lap(u) – u²",
    { all: "u = 0", left: "periodic", right: "periodic" },
    { parameters: { d: 0.5 }, initial: { u: "y" } },
  ),
  solver: { cells: 8, steps: 4, method: "amf2-radau", boundaryCorrection: true },
};
const text = JSON.stringify(scenario, null, 2);
const utf16 = (content) => Buffer.from(content, "utf16le");

describe("files as people save them", () => {
  test.each([
    ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", utf16(`\ufeff${text}`)],
    ["UTF-16, big-endian", utf16(`\ufeff${text}`).swap16()],
    ["UTF-16 without a mark", utf16(text)],
    ["UTF-16, big-endian, without a mark", utf16(text).swap16()],
    ["Windows line ends", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["the Windows code page", Buffer.from(text.replaceAll("–", "\x96"), "latin1")],
    [
      "numbers in quotes",
      JSON.stringify(scenario, (_, value) => (typeof value === "number" || value === true ? String(value) : value)),
    ],
    [
      "another letter case",
      text.replace("amf2-radau", "AMF2-Radau").replace('"left"', '"Left"').replace('"all"', '"ALL"'),
    ],
    ["trailing commas", text.replace(/\n *[}\]]/g, ",$&")],
    ["comments", `// mine\n${text.replace('"steps": 4,', '"steps": /* or 8, */ 4, // "few"\n  # enough')}`],
    ["a chat's fence and words", `Try {this}:\n\`\`\`json\n${text}\n\`\`\`\nThen:\n\`\`\`sh\nnpm start\n\`\`\``],
    ["spaces that do not break", text.replace(/^ +/gm, (margin) => "\u00a0".repeat(margin.length))],
  ])("%s", (_, content) => expect(parseScenario(content)).toEqual(scenario));

  test.each([
    ["", /empty/],
    [text.slice(0, 200), /cut short/],
    [text.replace('"steps": 4', '"steps": 4, "steps": 8'), /"steps" is given twice/],
    [text.replace('"left"', '"ALL"'), /named twice/],
    [text.replace('"steps": 4', '"steps": 4,,'), /not valid JSON.*line \d+/],
    [text.replace('"title"', "“title”"), /straight quotes/],
    [text.replace('"steps": 4', '"steps": "1,000"'), /solver.steps/],
    ['Here:\n```json\n{\n  // one\n  "version": 1 "title": ""\n}\n```', /comma expected at line 5, column 16/],
    [`\`\`\`\n${text}\n\`\`\`\n`.repeat(2), /2 blocks/],
    [text + text, /not valid JSON/],
    [utf16(`\ufeff${text}`).subarray(0, 301), /damaged/],
    ["[".repeat(100_000), /nested/],
    ["[1]", /JSON object/],
    [text.padEnd(2 ** 23 + 1), /8 MB/],
  ])("damage %# is named", (content, cause) => expect(() => parseScenario(content)).toThrow(cause));

  test("any change of one byte gives a scenario or a plain refusal", () => {
    const bytes = Buffer.from(text);
    fc.assert(
      fc.property(fc.nat(bytes.length - 1), fc.nat(255), (position, byte) => {
        try {
          expect(parseScenario(Uint8Array.from(bytes).with(position, byte)).version).toBe(1);
        } catch (error) {
          expect(error.name).toBe("ScenarioError");
        }
      }),
      { numRuns: 3000 },
    );
  });
});

describe("links", () => {
  const packed = packScenario(scenario);

  test("are zlib streams, as Node reads and writes them", () => {
    expect(JSON.parse(inflateSync(Buffer.from(packed, "base64url")))).toEqual(scenario);
    expect(unpackScenario(deflateSync(text).toString("base64url"))).toEqual(scenario);
  });

  test("carry any title, and survive the end of a sentence", () => {
    fc.assert(
      fc.property(
        fc.string({ unit: "binary" }),
        (title) => void expect(unpackScenario(`${packScenario({ ...scenario, title })}).`).title).toBe(title),
      ),
    );
  });

  test("are refused wherever they are cut", () => {
    for (let length = 0; length < packed.length; length++)
      expect(() => unpackScenario(packed.slice(0, length))).toThrow(/cut short/);
  });

  test("are refused when a letter is wrong", () => {
    for (let position = 4; position < packed.length - 10; position++) {
      expect(() =>
        unpackScenario(packed.slice(0, position) + (packed[position] === "A" ? "B" : "A") + packed.slice(position + 1)),
      ).toThrow(/damaged/);
    }
  });

  test("are refused past the limit", () => {
    expect(() => unpackScenario(deflateSync(Buffer.alloc(2 ** 25, " ")).toString("base64url"))).toThrow(/8 MB/);
  });
});

describe("what version 1 stored", () => {
  const file = readFileSync("tests/fixtures/version-1.json", "utf8");
  const link = readFileSync("tests/fixtures/version-1.link", "utf8");

  test.each([
    ["the file", () => parseScenario(file)],
    ["the link", () => unpackScenario(link.split("?s=")[1])],
  ])("%s opens whole, and gives the paper's digits", async (_, read) => {
    const { view, ...rest } = JSON.parse(file);
    expect(workOf(read())).toMatchObject({ scenario: rest, view });
    expect(-Math.log10((await solve(read())).species.u.error.rms)).toBeCloseTo(3.02, 2);
  });
});

test("view settings that cannot be read fall back one by one", () => {
  const { view } = workOf({
    ...STARTING_SCENARIO,
    view: { page: "nowhere", compare: { cells: 1e9, correction: true }, explore: 7 },
  });
  expect([view.page, view.compare.cells, view.compare.correction, view.explore.picture]).toEqual([
    "compare",
    96,
    true,
    "heatmap",
  ]);
});
