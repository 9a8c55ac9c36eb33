import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";

export const CLI = resolve("lib/cli.js");

/** Starts the built command's server on a free port. */
export async function startServer(program = CLI) {
  const child = spawn(process.execPath, [program, "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const [line] = await once(child.stdout, "data");
  return { url: /http\S+/.exec(line)[0], stop: () => child.kill() };
}
