import { printParseErrorCode, visit } from "jsonc-parser";
import { ScenarioError } from "./error.ts";
import { checkShape } from "./schema.ts";
import { readText } from "./text.ts";
import type { Scenario } from "./types.ts";

const MAX_DEPTH = 32;
const NUMBERS_IN_A_LINE = 10;

/** Spaces in place of text, so that what follows keeps its line and column. */
const blank = (text: string): string => text.replace(/[^\r\n]+/g, (line) => " ".repeat(line.length));

/** Keeps only the Markdown block that holds the scenario, if there is one. No line of JSON starts with a fence. */
function withoutFence(text: string): string {
  const fences = [...text.matchAll(/^[ \t]*(?:```|~~~)[`~]*[ \t]*\w*|```(?=\s*$)/gm)];
  const blocks = fences
    .map(({ index, 0: fence }, k) => [index + fence.length, fences[k + 1]?.index ?? text.length])
    .filter(
      ([from, to], k) => k % 2 === 0 && /^\s*[{/#]/.test(text.slice(from, to)) && text.slice(from, to).includes("{"),
    );
  if (blocks.length > 1)
    throw new ScenarioError(
      "",
      `The file holds ${blocks.length} blocks of JSON. Keep only the scenario that you mean.`,
    );
  if (blocks.length === 0) return fences.length === 1 ? text.slice(0, fences[0].index) || text : text;
  const [[from, to]] = blocks;
  return blank(text.slice(0, from)) + text.slice(from, to);
}

/** Chats indent with spaces that do not break, and people comment as their own language does. */
const withPlainMargins = (text: string): string => text.replace(/^[ \t\u00a0]*#.*|^[ \t]*\u00a0[ \t\u00a0]*/gm, blank);

/**
 * Leaves out comments and trailing commas. Also finds what JSON.parse reports differently in each engine, or not at
 * all: a key that is given twice.
 */
function strictJson(text: string): string {
  const open: Set<string>[] = [];
  const extras: [offset: number, length: number][] = [];
  let comma: number | undefined;
  const enter = (): void => {
    comma = undefined;
    if (open.push(new Set()) > MAX_DEPTH)
      throw new ScenarioError("", `The file is nested more than ${MAX_DEPTH} deep.`);
  };
  const leave = (): void => {
    if (comma !== undefined) extras.push([comma, 1]);
    comma = undefined;
    open.pop();
  };
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onComment: (offset, length) => void extras.push([offset, length]),
      onSeparator(sign, offset) {
        comma = sign === "," ? offset : undefined;
      },
      onLiteralValue() {
        comma = undefined;
      },
      onObjectProperty(key, _offset, _length, line) {
        const keys = open[open.length - 1];
        if (keys.has(key))
          throw new ScenarioError("", `The key "${key}" is given twice (line ${line + 1}), so the file is ambiguous.`);
        keys.add(key);
      },
      onError(code, offset, _length, line, column) {
        const cause = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
        const hint = /[“”„]/.test(text[offset] ?? "") ? " Use straight quotes." : "";
        const isCut = offset >= text.trimEnd().length || printParseErrorCode(code) === "UnexpectedEndOfString";
        const cut = isCut ? " It may have been cut short." : "";
        throw new ScenarioError(
          "",
          `The file is not valid JSON: ${cause} at line ${line + 1}, column ${column + 1}.${hint}${cut}`,
        );
      },
    },
    { allowTrailingComma: true },
  );
  const starts = [0, ...extras.sort(([a], [b]) => a - b).map(([offset, length]) => offset + length)];
  return starts.map((start, k) => text.slice(start, extras[k]?.[0])).join("");
}

/** Reads JSON as people save it or copy it. */
export const readJson = (content: Uint8Array | string): unknown =>
  JSON.parse(strictJson(withPlainMargins(withoutFence(readText(content)))));

export const readScenarioFile = (content: Uint8Array | string): Scenario => checkShape(readJson(content));

function inLines(list: string, indent: string): string {
  const numbers = list.trim().split(/,\s+/);
  if (numbers.length <= NUMBERS_IN_A_LINE) return `[${numbers.join(", ")}]`;
  const lines = Array.from({ length: Math.ceil(numbers.length / NUMBERS_IN_A_LINE) }, (_, k) =>
    numbers.slice(k * NUMBERS_IN_A_LINE, (k + 1) * NUMBERS_IN_A_LINE).join(", "),
  );
  return `[\n${indent}${lines.join(`,\n${indent}`)}\n${indent.slice(2)}]`;
}

export function writeScenarioFile(scenario: Scenario): string {
  const text = `${JSON.stringify(scenario, null, 2)}\n`;
  if (!scenario.problem.tables) return text;
  // No string holds a line break, so this finds only lists.
  return text.replace(/\[\n( +)([-\d][-+\d.e,\s]*)\]/g, (_, indent, list) => inLines(list, indent));
}
