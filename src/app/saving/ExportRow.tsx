import { Button } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Table } from "../../analysis/studyTable.ts";
import { download } from "./download.ts";
import { toCsv, toLatex } from "./tables.ts";

export type Formats = Record<string, () => void | Promise<void>>;

export const tableFormats = (name: string, table: () => Table): Formats => ({
  CSV: () => download(name, "csv", [toCsv(table())]),
  LaTeX: () => download(name, "tex", [toLatex(table(), name)]),
});

/** Something to save, with a button for each format. */
export function ExportRow({
  name,
  formats,
  children,
}: {
  name: string;
  formats: Formats;
  children?: ReactNode;
}): ReactNode {
  const [busy, setBusy] = useState(false);
  const [fault, setFault] = useState<string>();
  const save = async (format: string): Promise<void> => {
    setBusy(true);
    setFault(undefined);
    try {
      await formats[format]();
    } catch (error) {
      if ((error as Error).name !== "AbortError") setFault((error as Error).message);
    }
    setBusy(false);
  };
  return (
    <fieldset className="export-row" aria-label={name} aria-busy={busy}>
      <span>{name}</span>
      {children}
      {Object.keys(formats).map((format) => (
        <Button key={format} variant="default" size="compact-sm" onClick={() => busy || void save(format)}>
          {format}
        </Button>
      ))}
      {fault && <p role="alert">{fault}</p>}
    </fieldset>
  );
}
