import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const CLI = resolve("lib/cli.js");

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

/** Starts the built command's server on a free port. */
export async function startServer(program = CLI) {
  const child = spawn(process.execPath, [program, "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const [line] = await once(child.stdout, "data");
  return { url: /http\S+/.exec(line)[0], stop: () => child.kill() };
}
