import { Button } from "@mantine/core";
import { type ReactNode, useContext, useState } from "react";
import { ReadingContext } from "./FormulaField.tsx";
import { syntaxExamples } from "./syntaxExamples.ts";

/** Puts a term at the cursor, or in place of what is selected, as if it had been typed. */
function insert(field: HTMLTextAreaElement, term: string): void {
  const [before, after] = [field.value.slice(0, field.selectionStart), field.value.slice(field.selectionEnd)];
  const lead = /(^|[-+*/^=(,])\s*$/.test(before) ? "" : `${before.endsWith(" ") ? "" : " "}+ `;
  const tail = /^\s*($|[-+*/^=),])/.test(after) ? "" : " + ";
  field.focus();
  field.setRangeText(lead + term + tail, field.selectionStart, field.selectionEnd, "end");
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/** `target` gives the field that an example goes into. */
export function SyntaxHelp({ target }: { target(): HTMLTextAreaElement | undefined }): ReactNode {
  const { species, names } = useContext(ReadingContext).declarations;
  const [isOpen, setOpen] = useState(false);
  const u = species[0] ?? "u";
  const use = (example: string): void => {
    const field = target();
    if (field) insert(field, example);
  };
  return (
    <details className="syntax-help" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>How to write it</summary>
      {isOpen && (
        <>
          <p className="quiet">
            Type it as your book has it, or paste LaTeX. Each equation needs a time derivative, such as{" "}
            <code>{u}_t</code> or <code>{u}_tt</code>, on either side. Press an example to add it.
          </p>
          <dl>
            {syntaxExamples(u, names).map(([topic, examples]) => (
              <div key={topic}>
                <dt>{topic}</dt>
                <dd>
                  {examples.map((example) => (
                    <Button key={example} variant="default" size="compact-xs" onClick={() => use(example)}>
                      <code>{example}</code>
                    </Button>
                  ))}
                </dd>
              </div>
            ))}
          </dl>
          <p className="quiet">
            Under Boundary, <code>{u}_n</code> is the outward derivative. Under Domain and time, name your own
            coordinates.
          </p>
        </>
      )}
    </details>
  );
}
