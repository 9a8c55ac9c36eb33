import { FIELD_FORMATS, type FieldFormat } from "../../simulation/fieldFiles.ts";
import { download } from "../saving/download.ts";
import type { FieldExport } from "./registry.ts";

export function saveField({ name, mesh, values, time }: FieldExport, format: FieldFormat): void {
  const pieces = FIELD_FORMATS[format]({ mesh, time, fields: [{ name: "value", values }] });
  // A blob may leave the page's memory, which a large grid's text would fill.
  download(
    name,
    format,
    Array.from(pieces, (piece) => new Blob([piece])),
  );
}
