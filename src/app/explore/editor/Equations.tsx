import { ActionIcon, Button } from "@mantine/core";
import { IconPlus, IconX } from "@tabler/icons-react";
import { type FocusEvent, type ReactNode, useContext, useMemo, useRef } from "react";
import { num, rateName } from "../../../formula/expression.ts";
import { parseEquation, parseFormula } from "../../../formula/parse.ts";
import { nameTex, toTex } from "../../../formula/print.ts";
import { type Declarations, scopeOf } from "../../../scenario/declarations.ts";
import { MAX_SPECIES } from "../../../scenario/limits.ts";
import { own } from "../../../scenario/own.ts";
import type { ProblemSpec } from "../../../scenario/types.ts";
import { Toggle } from "../../controls/pickers.tsx";
import { sourceTex } from "../../controls/problemTex.ts";
import { withNewDefinition } from "../../state/definitionEdits.ts";
import { fieldNames, hasVelocity, speciesNames } from "../../state/drafts.ts";
import { editProblem } from "../../state/edits.ts";
import { editEquation } from "../../state/equationEdit.ts";
import { addsSource } from "../../state/exactChoice.ts";
import { withFormula, withNewSpecies, withoutSpecies } from "../../state/problemEdits.ts";
import { useWork } from "../../state/work.ts";
import { Definitions } from "./Definitions.tsx";
import { namingDefinitions } from "./definitionNames.ts";
import { ExactSolutionChoice } from "./ExactSolutionChoice.tsx";
import { FormulaField, ReadingContext } from "./FormulaField.tsx";
import { SharedSolves, Splitting } from "./Splitting.tsx";
import { SyntaxHelp } from "./SyntaxHelp.tsx";

function equationAsRead(text: string, declarations: Declarations, source?: string): string {
  const sides = parseEquation(text, scopeOf(declarations, "equation")).map((side) => toTex(side, declarations.names));
  return `${sides.join(" = ")}${source ? ` + ${source}` : ""}`;
}

function AddButton({ change, children }: { change(old: ProblemSpec): ProblemSpec; children: string }): ReactNode {
  return (
    <Button variant="subtle" size="compact-sm" leftSection={<IconPlus size={14} />} onClick={() => editProblem(change)}>
      {children}
    </Button>
  );
}

export function Equations({ spec }: { spec: ProblemSpec }): ReactNode {
  const { problem } = useContext(ReadingContext);
  const hasSource = useWork(({ scenario }) => addsSource(scenario));
  const shortened = useMemo(() => namingDefinitions(spec), [spec]);
  const added = (index: number): string | undefined =>
    hasSource ? sourceTex(index, spec.equations.length) : undefined;
  const remove = (index: number): ReactNode => (
    <ActionIcon
      aria-label={`Remove equation ${index + 1}`}
      variant="subtle"
      color="gray"
      onClick={() => editProblem((old) => withoutSpecies(old, index))}
    >
      <IconX size={16} />
    </ActionIcon>
  );
  const [section, focused] = [useRef<HTMLDivElement>(null), useRef<HTMLTextAreaElement>(undefined)];
  const target = (): HTMLTextAreaElement | undefined => {
    if (focused.current?.isConnected) return focused.current;
    const first = section.current?.querySelector("textarea") ?? undefined;
    first?.setSelectionRange(first.value.length, first.value.length);
    return first;
  };
  const remember = (event: FocusEvent): void => {
    if (event.target instanceof HTMLTextAreaElement) focused.current = event.target;
  };
  return (
    <div className="equations" ref={section} onFocusCapture={remember}>
      {spec.equations.map((text, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: an equation has no identity but its place.
        <div key={index}>
          <FormulaField
            name={`Equation ${index + 1}`}
            fields={[`problem.equations[${index}]`]}
            text={text}
            placeholder="u_t = lap(u)"
            typeset={(declarations) => equationAsRead(text, declarations, added(index))}
            onChange={(typed) => editEquation(index, typed)}
            beside={spec.equations.length > 1 && remove(index)}
          />
          {/* Above the splitting, whose height changes with the choice. */}
          {index === spec.equations.length - 1 && <ExactSolutionChoice />}
          {problem && <Splitting problem={problem} index={index} added={added(index)} shortened={shortened} />}
        </div>
      ))}
      {problem && <SharedSolves problem={problem} />}
      <Definitions spec={spec} />
      <div className="add-buttons">
        {fieldNames(spec).length < MAX_SPECIES && <AddButton change={withNewSpecies}>Add a species</AddButton>}
        <AddButton change={withNewDefinition}>Add a definition</AddButton>
      </div>
      <SyntaxHelp target={target} />
    </div>
  );
}

/** The initial values, or the exact solution, of each species. */
export function SpeciesFormulas({ spec, which }: { spec: ProblemSpec; which: "initial" | "exact" }): ReactNode {
  const isInitial = which === "initial";
  const start = useContext(ReadingContext).problem?.start ?? 0;
  const atStart = `|_{t=${toTex(num(start), [])}}`;
  const names = speciesNames(spec)
    .filter((name) => name !== undefined)
    .flatMap((name) => (isInitial && hasVelocity(spec, name) ? [name, rateName(name)] : [name]));
  const fields = names.map((name) => {
    const text = own(spec[which], name) ?? "";
    const typeset = (declarations: Declarations): string =>
      `${nameTex(name)}${isInitial ? atStart : ""} = ${toTex(parseFormula(text, scopeOf(declarations, isInitial ? "initial" : "data")), declarations.names)}`;
    return (
      <FormulaField
        key={name}
        name={`${isInitial ? "Initial value" : "Exact solution"} of ${name}`}
        fields={[`problem.${which}.${name}`]}
        text={text}
        placeholder={isInitial ? `${name}: from the exact solution` : `${name}: none known`}
        typeset={typeset}
        onChange={(typed) => editProblem((old) => withFormula(old, which, name, typed), `${which} ${name}`)}
      />
    );
  });
  return (
    <>
      {fields}
      {!isInitial && (
        <Toggle
          label="Add the source that makes it exact"
          checked={!!spec.manufactured}
          onChange={(manufactured) => editProblem((old) => ({ ...old, manufactured }))}
        />
      )}
    </>
  );
}
