import { closeSync, openSync, readSync } from "node:fs";
import { readScenarioFile } from "../scenario/file.ts";
import { MAX_BYTES } from "../scenario/limits.ts";
import type { Scenario } from "../scenario/types.ts";
import { UsageError } from "./usage.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** Reads one byte past the limit at most, so a huge file or an endless pipe is refused at once. */
export function readScenario(path: string): Scenario {
  const bytes = new Uint8Array(MAX_BYTES + 1);
  let length = 0;
  try {
    const file = openSync(path, "r");
    for (let count = 1; count > 0 && length < bytes.length; length += count)
      count = readSync(file, bytes, length, bytes.length - length, null);
    closeSync(file);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot read ${path}: ${CAUSES[code] ?? message}.`);
  }
  return readScenarioFile(bytes.subarray(0, length));
}
