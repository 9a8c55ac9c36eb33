import { div, neg, replace, sub } from "../formula/algebra.ts";
import { differentiate, orderOf } from "../formula/derivative.ts";
import { contains, type Expr, nodesOf, ONE, rateName, speciesLeaf, ZERO } from "../formula/expression.ts";
import { parseEquation } from "../formula/parse.ts";
import { MAX_ORDER, ORDER_TOO_HIGH } from "../formula/phrase.ts";
import { headsIn, scopeOf, withValues } from "./declarations.ts";
import { inField, ScenarioError } from "./error.ts";
import { MAX_SPECIES } from "./limits.ts";
import { lowered, type Setting } from "./problemSetting.ts";
import type { ProblemSpec } from "./types.ts";

/** One equation, solved for its highest time derivative. */
export interface Equation {
  species: string;
  /** In time: 1 or 2. */
  order: number;
  /** Both sides as they were typed. */
  typed: readonly [left: Expr, right: Expr];
  /** What that derivative equals. The first derivative of a species of order 2 is the species u_t. */
  rate: Expr;
}

const fieldOf = (index: number): string => `problem.equations[${index}]`;
const highestOf = ({ species, order }: Pick<Equation, "species" | "order">): Expr =>
  speciesLeaf(order === 1 ? rateName(species) : rateName(rateName(species)));

/** Whether `unknown` occurs only as a factor: not in a function, a power or a denominator, nor times itself. */
export function isLinearIn(formula: Expr, unknown: Expr): boolean {
  const holds = (part: Expr): boolean => contains(part, (leaf) => leaf === unknown);
  return !holds(differentiate(formula, unknown)) && !contains(formula, (part) => part.op === "call" && holds(part));
}

function solvedFor(highest: Expr, [left, right]: Expr[], setting: Setting, field: string): Expr {
  const { name } = highest;
  if (left === highest && !contains(right, (part) => part === highest)) return right;
  const residual = sub(left, right);
  if (orderOf(residual, undefined, (leaf) => leaf === highest) > 0)
    throw new ScenarioError(field, `A derivative in space of ${name}, the highest time derivative, is not supported.`);
  if (!isLinearIn(residual, highest)) throw new ScenarioError(field, `The equation must be linear in ${name}.`);
  const factor = differentiate(residual, highest);
  if (withValues(factor, setting.parameters) === ZERO)
    throw new ScenarioError(field, `The factor of ${name} is zero, which leaves no time derivative to solve for.`);
  const rest = replace(residual, highest, 0);
  return factor === neg(ONE) ? rest : div(neg(rest), factor);
}

/** Puts in the other species' time derivatives, as in c_t + s_t = c_xx. */
function withOtherRates(equations: Equation[]): Equation[] {
  const rates = equations.map(({ rate }) => rate);
  const highest = equations.map(highestOf);
  for (const [j, unknown] of highest.entries()) {
    if (contains(rates[j], (part) => part === unknown))
      throw new ScenarioError(
        fieldOf(j),
        `Several equations hold each other's time derivatives. Solve them for ${unknown.name} first.`,
      );
    for (const k of rates.keys())
      if (contains(rates[k], (part) => part === unknown)) rates[k] = replace(rates[k], unknown, rates[j]);
  }
  return equations.map((equation, k) => ({ ...equation, rate: rates[k] }));
}

/** The species that the solver holds: those of the equations, then u_t for each that is of order 2. */
export const namesOf = (equations: readonly Equation[]): string[] => [
  ...equations.map(({ species }) => species),
  ...equations.flatMap(({ species, order }) => (order === 2 ? [rateName(species)] : [])),
];

/** Refuses a time derivative that no species stands for. */
export function checkKnown(formula: Expr, names: readonly string[], field: string): void {
  const stranger = nodesOf([formula]).find(({ op, name }) => op === "species" && !names.includes(name));
  if (!stranger) return;
  const reason = field.startsWith("problem.boundary")
    ? "a side cannot have an equation in time of its own, as a tank or a mass at its end would need"
    : "it needs an equation of higher order in time";
  throw new ScenarioError(field, `${stranger.name} cannot be used here: ${reason}.`);
}

export function readEquations(spec: ProblemSpec, setting: Setting): Equation[] {
  const read = headsIn(spec).map((head, index): Equation => {
    const [field, species, order] = [fieldOf(index), setting.species[index], head?.order ?? 1];
    if (order > 2)
      throw new ScenarioError(field, "Time derivatives of order above two are not supported. Write them as a system.");
    const typed = inField(field, () => parseEquation(spec.equations[index], scopeOf(setting, "equation", field)));
    const sides = typed.map((side) => lowered(side, setting, "equation", field));
    return { species, order, typed, rate: solvedFor(highestOf({ species, order }), sides, setting, field) };
  });
  const [equations, names] = [withOtherRates(read), namesOf(read)];
  if (names.length > MAX_SPECIES)
    throw new ScenarioError(
      "problem.equations",
      `An equation with u_tt counts as two species, which makes ${names.length}; the limit is ${MAX_SPECIES}.`,
    );
  equations.forEach(({ rate }, index) => {
    checkKnown(rate, names, fieldOf(index));
    if (orderOf(rate) > MAX_ORDER) throw new ScenarioError(fieldOf(index), ORDER_TOO_HIGH);
  });
  return equations;
}
