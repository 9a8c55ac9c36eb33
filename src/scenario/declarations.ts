import { substitute } from "../formula/algebra.ts";
import { lower } from "../formula/derivative.ts";
import { AXIS_NAMES, type Axis, type Expr, num } from "../formula/expression.ts";
import { NAME_PATTERN, spellings } from "../formula/greek.ts";
import type { Doubt } from "../formula/misreadings.ts";
import type { Scope } from "../formula/names.ts";
import { parseEquationHead, parseFormula } from "../formula/parse.ts";
import { inField, ScenarioError } from "./error.ts";
import type { Constant, Parameter, ProblemSpec } from "./types.ts";

/** The names that a problem declares, which all its formulas are read against. */
export interface Declarations {
  axes: Axis[];
  species: string[];
  parameters: ReadonlyMap<string, number>;
  /** Collects the doubtful spellings of the formulas that are read, with their fields. */
  doubts?: (Doubt & { field: string })[];
}

const NAME = new RegExp(`^(?=.{1,64}$)${NAME_PATTERN}$`);
const NAME_RULE = "A name starts with a letter, and holds at most 64 letters, digits and underscores.";

export const parameterValue = (parameter: Parameter): number =>
  typeof parameter === "number" ? parameter : parameter.value;

export function readDeclarations({ domain, equations, parameters = {} }: ProblemSpec): Declarations {
  if (domain.z && !domain.y) throw new ScenarioError("problem.domain", "A domain with z needs y as well.");
  const taken = new Set<string>();
  const declare = (name: string, field: string): string => {
    if (!NAME.test(name)) throw new ScenarioError(field, NAME_RULE);
    if (spellings(name).some((spelling) => taken.has(spelling)))
      throw new ScenarioError(field, `"${name}" is declared twice.`);
    for (const spelling of spellings(name)) taken.add(spelling);
    return name;
  };
  const species = equations.map((equation, index) => {
    const field = `problem.equations[${index}]`;
    return declare(inField(field, () => parseEquationHead(equation)).species, field);
  });
  const values = Object.entries(parameters).map(([name, parameter]): [string, number] => {
    const field = `problem.parameters.${name}`;
    if (typeof parameter !== "number" && (parameter.min ?? -Infinity) > (parameter.max ?? Infinity)) {
      throw new ScenarioError(field, "The slider's min is above its max.");
    }
    return [declare(name, field), parameterValue(parameter)];
  });
  const axes = ([0, 1, 2] as const).filter((axis) => domain[AXIS_NAMES[axis]]);
  return { axes, species, parameters: new Map(values) };
}

export function scopeOf(declarations: Declarations, role: Scope["role"], owner?: string, field = ""): Scope {
  const { axes, species, parameters, doubts } = declarations;
  const onDoubt = (doubt: Doubt): void => {
    if (!doubts?.some((known) => known.field === field && known.start === doubt.start))
      doubts?.push({ ...doubt, field });
  };
  return { dimensions: axes.length, species, parameters: [...parameters.keys()], role, owner, onDoubt };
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
  parameters: Declarations["parameters"] = new Map(),
): number {
  if (typeof constant === "number") return constant;
  const scope = scopeOf({ axes: [], species: [], parameters }, "constant");
  const expr = lower(
    inField(field, () => parseFormula(constant, scope)),
    [],
  );
  const { value } = withValues(expr, parameters);
  if (!Number.isFinite(value)) throw new ScenarioError(field, `"${constant}" is not a finite number.`);
  return value;
}
