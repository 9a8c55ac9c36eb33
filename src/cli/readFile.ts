import { closeSync, openSync, readSync } from "node:fs";
import { attempt } from "../scenario/error.ts";
import { readScenarioFile } from "../scenario/file.ts";
import { MAX_BYTES } from "../scenario/limits.ts";
import { checkTableSizes } from "../scenario/tables.ts";
import type { Scenario, TableSpec } from "../scenario/types.ts";
import { printable } from "./terminal.ts";
import { causeOf, UsageError } from "./usage.ts";

/** Reads one byte past the limit at most, so a huge file or an endless pipe is refused at once. */
function readBytes(path: string): Uint8Array {
  const bytes = new Uint8Array(MAX_BYTES + 1);
  let length = 0;
  try {
    const file = openSync(path, "r");
    for (let count = 1; count > 0 && length < bytes.length; length += count)
      count = readSync(file, bytes, length, bytes.length - length, null);
    closeSync(file);
  } catch (error) {
    throw new UsageError(`Cannot read ${path}: ${causeOf(error)}.`);
  }
  return bytes.subarray(0, length);
}

async function readTables(options: string[]): Promise<Map<string, TableSpec>> {
  const { readCsvTable } = await import("../scenario/csv/table.ts");
  const tables = new Map<string, TableSpec>();
  for (const option of options) {
    const [, name, path] = /^([^=]+)=(.+)$/s.exec(option) ?? [];
    if (!name) throw new UsageError(`--table: Expected NAME=FILE, as in --table k=steel.csv, but found "${option}".`);
    if (tables.has(name)) throw new UsageError(`--table: ${name} is given twice.`);
    const { value, mistake } = attempt(() => readCsvTable(readBytes(path)));
    if (mistake) throw new UsageError(`--table ${option}: ${mistake.reason}`);
    for (const note of value.notes) console.error(printable(`${path}: ${note}`));
    tables.set(name, value.table);
  }
  return tables;
}

/** A scenario file, with the tables of any `--table NAME=FILE` added to it or in the place of its own. */
export async function readScenario(path: string, tableOptions: string[]): Promise<Scenario> {
  const scenario = readScenarioFile(readBytes(path));
  if (tableOptions.length === 0) return scenario;
  const tables = { ...scenario.problem.tables, ...Object.fromEntries(await readTables(tableOptions)) };
  checkTableSizes(tables);
  return { ...scenario, problem: { ...scenario.problem, tables } };
}
