import { ActionIcon, Button, TextInput } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { IconArrowBackUp, IconArrowForwardUp, IconLayoutGrid } from "@tabler/icons-react";
import { memo, type ReactNode, useMemo, useState } from "react";
import type { Mistake } from "../../../scenario/error.ts";
import type { Problem } from "../../../scenario/problem.ts";
import { draftDeclarations } from "../../state/drafts.ts";
import { editScenario, openingCount, redo, useHistory } from "../../state/edits.ts";
import { useWork } from "../../state/work.ts";
import { Gallery } from "../Gallery.tsx";
import { useRun } from "../run/store.ts";
import { undoPaintOrEdit } from "../run/transport.ts";
import { Boundary } from "./Boundary.tsx";
import { Domain } from "./Domain.tsx";
import { Equations, SpeciesFormulas } from "./Equations.tsx";
import { type Reading, ReadingContext } from "./FormulaField.tsx";
import { Parameters } from "./Parameters.tsx";
import { SolverSettings } from "./SolverSettings.tsx";
import { Tables } from "./Tables.tsx";
import "./editor.css";

function Section({
  title,
  isOpen = true,
  children,
}: {
  title: string;
  isOpen?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <details className="editor-section" open={isOpen}>
      <summary>{title}</summary>
      <div>{children}</div>
    </details>
  );
}

function Toolbar(): ReactNode {
  const title = useWork(({ scenario }) => scenario.title ?? "");
  const { past, future } = useHistory();
  const isPainted = useRun(({ run }) => run?.painted);
  const [browsing, setBrowsing] = useState(false);
  // Inside a text field these keys stay the browser's own.
  useHotkeys([
    ["mod+Z", undoPaintOrEdit],
    ["mod+shift+Z", redo],
    ["mod+Y", redo],
  ]);
  return (
    <div className="editor-toolbar">
      <Button size="compact-md" leftSection={<IconLayoutGrid size={16} />} onClick={() => setBrowsing(true)}>
        Gallery
      </Button>
      <TextInput
        aria-label="Title"
        placeholder="Title"
        value={title}
        onChange={({ currentTarget }) => editScenario((old) => ({ ...old, title: currentTarget.value }), "title")}
      />
      <ActionIcon aria-label="Undo" variant="default" disabled={!past.length && !isPainted} onClick={undoPaintOrEdit}>
        <IconArrowBackUp size={18} />
      </ActionIcon>
      <ActionIcon aria-label="Redo" variant="default" disabled={!future.length} onClick={redo}>
        <IconArrowForwardUp size={18} />
      </ActionIcon>
      <Gallery opened={browsing} onClose={() => setBrowsing(false)} />
    </div>
  );
}

export const Editor = memo(({ problem, mistake }: { problem?: Problem; mistake?: Mistake }) => {
  const spec = useWork(({ scenario }) => scenario.problem);
  const opening = useWork(openingCount);
  const reading = useMemo(
    (): Reading => ({ declarations: draftDeclarations(spec), problem, mistake }),
    [spec, problem, mistake],
  );
  return (
    <section className="editor" aria-label="Problem">
      <Toolbar />
      {/* Other work starts with fresh fields: no half-typed number carries over. */}
      <div className="editor-sections" key={opening}>
        <ReadingContext value={reading}>
          <Section title="Equations">
            <Equations spec={spec} />
          </Section>
          <Section title="Parameters">
            <Parameters spec={spec} />
          </Section>
          <Section title="Tables" isOpen={!!spec.tables}>
            <Tables spec={spec} />
          </Section>
          <Section title="Solver">
            <SolverSettings />
          </Section>
          <Section title="Initial values">
            <SpeciesFormulas spec={spec} which="initial" />
          </Section>
          <Section title="Boundary">
            <Boundary spec={spec} />
          </Section>
          <Section title="Exact solution">
            <SpeciesFormulas spec={spec} which="exact" />
          </Section>
          <Section title="Domain and time">
            <Domain spec={spec} />
          </Section>
        </ReadingContext>
      </div>
    </section>
  );
});
