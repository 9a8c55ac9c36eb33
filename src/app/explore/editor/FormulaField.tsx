import { Button, Textarea } from "@mantine/core";
import { createContext, type ReactNode, useContext, useId } from "react";
import { FLAT } from "../../../formula/metric.ts";
import type { Declarations } from "../../../scenario/declarations.ts";
import { attempt, inField, type Mistake } from "../../../scenario/error.ts";
import { MAX_SPECIES } from "../../../scenario/limits.ts";
import { NEW_SLIDER } from "../../../scenario/parameters.ts";
import type { Problem } from "../../../scenario/problem.ts";
import { Excerpt } from "../../controls/Excerpt.tsx";
import { Tex } from "../../controls/Tex.tsx";
import { offerTable } from "../../keeping/incoming.ts";
import { axisMeantBy } from "../../state/axisEdits.ts";
import { withDefinition } from "../../state/definitionEdits.ts";
import { editProblem, nameAxis } from "../../state/edits.ts";
import { withNewSpecies } from "../../state/problemEdits.ts";

/** What the fields of the editor know of the whole. */
export interface Reading {
  /** The names that are declared, as far as they can be told. */
  declarations: Declarations;
  problem?: Problem;
  mistake?: Mistake;
}

export const ReadingContext = createContext<Reading>({
  declarations: { axes: [], names: [], metric: FLAT, species: [], parameters: new Map() },
});

function Cures({ name, text, mayBeSpecies }: { name: string; text: string; mayBeSpecies: boolean }): ReactNode {
  const { declarations } = useContext(ReadingContext);
  const axis = axisMeantBy(name, text, declarations.species);
  if (axis && !declarations.names.includes(axis))
    return (
      <span className="cures">
        <Button size="compact-xs" onClick={() => nameAxis(axis)}>
          Make {axis} a coordinate
        </Button>
      </span>
    );
  const addSlider = (): void =>
    editProblem((problem) => ({
      ...problem,
      parameters: { ...problem.parameters, [name]: NEW_SLIDER },
    }));
  const species = name.replace(new RegExp(`_(${declarations.names.join("|")})+$`), "");
  return (
    <span className="cures">
      {species === name && (
        <Button size="compact-xs" onClick={addSlider}>
          Make {name} a slider
        </Button>
      )}
      {mayBeSpecies && (
        <Button
          size="compact-xs"
          variant="default"
          onClick={() => editProblem((problem) => withNewSpecies(problem, species))}
        >
          Make {species} a species
        </Button>
      )}
      {text.includes(`${name}(`) && (
        <Button size="compact-xs" variant="default" onClick={() => offerTable({ name })}>
          Add a table {name}
        </Button>
      )}
      {species === name && (
        <Button
          size="compact-xs"
          variant="default"
          onClick={() => editProblem((problem) => withDefinition(problem, name, "1"))}
        >
          Define {name}
        </Button>
      )}
    </span>
  );
}

interface Props {
  name: string;
  /** The paths in the scenario that this field shows the mistakes of. */
  fields: string[];
  text: string;
  placeholder?: string;
  /** How the text was read, in TeX. It may throw a FormulaError. */
  typeset(declarations: Declarations): string | undefined;
  onChange(text: string): void;
  before?: ReactNode;
  beside?: ReactNode;
}

export function FormulaField({ name, fields, text, placeholder, typeset, onChange, before, beside }: Props): ReactNode {
  const { declarations, mistake: overall } = useContext(ReadingContext);
  const own = attempt(() => inField(fields[0], () => (text.trim() ? typeset(declarations) : undefined)));
  const mistake = own.mistake ?? (overall && fields.includes(overall.field) ? overall : undefined);
  const id = useId();
  const mayBeSpecies = /^problem\.(equations|definitions)/.test(fields[0]) && declarations.species.length < MAX_SPECIES;
  return (
    <div className="formula-field">
      <div className="formula-input">
        {before}
        <Textarea
          aria-label={name}
          autosize
          maxRows={6}
          value={text}
          placeholder={placeholder}
          error={!!mistake}
          attributes={{ input: { "aria-describedby": id } }}
          spellCheck={false}
          autoCapitalize="off"
          autoCorrect="off"
          onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
          onChange={({ currentTarget }) => onChange(currentTarget.value)}
        />
        {beside}
      </div>
      <div id={id} className={mistake ? "mistake" : "reading"}>
        {mistake?.span && text && <Excerpt text={text} {...mistake.span} />}
        {mistake ? <span>{mistake.reason}</span> : own.value && <Tex>{own.value}</Tex>}
        {mistake?.unknownName && <Cures name={mistake.unknownName} text={text} mayBeSpecies={mayBeSpecies} />}
      </div>
    </div>
  );
}
