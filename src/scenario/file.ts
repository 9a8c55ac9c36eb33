import { printParseErrorCode, visit } from "jsonc-parser";
import { ScenarioError } from "./error.ts";
import { MAX_BYTES } from "./limits.ts";
import { checkShape } from "./schema.ts";
import type { Scenario } from "./types.ts";

const MAX_DEPTH = 32;

/** Windows-1252 from 0x80 to 0x9f. Node 20's decoder reads these as Latin-1, which loses the dash. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

export function checkSize(bytes: number, what = "file"): void {
  if (bytes > MAX_BYTES) throw new ScenarioError("", `The ${what} is larger than the limit of 1 MB.`);
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // JSON starts with an ASCII character, so a zero byte gives UTF-16 away even without a byte-order mark.
  const wide =
    second === 0 || (first === 0xff && second === 0xfe)
      ? "utf-16le"
      : first === 0 || (first === 0xfe && second === 0xff)
        ? "utf-16be"
        : undefined;
  try {
    return new TextDecoder(wide ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (wide || first === 0xef)
      throw new ScenarioError("", `The file is damaged: it is not valid ${wide ? "UTF-16" : "UTF-8"} text.`);
    return Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join("");
  }
}

/** Finds what JSON.parse reports differently in each engine, or not at all: a key that is given twice. */
function checkJson(text: string): void {
  const open: Set<string>[] = [];
  const enter = (): void => {
    if (open.push(new Set()) > MAX_DEPTH)
      throw new ScenarioError("", `The file is nested more than ${MAX_DEPTH} deep.`);
  };
  const leave = (): void => void open.pop();
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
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
        const cut = offset >= text.trimEnd().length || code === 12 ? " It may have been cut short." : "";
        throw new ScenarioError(
          "",
          `The file is not valid JSON: ${cause} at line ${line + 1}, column ${column + 1}.${hint}${cut}`,
        );
      },
    },
    { disallowComments: true },
  );
}

/** Reads a scenario file in UTF-8, UTF-16 or Windows-1252, and checks its shape. */
export function readScenarioFile(content: Uint8Array | string): Scenario {
  checkSize(typeof content === "string" ? new TextEncoder().encode(content).length : content.length);
  const text = (typeof content === "string" ? content : decode(content)).replace(/^\ufeff+/, "");
  if (!text.trim()) throw new ScenarioError("", "The file is empty.");
  checkJson(text);
  return checkShape(JSON.parse(text));
}

export const writeScenarioFile = (scenario: Scenario): string => `${JSON.stringify(scenario, null, 2)}\n`;
