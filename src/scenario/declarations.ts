import { substitute } from "../formula/algebra.ts";
import { type Head, headsOf, missingHead } from "../formula/equationHead.ts";
import { type Axis, type Expr, num } from "../formula/expression.ts";
import { NAME, spellings } from "../formula/greek.ts";
import { lower } from "../formula/lower.ts";
import { FLAT, type Metric } from "../formula/metric.ts";
import type { Doubt } from "../formula/misreadings.ts";
import type { Scope } from "../formula/names.ts";
import { parseFormula } from "../formula/parse.ts";
import { tableLeaf } from "../formula/table.ts";
import { axisNamesOf, coordinatesOf, isUsualName, readAxisNames } from "./coordinates.ts";
import { type Definitions, expanded, readDefinitions } from "./definitions.ts";
import { inField, ScenarioError } from "./error.ts";
import { readTable } from "./tables.ts";
import type { Constant, Parameter, ProblemSpec } from "./types.ts";

/** The names that a problem declares, which all its formulas are read against. */
export interface Declarations {
  axes: Axis[];
  /** Those of the coordinates, by axis. */
  names: readonly string[];
  metric: Metric;
  species: string[];
  parameters: ReadonlyMap<string, number>;
  definitions?: Definitions;
  /** The leaf of each table. */
  tables?: readonly Expr[];
  /** Collects the doubtful spellings of the formulas that are read, with their fields. */
  doubts?: (Doubt & { field: string })[];
}

const NAME_RULE = "A name starts with a letter, and holds at most 64 letters, digits and underscores.";

export const parameterValue = (parameter: Parameter): number =>
  typeof parameter === "number" ? parameter : parameter.value;

/** What each equation of a problem declares, if it has a time derivative. */
export function headsIn(spec: ProblemSpec): (Head | undefined)[] {
  const { equations, parameters, definitions, tables, boundary } = spec;
  const declared = Object.keys({ ...parameters, ...definitions, ...tables });
  return headsOf(equations, declared, Object.keys(boundary), axisNamesOf(spec));
}

export function readDeclarations(spec: ProblemSpec): Required<Declarations> {
  const { equations, parameters = {}, definitions: texts = {} } = spec;
  const taken = new Set<string>();
  const declare = (name: string, field: string): string => {
    if (!NAME.test(name)) throw new ScenarioError(field, NAME_RULE);
    if (spellings(name).some((spelling) => taken.has(spelling)))
      throw new ScenarioError(field, `"${name}" is declared twice.`);
    for (const spelling of spellings(name)) taken.add(spelling);
    return name;
  };
  const names = readAxisNames(spec);
  // A parameter or a species may hide x, y or z, as it may any name that is built in.
  for (const name of names) if (!isUsualName(name)) declare(name, `problem.domain.${name}`);
  const species = headsIn(spec).map((head, index) => {
    const field = `problem.equations[${index}]`;
    return inField(field, () => {
      if (!head) throw missingHead(equations[index]);
      return declare(head.species, field);
    });
  });
  const values = Object.entries(parameters).map(([name, parameter]): [string, number] => {
    const field = `problem.parameters.${name}`;
    if (typeof parameter !== "number" && (parameter.min ?? -Infinity) > (parameter.max ?? Infinity)) {
      throw new ScenarioError(field, "The slider's min is above its max.");
    }
    return [declare(name, field), parameterValue(parameter)];
  });
  const tables = Object.entries(spec.tables ?? {}).map(([name, table]) => {
    const field = `problem.tables.${name}`;
    return tableLeaf(declare(name, field), readTable(table, field));
  });
  const definitions = Object.keys(texts).map((name) => declare(name, `problem.definitions.${name}`));
  const declared = { ...coordinatesOf(spec), species, parameters: new Map(values), tables, doubts: [] };
  const scopeFor = (field: string): Scope => ({ ...scopeOf(declared, "definition", field), definitions });
  return { ...declared, definitions: readDefinitions(texts, scopeFor) };
}

export function scopeOf(declarations: Declarations, role: Scope["role"], field = ""): Scope {
  const { names, species, parameters, tables, doubts } = declarations;
  const definitions = [...(declarations.definitions?.keys() ?? [])];
  const vectors = definitions.filter((name) => declarations.definitions?.get(name)?.isVector);
  const onDoubt = (doubt: Doubt): void => {
    if (!doubts?.some((known) => known.field === field && known.start === doubt.start))
      doubts?.push({ ...doubt, field });
  };
  return { axes: names, species, parameters: [...parameters.keys()], tables, role, definitions, vectors, onDoubt };
}

/** Puts each parameter's value in its place, and simplifies. */
export function withValues(expr: Expr, parameters: Declarations["parameters"]): Expr {
  return substitute(expr, (part) =>
    part.op === "parameter" ? num(parameters.get(part.name) ?? Number.NaN) : undefined,
  );
}

export function readConstant(
  constant: Constant,
  field: string,
  { parameters, definitions, tables }: Pick<Declarations, "parameters" | "definitions" | "tables"> = {
    parameters: new Map(),
  },
): number {
  if (typeof constant === "number") return constant;
  const scope = scopeOf(
    { axes: [], names: [], metric: FLAT, species: [], parameters, definitions, tables },
    "constant",
  );
  const expr = lower(
    expanded(
      inField(field, () => parseFormula(constant, scope)),
      definitions,
      "constant",
      field,
    ),
    [],
  );
  const { value } = withValues(expr, parameters);
  if (!Number.isFinite(value)) throw new ScenarioError(field, `"${constant}" is not a finite number.`);
  return value;
}
