import { AXIS_NAMES, rateName } from "../../formula/expression.ts";
import { keywordOf } from "../../scenario/condition.ts";
import { headsIn } from "../../scenario/declarations.ts";
import { dimensionsOf } from "../../scenario/settings.ts";
import { own } from "../../scenario/sides.ts";
import { type ProblemSpec, type Scenario, SIDE_NAMES, type Sides } from "../../scenario/types.ts";
import { speciesNames, timeOrderOf } from "./drafts.ts";

// Edits that keep a problem's parts in step, so that one change by the user causes no second mistake.

const BY_SPECIES = ["initial", "exact", "boundary"] as const;
const STARTING_CELLS = [200, 64, 24];

export const without = <T>(record: Record<string, T> | undefined, key: string): Record<string, T> =>
  Object.fromEntries(Object.entries(record ?? {}).filter(([name]) => name !== key));

const isPeriodic = (text?: string): boolean => keywordOf(text ?? "") === "periodic";
/** What a side gets when nothing was chosen for it. It follows `no-flux`, which an equation of order 4 needs. */
const plainLike = (model: string, name: string): string =>
  keywordOf(model) === "no-flux" ? "no-flux" : `${name}_n = 0`;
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
  const sides = eachSide(problem, (side) => {
    const text = conditionOf(model, side);
    return isPeriodic(text) ? "periodic" : plainLike(text, name);
  });
  return { ...problem, initial: { ...problem.initial, [name]: "0" }, boundary: { ...problem.boundary, [name]: sides } };
}

/** Names hold letters, digits and underscores only, so they are safe in a pattern. */
const mentionOf = (name: string): RegExp => new RegExp(`(?<![\\p{L}_])${name}(?=_[xyztn]+\\b|[^\\p{L}\\d_]|$)`, "gu");

function renamed(problem: ProblemSpec, from: string, to: string): ProblemSpec {
  const keys = new Map([
    [from, to],
    [rateName(from), rateName(to)],
  ]);
  const rekey = <T>(record: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(record).map(([name, value]) => [keys.get(name) ?? name, value]));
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

/** A species that is renamed takes its initial values and its sides along; a new one gets plain ones. */
function withHead(problem: ProblemSpec, index: number, text: string): ProblemSpec {
  const edited = { ...problem, equations: problem.equations.toSpliced(index, 1, text) };
  const [names, name] = [speciesNames(problem), headsIn(edited)[index]?.species];
  if (name === undefined || names.includes(name) || Object.hasOwn(problem.boundary, name)) return edited;
  const before = names[index];
  return before === undefined || !Object.hasOwn(problem.boundary, before)
    ? withDefaults(edited, name)
    : renamed(edited, before, name);
}

/** An initial u_t comes and goes with u_tt. While the order cannot be told, it stays. */
function withVelocity(problem: ProblemSpec, name: string, wanted?: string): ProblemSpec {
  const [order, key] = [timeOrderOf(problem, name), rateName(name)];
  if (own(problem.initial, key) !== undefined) return order === 1 ? withFormula(problem, "initial", key, "") : problem;
  const text = wanted ?? (own(problem.exact, name) === undefined ? "0" : undefined);
  return order === 2 && text !== undefined ? withFormula(problem, "initial", key, text) : problem;
}

/** `velocity` is the initial u_t to start from, should the equation become of order 2. */
export function withEquation(problem: ProblemSpec, index: number, text: string, velocity?: string): ProblemSpec {
  const edited = withHead(problem, index, text);
  return speciesNames(edited).reduce(
    (old, name, k) => (name === undefined ? old : withVelocity(old, name, k === index ? velocity : undefined)),
    edited,
  );
}

export function withNewSpecies(problem: ProblemSpec, wanted?: string): ProblemSpec {
  const taken = [...speciesNames(problem), ...Object.keys({ ...problem.parameters, ...problem.definitions })];
  const name = wanted ?? [..."uvwpqrsmc"].find((letter) => !taken.includes(letter)) ?? `u${taken.length}`;
  return withEquation(problem, problem.equations.length, `${name}_t = 0`);
}

export function withoutSpecies(problem: ProblemSpec, index: number): ProblemSpec {
  const name = speciesNames(problem)[index] ?? "";
  const rest = BY_SPECIES.flatMap((key) =>
    problem[key] ? [[key, without(without<unknown>(problem[key], name), rateName(name))]] : [],
  );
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
    return isPeriodic(text) ? text : isPeriodic(now) ? plainLike(text, name) : now;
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
    eachSide(resized, (side) => conditionOf(sides, side) || plainLike(conditionOf(sides, 0), name)),
  ]);
  return {
    ...scenario,
    problem: { ...resized, boundary: Object.fromEntries(boundary) },
    solver: { ...solver, cells },
  };
}
