import type { ReactNode } from "react";
import { isNote, type Remedy, type Warning } from "../../analysis/trust/warning.ts";
import { chooseExact, editProblem, editSolver } from "../state/edits.ts";
import type { Cure } from "../state/messages.ts";
import { inPlainWords } from "./mistakes.ts";
import { Notice } from "./Notice.tsx";

export function cureOf({ label, solver, problem, dropsExact }: Remedy, after?: () => void): Cure {
  const apply = (): void => {
    if (dropsExact) chooseExact(false);
    if (problem) editProblem((old) => ({ ...old, ...problem }));
    if (solver) editSolver(solver);
    after?.();
  };
  return { label, apply };
}

/** A warning's sentence as the page shows it: a button says what its last words would. */
function sentenceOf({ text, field, remedies: [first] }: Warning): string {
  const said = first && text.endsWith(` ${first.label}.`) ? text.slice(0, -first.label.length - 2) : text;
  return field ? inPlainWords({ field, reason: said.slice(field.length + 2) }) : said;
}

export function Warnings({ warnings, afterRemedy }: { warnings: readonly Warning[]; afterRemedy?(): void }): ReactNode {
  return warnings.map((warning) => (
    <Notice
      key={warning.text}
      tone={isNote(warning) ? "note" : "warning"}
      cures={warning.remedies.map((remedy) => cureOf(remedy, afterRemedy))}
    >
      {sentenceOf(warning)}
    </Notice>
  ));
}
