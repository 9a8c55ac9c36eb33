import { substitute } from "../formula/algebra.ts";
import { type Expr, Uses } from "../formula/expression.ts";
import type { Scope } from "../formula/names.ts";
import { parseDefinition } from "../formula/parse.ts";
import { tokenize } from "../formula/tokens.ts";
import { inField, ScenarioError } from "./error.ts";

export interface Definition {
  /** With the definitions that it names put in. */
  expr: Expr;
  isVector: boolean;
}

export type Definitions = ReadonlyMap<string, Definition>;

const BARRED: Partial<Record<Scope["role"], [uses: number, what: string]>> = {
  constant: [Uses.space | Uses.time | Uses.state, "is not a constant"],
  data: [Uses.state, "holds a species"],
  initial: [Uses.state, "holds a species"],
};

/** Puts each definition in its place, in a formula of `field` that has this role. */
export function expanded(
  formula: Expr,
  definitions: Definitions | undefined,
  role: Scope["role"],
  field: string,
): Expr {
  if (!definitions?.size) return formula;
  return substitute(formula, ({ op, name }) => {
    const found = op === "definition" ? definitions.get(name)?.expr : undefined;
    const [barred = 0, what] = BARRED[role] ?? [];
    if (found && found.uses & barred)
      throw new ScenarioError(field, `"${name}" cannot be used here: its definition ${what}.`);
    return found;
  });
}

/** Reads the definitions, each after those that it names. */
export function readDefinitions(texts: Record<string, string>, scopeFor: (field: string) => Scope): Definitions {
  const definitions = new Map<string, Definition>();
  const read = (name: string, waiting: readonly string[]): void => {
    if (definitions.has(name)) return;
    const field = `problem.definitions.${name}`;
    if (waiting.includes(name)) {
      const cycle = [...waiting.slice(waiting.indexOf(name)), name].join(" → ");
      throw new ScenarioError(field, `The definitions go round in a circle: ${cycle}.`);
    }
    const scope = scopeFor(field);
    for (const token of inField(field, () => tokenize(texts[name], scope)))
      if ("expr" in token && token.expr.op === "definition") read(token.expr.name, [...waiting, name]);
    const vectors = [...definitions].flatMap(([other, { isVector }]) => (isVector ? [other] : []));
    const { expr, shape } = inField(field, () => parseDefinition(texts[name], { ...scope, vectors }));
    definitions.set(name, { expr: expanded(expr, definitions, "definition", field), isVector: shape !== "scalar" });
  };
  for (const name of Object.keys(texts)) read(name, []);
  return definitions;
}
