import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { CLI } from "./server.mjs";

export const cli = (...args) => spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8" });

/** Runs the built command on a file that holds `content`: a scenario, text or bytes. */
export function cliOn(content, command, ...args) {
  const folder = mkdtempSync(join(tmpdir(), "amf-"));
  const file = join(folder, "scenario.json");
  writeFileSync(file, typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content));
  const result = cli(command, file, ...args);
  rmSync(folder, { recursive: true });
  return result;
}
