import { useEffect, useState } from "react";
import { type ReadTable, readCsvTable } from "../../../../scenario/csv/table.ts";
import { ScenarioError } from "../../../../scenario/error.ts";
import { checkSize } from "../../../../scenario/text.ts";
import { isPicture } from "../../../keeping/incoming.ts";
import { useWork } from "../../../state/work.ts";
import { readPicture } from "./picture.ts";

async function readSource(source: File | string): Promise<ReadTable> {
  if (typeof source === "string") return readCsvTable(source);
  if (isPicture(source)) return readPicture(source, useWork.getState().scenario.problem);
  checkSize(source.size);
  return readCsvTable(new Uint8Array(await source.arrayBuffer()));
}

/** The table that a file or a text holds, or why it holds none. Neither while it is being read. */
export function useSource(source?: File | string): { read?: ReadTable; fault?: string } {
  const [result, setResult] = useState<{ source: File | string; read?: ReadTable; fault?: string }>();
  useEffect(() => {
    if (!source) return;
    let isCurrent = true;
    void readSource(source)
      .then((read) => ({ read }))
      .catch((error: Error) => ({
        fault: error instanceof ScenarioError ? error.message : `It could not be read: ${error.message}`,
      }))
      .then((outcome) => isCurrent && setResult({ source, ...outcome }));
    return () => {
      isCurrent = false;
    };
  }, [source]);
  return result && result.source === source ? result : {};
}
