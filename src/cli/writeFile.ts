import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { FIELD_FORMATS, type FieldFormat, type FieldSet } from "../simulation/fieldFiles.ts";
import { causeOf, UsageError } from "./usage.ts";

/** Where the bytes will go: through a link, to the file that it names. */
function targetOf(path: string): { target: string; mode?: number } {
  const refusal = (cause: string): UsageError => new UsageError(`--out: Cannot write ${path}: ${cause}.`);
  const folder = dirname(path);
  try {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw refusal(`there is no folder ${folder}`);
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile())
      throw refusal(existing.isDirectory() ? "it is a folder" : "it is not a plain file");
    const target = existing ? realpathSync(path) : path;
    for (const place of [dirname(target), ...(existing ? [target] : [])]) accessSync(place, constants.W_OK);
    return { target, mode: existing?.mode };
  } catch (error) {
    throw error instanceof UsageError ? error : refusal(causeOf(error));
  }
}

/** Refuses a bad path at once, before any solving. What it returns replaces the file whole, or not at all. */
export function fieldWriter(path: string): (fields: FieldSet) => void {
  const format = /\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? "";
  if (!Object.hasOwn(FIELD_FORMATS, format))
    throw new UsageError(`--out: Expected a file that ends in .csv, .npy or .vtr, but found "${path}".`);
  const { target, mode } = targetOf(path);
  return (fields) => {
    const draft = join(dirname(target), `.amf-explorer-${process.pid}-${Date.now()}.tmp`);
    try {
      const file = openSync(draft, "wx");
      try {
        for (const piece of FIELD_FORMATS[format as FieldFormat](fields)) writeFileSync(file, piece);
      } finally {
        closeSync(file);
      }
      if (mode !== undefined) chmodSync(draft, mode);
      renameSync(draft, target);
    } catch (error) {
      rmSync(draft, { force: true });
      throw new Error(`--out: Cannot write ${path}: ${causeOf(error)}.`);
    }
  };
}
