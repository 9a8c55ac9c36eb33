#!/usr/bin/env node
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { version } from "../../package.json";
import { DEFAULT_LEVELS, MAX_LEVELS } from "../analysis/convergence.ts";
import { MAX_THREADS } from "../kernels/board.ts";
import { ScenarioError } from "../scenario/error.ts";
import { threadsOfCommand } from "../workers/threadCount.ts";
import { withThreads } from "../workers/threads.ts";
import { converge } from "./converge.ts";
import { readScenario } from "./readFile.ts";
import { run } from "./run.ts";
import { serve } from "./serve.ts";
import { printable } from "./terminal.ts";
import { HELP, UsageError } from "./usage.ts";
import { fieldWriter } from "./writeFile.ts";

const OPTIONS = {
  json: { type: "boolean" },
  at: { type: "string", multiple: true },
  "no-check": { type: "boolean" },
  table: { type: "string", multiple: true },
  out: { type: "string" },
  levels: { type: "string" },
  threads: { type: "string" },
  port: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

const ALLOWED: Record<string, string[]> = {
  "": ["port"],
  run: ["json", "at", "no-check", "table", "out", "threads"],
  converge: ["json", "levels", "table", "threads"],
};

function readArguments(
  words: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  // parseArgs would take the value in `--at -1,0` for an option.
  const args = words.flatMap((word, k) =>
    words[k - 1] === "--at" ? [`--at=${word}`] : word === "--at" && k + 1 < words.length ? [] : [word],
  );
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(". ")[0]}. See amf-explorer --help.`);
  }
}

function wholeNumber(option: string, text: string | undefined, least: number, most: number): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(`--${option}: Expected a whole number from ${least} to ${most}, but found "${text}".`);
}

async function main(words: string[]): Promise<void> {
  const { values, positionals } = readArguments(words);
  if (values.help) return console.log(HELP);
  if (values.version) return console.log(version);
  const [command = "", ...files] = positionals;
  if (!Object.hasOwn(ALLOWED, command)) throw new UsageError(`Unknown command "${command}". See amf-explorer --help.`);
  const misplaced = Object.keys(values).find((option) => !ALLOWED[command].includes(option));
  if (misplaced)
    throw new UsageError(`--${misplaced} does not apply to ${command || "serving the page"}. See amf-explorer --help.`);
  if (!command) {
    const url = await serve(
      fileURLToPath(new URL(/* @vite-ignore */ "../dist", import.meta.url)),
      wholeNumber("port", values.port, 0, 65535),
    );
    return console.log(`AMF Explorer is at ${url}`);
  }
  if (files.length !== 1) throw new UsageError(`${command} takes one scenario file. See amf-explorer --help.`);
  const { json = false, at: points = [], table: tables = [], out } = values;
  const levels = wholeNumber("levels", values.levels, 1, MAX_LEVELS) ?? DEFAULT_LEVELS;
  const write = out === undefined ? undefined : fieldWriter(out);
  const asked = wholeNumber("threads", values.threads, 1, MAX_THREADS);
  const scenario = await readScenario(files[0], tables);
  const threads = asked ?? threadsOfCommand(scenario, availableParallelism(), command === "run" ? 1 : levels);
  await withThreads(threads, () =>
    command === "run"
      ? run(scenario, { points, json, estimate: !values["no-check"], write })
      : converge(scenario, levels, json),
  );
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(printable(error.message));
  process.exitCode = error instanceof ScenarioError || error instanceof UsageError ? 2 : 1;
});
