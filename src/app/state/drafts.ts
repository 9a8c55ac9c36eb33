import { leaf, rateName } from "../../formula/expression.ts";
import type { Scope } from "../../formula/names.ts";
import { tableLeaf } from "../../formula/table.ts";
import { coordinatesOf } from "../../scenario/coordinates.ts";
import { type Declarations, headsIn, scopeOf } from "../../scenario/declarations.ts";
import { type Definitions, readDefinitions } from "../../scenario/definitions.ts";
import { attempt } from "../../scenario/error.ts";
import type { ProblemSpec } from "../../scenario/types.ts";

// What can be told of a problem while its formulas are half typed.

/** The species of each equation. While a left-hand side is unreadable, repeated or in other use, its earlier name stands. */
export function speciesNames(spec: ProblemSpec): (string | undefined)[] {
  const { boundary } = spec;
  const heads = headsIn(spec)
    .map((head) => head?.species)
    .map((name, k, all) => (all.indexOf(name) === k ? name : undefined));
  const orphans = Object.keys(boundary).filter((name) => !heads.includes(name));
  return heads.map((name) => (name !== undefined && Object.hasOwn(boundary, name) ? name : (orphans.shift() ?? name)));
}

/** The order in time of a species, if exactly one equation declares it. */
export function timeOrderOf(spec: ProblemSpec, name: string): number | undefined {
  const heads = headsIn(spec).filter((head) => head?.species === name);
  return heads.length === 1 ? heads[0]?.order : undefined;
}

/** Whether a species has an initial u_t, or needs one. */
export const hasVelocity = (spec: ProblemSpec, name: string): boolean =>
  Object.hasOwn(spec.initial ?? {}, rateName(name)) || timeOrderOf(spec, name) === 2;

/** The fields that the solver holds, in its order: the species, then the velocities. */
export function fieldNames(spec: ProblemSpec): (string | undefined)[] {
  const names = speciesNames(spec);
  return [
    ...names,
    ...names.flatMap((name) => (name !== undefined && hasVelocity(spec, name) ? [rateName(name)] : [])),
  ];
}

/** While one of them has a mistake, the definitions are known by name only, and by whether they are vectors. */
function draftDefinitions(texts: Record<string, string>, scope: Scope): Definitions {
  const names = Object.keys(texts);
  const { value, mistake } = attempt(() => readDefinitions(texts, () => ({ ...scope, definitions: names })));
  if (value) return value;
  const broken = names.find((name) => mistake.field === `problem.definitions.${name}` && texts[name] !== "1");
  const others = broken === undefined ? undefined : draftDefinitions({ ...texts, [broken]: "1" }, scope);
  return new Map(
    names.map((name) => [name, { expr: leaf("definition", name, 0), isVector: !!others?.get(name)?.isVector }]),
  );
}

export function draftDeclarations(spec: ProblemSpec): Declarations {
  const declared: Declarations = {
    ...coordinatesOf(spec),
    tables: Object.entries(spec.tables ?? {}).map(([name, table]) => tableLeaf(name, table)),
    species: speciesNames(spec).filter((name) => name !== undefined),
    parameters: new Map(Object.keys(spec.parameters ?? {}).map((name) => [name, 0])),
  };
  return { ...declared, definitions: draftDefinitions(spec.definitions ?? {}, scopeOf(declared, "definition")) };
}
