import { headsOf } from "../../formula/equationHead.ts";
import { AXIS_NAMES } from "../../formula/expression.ts";
import { keywordOf } from "../../scenario/condition.ts";
import type { Declarations } from "../../scenario/declarations.ts";
import { dimensionsOf } from "../../scenario/settings.ts";
import { type ProblemSpec, type Scenario, SIDE_NAMES, type Sides } from "../../scenario/types.ts";

// Edits that keep a problem's parts in step, so that one change by the user causes no second mistake.

const BY_SPECIES = ["initial", "exact", "boundary"] as const;
const STARTING_CELLS = [200, 64, 24];

export const without = <T>(record: Record<string, T> | undefined, key: string): Record<string, T> =>
  Object.fromEntries(Object.entries(record ?? {}).filter(([name]) => name !== key));

const headOf = (equation: string): string | undefined => headsOf([equation])[0]?.species;

/** The species of each equation. While a left-hand side is unreadable, repeated or in other use, its earlier name stands. */
export function speciesNames({ equations, boundary }: ProblemSpec): (string | undefined)[] {
  const heads = equations
    .map((text) => headOf(text))
    .map((name, k, all) => (all.indexOf(name) === k ? name : undefined));
  const orphans = Object.keys(boundary).filter((name) => !heads.includes(name));
  return heads.map((name) => (name !== undefined && Object.hasOwn(boundary, name) ? name : (orphans.shift() ?? name)));
}

/** The names that are declared, as far as they can be told while formulas are half typed. */
export const draftDeclarations = (spec: ProblemSpec): Declarations => ({
  axes: ([0, 1, 2] as const).slice(0, dimensionsOf(spec)),
  species: speciesNames(spec).filter((name) => name !== undefined),
  parameters: new Map(Object.keys(spec.parameters ?? {}).map((name) => [name, 0])),
});

const isPeriodic = (text?: string): boolean => keywordOf(text ?? "") === "periodic";
export const conditionOf = (sides: Sides | undefined, side: number): string =>
  sides?.[SIDE_NAMES[side]] ?? sides?.all ?? "";

/** The shortest way to write a condition for each side. */
function sidesFrom(texts: string[]): Sides {
  return new Set(texts).size === 1
    ? { all: texts[0] }
    : Object.fromEntries(texts.map((text, side) => [SIDE_NAMES[side], text]));
}

export const eachSide = (problem: ProblemSpec, textOf: (side: number) => string): Sides =>
  sidesFrom(Array.from({ length: 2 * dimensionsOf(problem) }, (_, side) => textOf(side)));

function withDefaults(problem: ProblemSpec, name: string): ProblemSpec {
  const [model] = Object.values(problem.boundary);
  const sides = eachSide(problem, (side) => (isPeriodic(conditionOf(model, side)) ? "periodic" : `${name}_n = 0`));
  return { ...problem, initial: { ...problem.initial, [name]: "0" }, boundary: { ...problem.boundary, [name]: sides } };
}

/** Names hold letters, digits and underscores only, so they are safe in a pattern. */
const mentionOf = (name: string): RegExp => new RegExp(`(?<![\\p{L}_])${name}(?=_[xyzn]\\b|[^\\p{L}\\d_]|$)`, "gu");

function renamed(problem: ProblemSpec, from: string, to: string): ProblemSpec {
  const rekey = <T>(record: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(record).map(([name, value]) => [name === from ? to : name, value]));
  // On the way to "theta", a species named "t" could not be told from the time in its conditions again.
  if (Object.values(problem.boundary[from] ?? {}).some((text) => mentionOf(to).test(text))) return problem;
  const mention = mentionOf(from);
  const sides = Object.entries(problem.boundary[from] ?? {}).map(([side, text]) => [side, text.replace(mention, to)]);
  const boundary = rekey({ ...problem.boundary, [from]: Object.fromEntries(sides) });
  return {
    ...problem,
    boundary,
    initial: problem.initial && rekey(problem.initial),
    exact: problem.exact && rekey(problem.exact),
  };
}

/** A species that is renamed takes its initial value and its sides along; a new one gets plain ones. */
export function withEquation(problem: ProblemSpec, index: number, text: string): ProblemSpec {
  const [names, name] = [speciesNames(problem), headOf(text)];
  const edited = { ...problem, equations: problem.equations.toSpliced(index, 1, text) };
  if (name === undefined || names.includes(name) || Object.hasOwn(problem.boundary, name)) return edited;
  const before = names[index];
  return before === undefined || !Object.hasOwn(problem.boundary, before)
    ? withDefaults(edited, name)
    : renamed(edited, before, name);
}

export function withNewSpecies(problem: ProblemSpec, wanted?: string): ProblemSpec {
  const taken = [...speciesNames(problem), ...Object.keys(problem.parameters ?? {})];
  const name = wanted ?? [..."uvwpqrsmc"].find((letter) => !taken.includes(letter)) ?? `u${taken.length}`;
  return withEquation(problem, problem.equations.length, `${name}_t = 0`);
}

export function withoutSpecies(problem: ProblemSpec, index: number): ProblemSpec {
  const name = speciesNames(problem)[index] ?? "";
  const rest = BY_SPECIES.flatMap((key) => (problem[key] ? [[key, without<unknown>(problem[key], name)]] : []));
  return { ...problem, ...Object.fromEntries(rest), equations: problem.equations.toSpliced(index, 1) };
}

/** An empty formula is no formula. */
export function withFormula(
  problem: ProblemSpec,
  key: "initial" | "exact",
  species: string,
  text: string,
): ProblemSpec {
  return { ...problem, [key]: text === "" ? without(problem[key], species) : { ...problem[key], [species]: text } };
}

export function withSideText(problem: ProblemSpec, species: string, side: number | "all", text: string): ProblemSpec {
  const sides = side === "all" ? { all: text } : { ...problem.boundary[species], [SIDE_NAMES[side]]: text };
  return { ...problem, boundary: { ...problem.boundary, [species]: sides } };
}

/** Sets a condition. An axis is periodic at both ends and for all species, or not at all, so the others follow. */
export function withCondition(problem: ProblemSpec, species: string, side: number | "all", text: string): ProblemSpec {
  const textFor = (name: string, other: number): string => {
    const now = conditionOf(problem.boundary[name], other);
    if (name === species && (side === "all" || side === other)) return text;
    if (side !== "all" && side >> 1 !== other >> 1) return now;
    return isPeriodic(text) ? text : isPeriodic(now) ? `${name}_n = 0` : now;
  };
  const names = [...new Set([...Object.keys(problem.boundary), species])];
  return {
    ...problem,
    boundary: Object.fromEntries(names.map((name) => [name, eachSide(problem, (other) => textFor(name, other))])),
  };
}

export function withDimensions(
  scenario: Scenario,
  dimensions: number,
  cells: Scenario["solver"]["cells"] = STARTING_CELLS[dimensions - 1],
): Scenario {
  const { problem, solver } = scenario;
  const domain = Object.fromEntries(
    AXIS_NAMES.slice(0, dimensions).map((axis) => [axis, problem.domain[axis] ?? problem.domain.x]),
  );
  const resized = { ...problem, domain: domain as ProblemSpec["domain"] };
  const boundary = Object.entries(problem.boundary).map(([name, sides]) => [
    name,
    eachSide(resized, (side) => conditionOf(sides, side) || `${name}_n = 0`),
  ]);
  return {
    ...scenario,
    problem: { ...resized, boundary: Object.fromEntries(boundary) },
    solver: { ...solver, cells },
  };
}
