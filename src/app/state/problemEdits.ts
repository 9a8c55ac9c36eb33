import { rateName } from "../../formula/expression.ts";
import { isAngle } from "../../formula/metric.ts";
import { powerAt } from "../../scenario/centre.ts";
import { EDGE, keywordOf } from "../../scenario/condition.ts";
import { axisNamesOf } from "../../scenario/coordinates.ts";
import { headsIn } from "../../scenario/declarations.ts";
import { own } from "../../scenario/own.ts";
import { dimensionsOf } from "../../scenario/settings.ts";
import { type ProblemSpec, type Scenario, SIDE_NAMES, type Sides, type SolverSpec } from "../../scenario/types.ts";
import { speciesNames, timeOrderOf } from "./drafts.ts";
import { widestScope, withNameReplaced } from "./mentions.ts";
import { settingOfBox, startingShapes } from "./startingShapes.ts";

// Edits that keep a problem's parts in step, so that one change by the user causes no second mistake.

const BY_SPECIES = ["initial", "exact", "boundary"] as const;
const STARTING_CELLS = [200, 64, 24];

export const mapped = <T, U>(record: Record<string, T>, change: (value: T) => U): Record<string, U> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));

export const without = <T>(record: Record<string, T> | undefined, key: string): Record<string, T> =>
  Object.fromEntries(Object.entries(record ?? {}).filter(([name]) => name !== key));

const isPeriodic = (text?: string): boolean => keywordOf(text ?? "") === "periodic";
/** What a side gets when nothing was chosen for it. It follows `no-flux`, which an equation of order 4 needs. */
const plainLike = (model: string, name: string): string =>
  keywordOf(model) === "no-flux" ? "no-flux" : `${name}_n = 0`;

export const sideKey = (side: number): keyof Sides => (side === EDGE ? "edge" : SIDE_NAMES[side]);

/** The edge of a region counts as one more side, after those of the box. */
export const sidesOf = (problem: ProblemSpec): number[] => [
  ...SIDE_NAMES.slice(0, 2 * dimensionsOf(problem)).keys(),
  ...(problem.region?.trim() ? [EDGE] : []),
];

export const suitsEdge = (text: string): boolean => text !== "" && !isPeriodic(text) && keywordOf(text) !== "free";

/** Whether the geometry leaves a side without area, so that `all` passes it over. */
export function isCentre(problem: ProblemSpec, side: number): boolean {
  if (!problem.geometry || side === EDGE) return false;
  const setting = settingOfBox(problem);
  if (!setting) return side === 0 && Object.values(problem.domain)[0]?.[0] === 0;
  return powerAt(setting.metric[side >> 1].weight, side, setting) > 0;
}

export function conditionOf(problem: ProblemSpec, species: string, side: number): string {
  const sides = own(problem.boundary, species);
  return sides?.[sideKey(side)] ?? (isCentre(problem, side) ? undefined : sides?.all) ?? "";
}

/** The shortest way to write a condition for each side. */
export function eachSide(problem: ProblemSpec, textOf: (side: number) => string): Sides {
  const sides = sidesOf(problem);
  const entries = sides.map((side) => [sideKey(side), textOf(side)]);
  const covered = entries.filter((_, k) => !isCentre(problem, sides[k]));
  const isAlike = new Set(covered.map(([, text]) => text)).size === 1;
  const rest = entries.filter((entry) => entry[1] && !(isAlike && covered.includes(entry)));
  return Object.fromEntries(isAlike ? [["all", covered[0][1]], ...rest] : rest);
}

function withDefaults(problem: ProblemSpec, name: string): ProblemSpec {
  const [model] = Object.keys(problem.boundary);
  const sides = eachSide(problem, (side) => {
    const text = conditionOf(problem, model, side);
    if (isCentre(problem, side)) return "";
    return isPeriodic(text) ? "periodic" : plainLike(text, name);
  });
  return { ...problem, initial: { ...problem.initial, [name]: "0" }, boundary: { ...problem.boundary, [name]: sides } };
}

/** Names hold letters, digits and underscores only, so they are safe in a pattern. */
const mentionOf = (name: string): RegExp => new RegExp(`(?<![\\p{L}_])${name}(?=_\\p{L}|[^\\p{L}\\d_]|$)`, "gu");

function renamed(problem: ProblemSpec, from: string, to: string): ProblemSpec {
  const keys = new Map([
    [from, to],
    [rateName(from), rateName(to)],
  ]);
  const rekey = <T>(record: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(record).map(([name, value]) => [keys.get(name) ?? name, value]));
  // On the way to "theta", a species named "t" could not be told from the time in its conditions again.
  if (Object.values(problem.boundary[from] ?? {}).some((text) => mentionOf(to).test(text))) return problem;
  const scope = widestScope(problem);
  const sides = Object.entries(problem.boundary[from] ?? {}).map(([side, text]) => [
    side,
    withNameReplaced(text, from, to, scope),
  ]);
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
  const sides = side === "all" ? { all: text } : { ...problem.boundary[species], [sideKey(side)]: text };
  return { ...problem, boundary: { ...problem.boundary, [species]: sides } };
}

/** Sets a condition. An axis is periodic at both ends and for all species, or not at all, so the others follow. */
export function withCondition(problem: ProblemSpec, species: string, side: number | "all", text: string): ProblemSpec {
  const textFor = (name: string, other: number): string => {
    const now = conditionOf(problem, name, other);
    if (side === "all" && other === EDGE && !suitsEdge(text)) return now;
    if (side === "all" && isCentre(problem, other)) return name === species ? "" : now;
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

/** A name for one more axis, which suits the geometry and comes last. */
function nextAxisName(problem: ProblemSpec, names: readonly string[]): string {
  const suited = { cylindrical: ["z", "theta"], spherical: ["theta", "phi"], flat: [] }[problem.geometry ?? "flat"];
  const taken = [...names, ...speciesNames(problem), ...Object.keys({ ...problem.parameters, ...problem.definitions })];
  const isLast = (name: string): boolean =>
    axisNamesOf({ domain: Object.fromEntries([...names, name].map((key) => [key, [0, 1]])) }).at(-1) === name;
  return [...suited, ..."xyzwsq"].find((name) => !taken.includes(name) && isLast(name)) ?? `x${names.length + 1}`;
}

/** Keeps the clusters for which `nameFor` gives a name, under that name. With none left, the key goes. */
export function withClustersNamed(solver: SolverSpec, nameFor: (name: string) => string | undefined): SolverSpec {
  const { cluster = {}, ...even } = solver;
  const kept = Object.entries(cluster).flatMap(([name, one]) => (nameFor(name) ? [[nameFor(name), one]] : []));
  return kept.length ? { ...solver, cluster: Object.fromEntries(kept) } : even;
}

export function withDimensions(
  scenario: Scenario,
  dimensions: number,
  cells: Scenario["solver"]["cells"] = STARTING_CELLS[dimensions - 1],
): Scenario {
  const { problem, solver } = scenario;
  const names = axisNamesOf(problem).slice(0, dimensions);
  while (names.length < dimensions) names.push(nextAxisName(problem, names));
  const rangeOf = (name: string): ProblemSpec["domain"][string] =>
    problem.domain[name] ?? (isAngle(name) ? [0, "pi"] : problem.domain[names[0]]);
  const resized = { ...problem, domain: Object.fromEntries(names.map((name) => [name, rangeOf(name)])) };
  // A disc becomes a ball. A region that was typed stays as it is.
  const shape = startingShapes(resized)[startingShapes(problem).findIndex(({ text }) => text === problem.region)];
  const boundary = Object.keys(problem.boundary).map((name) => [
    name,
    eachSide(resized, (side) => {
      const text = conditionOf(resized, name, side);
      const isNew = side >= 2 * dimensionsOf(problem) && !isCentre(resized, side);
      return text || (isNew ? plainLike(conditionOf(resized, name, 1), name) : "");
    }),
  ]);
  return {
    ...scenario,
    problem: { ...resized, ...(shape && { region: shape.text }), boundary: Object.fromEntries(boundary) },
    solver: withClustersNamed({ ...solver, cells }, (name) => (names.includes(name) ? name : undefined)),
  };
}
