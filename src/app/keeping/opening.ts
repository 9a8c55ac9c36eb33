import { validate } from "../../methods/validate.ts";
import { attempt, describeMistake } from "../../scenario/error.ts";
import { readScenarioFile } from "../../scenario/file.ts";
import { checkSize } from "../../scenario/text.ts";
import type { Scenario } from "../../scenario/types.ts";
import { workOf } from "../state/document.ts";
import { replaceWork } from "../state/edits.ts";
import { say } from "../state/messages.ts";
import type { Page } from "../state/viewState.ts";
import { holdsTable, offerTable, useIncoming } from "./incoming.ts";

/** Opens what `read` gives. If that cannot be solved, the present work stays and a message says why. */
export function openChecked(what: string, read: () => Scenario, page?: Page): boolean {
  const { value: document, mistake: damage } = attempt(read);
  const mistake = damage ?? attempt(() => validate(document)).mistake;
  if (!mistake && document) {
    say(undefined);
    replaceWork(workOf(document, page));
    return true;
  }
  // A draft with a typo in it is still somebody's work.
  const cure = document && { label: "Open it to mend it", apply: () => replaceWork(workOf(document, "explore")) };
  say({
    tone: "error",
    text: `${what} was not opened, and your work is as it was. ${mistake && describeMistake(mistake)}`,
    cure,
  });
  return false;
}

export async function openFile(file: File): Promise<void> {
  if (await holdsTable(file)) return offerTable({ wasDropped: true, ...useIncoming.getState().incoming, source: file });
  const isSmall = !attempt(() => checkSize(file.size)).mistake;
  const bytes = isSmall ? await file.arrayBuffer().catch(() => undefined) : new ArrayBuffer(0);
  if (!bytes) say({ tone: "error", text: `${file.name} could not be read. It may be a folder.` });
  else {
    openChecked(file.name, () => {
      checkSize(file.size);
      return readScenarioFile(new Uint8Array(bytes));
    });
  }
}

export function acceptDroppedFiles(): void {
  const holdsFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => holdsFiles(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 1) void openFile(files[0]);
    else say({ tone: "error", text: `Drop one file at a time; this was ${files.length}.` });
  });
}
