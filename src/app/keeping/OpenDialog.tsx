import { Button, FileButton, Modal } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { cellsText } from "../../analysis/studyTable.ts";
import { parameterValue } from "../../scenario/declarations.ts";
import { ExportRow } from "../saving/ExportRow.tsx";
import { workOf } from "../state/document.ts";
import { replaceWork } from "../state/edits.ts";
import { openFile } from "./opening.ts";
import { forget, type Stored, storedWork } from "./storage.ts";
import "../saving/dialogs.css";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });
const MAX_SUMMARY = 140;

function describe({ document: { title, problem, solver }, savedAt }: Stored): string {
  const values = Object.entries(problem.parameters ?? {}).map(
    ([name, parameter]) => `${name} = ${parameterValue(parameter)}`,
  );
  const summary = [title || "Untitled", problem.equations[0], `${cellsText(solver.cells)} cells`, ...values].join(
    " · ",
  );
  return `${summary.slice(0, MAX_SUMMARY)} · ${WHEN.format(savedAt)}`;
}

export default function OpenDialog({ onClose }: { onClose(): void }): ReactNode {
  const [entries, setEntries] = useState(storedWork);
  const [doomed, setDoomed] = useState<string>();
  const choose = (file: File | null): void => {
    if (file) void openFile(file).then(onClose);
  };
  const actionsOn = ({ key, document }: Stored): Record<string, () => void> => {
    const open = (): void => {
      replaceWork(workOf(document, "explore"));
      onClose();
    };
    const remove = (): void => {
      forget(key);
      setEntries(storedWork());
    };
    return doomed === key
      ? { Keep: () => setDoomed(undefined), "Delete for good": remove }
      : { Open: open, Delete: () => setDoomed(key) };
  };
  return (
    <Modal opened onClose={onClose} title="Open" size="44rem">
      <FileButton onChange={choose}>{(props) => <Button {...props}>Choose a scenario file</Button>}</FileButton>
      <p className="quiet">
        You can also drop a file anywhere on the page.{" "}
        {entries.length
          ? "This is what you have edited in this browser:"
          : "Whatever you edit is kept in this browser, and listed here."}
      </p>
      {entries.map((entry) => (
        <ExportRow key={entry.key} name={describe(entry)} formats={actionsOn(entry)} />
      ))}
    </Modal>
  );
}
