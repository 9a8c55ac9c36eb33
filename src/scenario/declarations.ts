import { substitute } from "../formula/algebra.ts";
import { lower } from "../formula/derivative.ts";
import { type Head, headsOf, missingHead } from "../formula/equationHead.ts";
import { AXIS_NAMES, type Axis, type Expr, num } from "../formula/expression.ts";
import { NAME_PATTERN, spellings } from "../formula/greek.ts";
import type { Doubt } from "../formula/misreadings.ts";
import type { Scope } from "../formula/names.ts";
import { parseFormula } from "../formula/parse.ts";
import { type Definitions, expanded, readDefinitions } from "./definitions.ts";
import { inField, ScenarioError } from "./error.ts";
import type { Constant, Parameter, ProblemSpec } from "./types.ts";

/** The names that a problem declares, which all its formulas are read against. */
export interface Declarations {
  axes: Axis[];
  species: string[];
  parameters: ReadonlyMap<string, number>;
  definitions?: Definitions;
  /** Collects the doubtful spellings of the formulas that are read, with their fields. */
  doubts?: (Doubt & { field: string })[];
}

const NAME = new RegExp(`^(?=.{1,64}$)${NAME_PATTERN}$`);
const NAME_RULE = "A name starts with a letter, and holds at most 64 letters, digits and underscores.";

export const parameterValue = (parameter: Parameter): number =>
  typeof parameter === "number" ? parameter : parameter.value;

/** What each equation of a problem declares, if it has a time derivative. */
export const headsIn = ({
  equations,
  parameters = {},
  definitions = {},
  boundary,
}: ProblemSpec): (Head | undefined)[] =>
  headsOf(equations, Object.keys({ ...parameters, ...definitions }), Object.keys(boundary));

export function readDeclarations(spec: ProblemSpec): Required<Declarations> {
  const { domain, equations, parameters = {}, definitions: texts = {} } = spec;
  if (domain.z && !domain.y) throw new ScenarioError("problem.domain", "A domain with z needs y as well.");
  const taken = new Set<string>();
  const declare = (name: string, field: string): string => {
    if (!NAME.test(name)) throw new ScenarioError(field, NAME_RULE);
    if (spellings(name).some((spelling) => taken.has(spelling)))
      throw new ScenarioError(field, `"${name}" is declared twice.`);
    for (const spelling of spellings(name)) taken.add(spelling);
    return name;
  };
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
  const axes = ([0, 1, 2] as const).filter((axis) => domain[AXIS_NAMES[axis]]);
  const names = Object.keys(texts).map((name) => declare(name, `problem.definitions.${name}`));
  const declared = { axes, species, parameters: new Map(values), doubts: [] };
  const scopeFor = (field: string): Scope => ({ ...scopeOf(declared, "definition", field), definitions: names });
  return { ...declared, definitions: readDefinitions(texts, scopeFor) };
}

export function scopeOf(declarations: Declarations, role: Scope["role"], field = ""): Scope {
  const { axes, species, parameters, doubts } = declarations;
  const definitions = [...(declarations.definitions?.keys() ?? [])];
  const vectors = definitions.filter((name) => declarations.definitions?.get(name)?.isVector);
  const onDoubt = (doubt: Doubt): void => {
    if (!doubts?.some((known) => known.field === field && known.start === doubt.start))
      doubts?.push({ ...doubt, field });
  };
  return { dimensions: axes.length, species, parameters: [...parameters.keys()], role, definitions, vectors, onDoubt };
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
  { parameters, definitions }: Pick<Declarations, "parameters" | "definitions"> = { parameters: new Map() },
): number {
  if (typeof constant === "number") return constant;
  const scope = scopeOf({ axes: [], species: [], parameters, definitions }, "constant");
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
