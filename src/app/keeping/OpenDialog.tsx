import { Button, FileButton, Modal } from "@mantine/core";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { cellsText } from "../../analysis/convergence.ts";
import { parameterValue } from "../../scenario/declarations.ts";
import type { Scenario } from "../../scenario/types.ts";
import { Notice } from "../controls/Notice.tsx";
import { counted } from "../format.ts";
import { ExportRow, type Formats } from "../saving/ExportRow.tsx";
import { workOf } from "../state/document.ts";
import { replaceWork } from "../state/edits.ts";
import { type Message, say, useMessage } from "../state/messages.ts";
import { readViewState } from "../state/viewState.ts";
import { deleteKept, everythingKept, type Kept, saveEverything } from "./everything.ts";
import { isLesson, type LessonDocument, lessonTitle } from "./lessonDocument.ts";
import { editLesson, useLessons } from "./lessonStorage.ts";
import { openFile } from "./opening.ts";
import "../saving/dialogs.css";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });
const MAX_SUMMARY = 140;
const ALL = "all";

function scenarioFacts({ title, problem, solver, view }: Scenario): string[] {
  const { page, compare } = readViewState(view);
  if (page === "compare" && compare.typed) return ["On Compare", compare.typed.equation];
  const values = Object.entries(problem.parameters ?? {}).map(
    ([name, parameter]) => `${name} = ${parameterValue(parameter)}`,
  );
  return [title || "Untitled", problem.equations[0], `${cellsText(solver.cells)} cells`, ...values];
}

const lessonFacts = (lesson: LessonDocument): string[] => [
  lessonTitle(lesson),
  `a lesson of ${counted(lesson.steps.length, "step")}`,
];

function describe({ document, savedAt }: Kept): string {
  const facts = isLesson(document) ? lessonFacts(document as LessonDocument) : scenarioFacts(document as Scenario);
  return `${facts.join(" · ").slice(0, MAX_SUMMARY)} · ${WHEN.format(savedAt)}`;
}

export default function OpenDialog({ onClose }: { onClose(): void }): ReactNode {
  const [entries, setEntries] = useState(everythingKept);
  const [doomed, setDoomed] = useState<string>();
  const [report, setReport] = useState<Message>();
  const forgetChoice = useRef<() => void>(null);
  // A collection may be dropped while the list is on show, and the lessons are read again whenever one is.
  useEffect(() => useLessons.subscribe(() => setEntries(everythingKept())), []);
  const choose = async (file: File | null): Promise<void> => {
    if (!file) return;
    if (!(await openFile(file))) return onClose();
    // The page's banner would cover the dialog's title.
    setReport(useMessage.getState().message);
    say(undefined);
    forgetChoice.current?.();
  };
  const open = ({ key, document }: Kept): void => {
    if (isLesson(document)) editLesson(key);
    else replaceWork(workOf(document as Scenario, "explore"));
    onClose();
  };
  const confirm = (label: string, doomedEntries: Kept[]): Formats => ({
    [label]: () => {
      doomedEntries.forEach(deleteKept);
      setEntries(everythingKept());
      setDoomed(undefined);
      setReport(undefined);
    },
    // Where Delete was, so that a double click deletes nothing.
    Keep: () => setDoomed(undefined),
  });
  return (
    <Modal opened onClose={onClose} title="Open" size="44rem">
      <FileButton onChange={choose} resetRef={forgetChoice}>
        {(props) => <Button {...props}>Choose a file</Button>}
      </FileButton>
      <p className="quiet">
        You can also drop a file anywhere on the page. The scenarios and lessons that you edit are listed here, and kept
        only in this browser. A browser may clear them; Safari does after seven days without a visit. To be safe, save
        them all to a file, which opens here again.
      </p>
      {report && <Notice tone={report.tone}>{report.text}</Notice>}
      {entries.length > 0 && (
        <ExportRow
          name={`Everything below: ${counted(entries.length, "item")}`}
          formats={
            doomed === ALL
              ? confirm("Delete all for good", entries)
              : { "Save all to a file": saveEverything, "Delete all": () => setDoomed(ALL) }
          }
        />
      )}
      {entries.map((entry) => (
        <ExportRow
          key={entry.key}
          name={describe(entry)}
          formats={
            doomed === entry.key
              ? confirm("Delete for good", [entry])
              : { Open: () => open(entry), Delete: () => setDoomed(entry.key) }
          }
        />
      ))}
    </Modal>
  );
}
