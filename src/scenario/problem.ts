import { mul, replace, sub, substitute } from "../formula/algebra.ts";
import { applyDerivatives, differentiate } from "../formula/derivative.ts";
import {
  type Axis,
  COORDINATES,
  type Expr,
  nodesOf,
  rateName,
  speciesLeaf,
  TIME,
  Uses,
  ZERO,
} from "../formula/expression.ts";
import { hull, type Interval } from "../formula/interval.ts";
import type { Metric } from "../formula/metric.ts";
import { parseFormula } from "../formula/parse.ts";
import type { Ranges } from "../formula/peaks.ts";
import { type Clock, directionOf, onOwnClock } from "./clock.ts";
import { axisOfSide, type Condition } from "./condition.ts";
import { type Declarations, scopeOf } from "./declarations.ts";
import { readEdge } from "./edge.ts";
import { type Equation, namesOf, readEquations } from "./equations.ts";
import { inField, ScenarioError } from "./error.ts";
import { checkNoImpulse } from "./impulses.ts";
import { grouped, MAX_DERIVED_OPERATIONS } from "./limits.ts";
import { own } from "./own.ts";
import { lowered, readSetting, type Setting } from "./problemSetting.ts";
import { readRegion, type Shape } from "./region.ts";
import { withLimits } from "./removable.ts";
import { readSides } from "./sides.ts";
import { type ProblemSpec, SIDE_NAMES } from "./types.ts";

/** A field that the solver holds. An equation with u_tt has two: u, whose rate is u_t, and u_t. */
export interface Species {
  name: string;
  /** The index of its equation. */
  equation: number;
  isVelocity: boolean;
  /** Its time derivative, with lap, div and grad written as derivatives along axes. */
  rate: Expr;
  /** The manufactured source, or zero. */
  source: Expr;
  exact?: Expr;
  initial: Expr;
  /** In the order of SIDE_NAMES. */
  sides: Condition[];
  /** On the outline of the region. */
  edge?: Condition;
}

/** A problem with all its formulas read and checked. Those of its species are in the solver's own time. */
export interface Problem extends Clock {
  axes: Axis[];
  /** Those of the coordinates, by axis. */
  names: readonly string[];
  metric: Metric;
  domain: Interval[];
  region?: Shape;
  periodic: boolean[];
  parameters: ReadonlyMap<string, number>;
  equations: Equation[];
  /** One for each equation, then the velocities. */
  species: Species[];
  doubts: NonNullable<Declarations["doubts"]>;
}

function readData(spec: ProblemSpec, setting: Setting, key: "exact" | "initial", name: string): Expr | undefined {
  const [text, field, role] = [own(spec[key], name), `problem.${key}.${name}`, key === "exact" ? "data" : key] as const;
  if (text === undefined) return undefined;
  return applyDerivatives(
    lowered(
      inField(field, () => parseFormula(text, scopeOf(setting, role, field))),
      setting,
      role,
      field,
    ),
  );
}

function readSpecies(spec: ProblemSpec, setting: Setting, equations: Equation[], region?: Shape): Species[] {
  const names = namesOf(equations);
  for (const key of ["exact", "initial", "boundary"] as const) {
    const allowed = key === "initial" ? names : setting.species;
    const stranger = Object.keys(spec[key] ?? {}).find((name) => !allowed.includes(name));
    if (stranger === undefined) continue;
    const reason = names.includes(stranger)
      ? `This follows from that of ${stranger.slice(0, -2)}, so leave it out.`
      : `No equation declares "${stranger}". The species are ${allowed.join(", ")}.`;
    throw new ScenarioError(`problem.${key}.${stranger}`, reason);
  }
  const exacts = equations.map(({ species }) => readData(spec, setting, "exact", species));
  const unbounded = names.map((name, s) => {
    const isVelocity = s >= equations.length;
    const equation = isVelocity ? equations.findIndex(({ species }) => rateName(species) === name) : s;
    const { order, rate } = equations[equation];
    const exact = exacts[equation] && (isVelocity ? differentiate(exacts[equation], TIME) : exacts[equation]);
    const initial = readData(spec, setting, "initial", name) ?? exact;
    if (!initial)
      throw new ScenarioError(`problem.initial.${name}`, `${name} needs an initial value or an exact solution.`);
    if (spec.manufactured && !exact)
      throw new ScenarioError(`problem.exact.${name}`, `A manufactured source needs an exact solution for ${name}.`);
    return {
      name,
      equation,
      isVelocity,
      rate: order === 2 && !isVelocity ? speciesLeaf(rateName(name)) : rate,
      source: ZERO,
      exact,
      initial,
    };
  });
  const edges = region && readEdge(spec, setting, equations, exacts);
  const sides = readSides(spec, setting, equations, exacts, region?.reaches);
  const species = unbounded.map((one, s) => ({ ...one, sides: sides[s], edge: edges?.[s] }));
  for (const one of species.slice(0, equations.length)) checkNoImpulse(one, equations, setting, region);
  return species;
}

const withConditions = (one: Species, change: (condition: Condition) => Condition): Species => ({
  ...one,
  sides: one.sides.map(change),
  edge: one.edge && change(one.edge),
});

function withFormulas(one: Species, change: (formula: Expr) => Expr): Species {
  const { rate, source, exact, initial } = one;
  return withConditions(
    { ...one, rate: change(rate), source: change(source), exact: exact && change(exact), initial: change(initial) },
    ({ k, g, extra, closes, ...side }) => ({
      ...side,
      k: change(k),
      g: change(g),
      extra: change(extra),
      closes: closes && change(closes),
    }),
  );
}

/** Those of the sides, and then that of the edge. */
export const conditionsOf = ({ sides, edge }: Species): Condition[] => (edge ? [...sides, edge] : sides);

const inOwnTime = (clock: Clock, one: Species): Species =>
  withFormulas({ ...one, rate: mul(directionOf(clock), one.rate) }, (formula) => onOwnClock(clock, formula));

function readPeriodic(species: Species[], axis: Axis, name: string): boolean {
  const ends = species.flatMap(({ name, sides }) =>
    sides.flatMap(({ kind }, side) =>
      axisOfSide(side) === axis ? [{ name, side, periodic: kind === "periodic" }] : [],
    ),
  );
  const odd = ends.find((end) => !end.periodic);
  if (!odd) return true;
  if (!ends.some((end) => end.periodic)) return false;
  const reason = `The ${name} axis must be periodic on both sides and for all species, or not at all.`;
  throw new ScenarioError(`problem.boundary.${odd.name}.${SIDE_NAMES[odd.side]}`, reason);
}

/** A formula of the species, at their exact solutions. Every species needs one. */
export function atExact(formula: Expr, all: readonly Species[]): Expr {
  const exactOf = (leaf: Expr): Expr | undefined => all.find(({ name }) => name === leaf.name)?.exact;
  const known = substitute(formula, (expr) => {
    if (expr.op === "normal") return differentiate(exactOf(expr.args[0]) ?? ZERO, COORDINATES[axisOfSide(expr.value)]);
    return expr.op === "species" ? exactOf(expr) : undefined;
  });
  return applyDerivatives(known);
}

/** u*_t minus the right-hand side at u*, without any source. */
export const exactResidual = (one: Species, all: readonly Species[]): Expr =>
  sub(differentiate(one.exact ?? ZERO, TIME), atExact(one.rate, all));

function checkSwelling({ name, exact, source, sides }: Species): void {
  const size = exact ? nodesOf([exact, source, ...sides.map(({ g }) => g)]).length : 0;
  if (size <= MAX_DERIVED_OPERATIONS) return;
  const [found, limit] = [size, MAX_DERIVED_OPERATIONS].map(grouped);
  throw new ScenarioError(
    `problem.exact.${name}`,
    `The derivatives of this exact solution swell to ${found} operations; the limit is ${limit}. Use a simpler one.`,
  );
}

export function readProblem(spec: ProblemSpec): Problem {
  const setting = readSetting(spec);
  const { axes, names, metric, domain, parameters, start, stop, end, doubts } = setting;
  const equations = readEquations(spec, setting);
  const region = readRegion(spec, setting);
  const read = readSpecies(spec, setting, equations, region).map((one) => inOwnTime(setting, one));
  const driven = spec.manufactured ? read.map((one) => ({ ...one, source: exactResidual(one, read) })) : read;
  driven.forEach(checkSwelling);
  // Last, since a limit does not have the derivatives of its formula.
  const species = driven.map((one) =>
    withFormulas(one, (formula) => withLimits(formula, { ...setting, start: 0, stop: end })),
  );
  const periodic = axes.map((axis) => readPeriodic(species, axis, names[axis]));
  return { axes, names, metric, domain, region, periodic, parameters, equations, species, start, stop, end, doubts };
}

export const hasExactSolution = (problem: Problem): boolean => problem.species.every(({ exact }) => exact);

/** Every formula that f depends on. */
export const drivingFormulas = ({ species }: Problem): Expr[] =>
  species.flatMap((one) => [one.rate, one.source, ...conditionsOf(one).flatMap(({ k, g, extra }) => [k, g, extra])]);

export const isForced = (problem: Problem): boolean => drivingFormulas(problem).some(({ uses }) => uses & Uses.time);

/** The box, or one of its sides, over the whole run. */
export function rangesOf({ domain, end }: Problem, side?: number): Ranges {
  const box = COORDINATES.map((_, axis): Interval => domain[axis] ?? [0, 0]);
  const place = side === undefined ? box : box.with(axisOfSide(side), hull(box[axisOfSide(side)][side & 1]));
  return [...place, [0, end]];
}

/** The twin whose boundary data stay at their values of t = 0. It keeps the source, so `exact` no longer solves it. */
export function freezeBoundary(problem: Problem): Problem {
  const species = problem.species.map((one) =>
    withConditions({ ...one, exact: undefined }, (side) => ({
      ...side,
      g: one.isVelocity ? ZERO : replace(side.g, TIME, 0),
    })),
  );
  return { ...problem, species };
}

/** Whether the part of the box in which to solve reaches a side. */
export const isReached = ({ region }: Problem, side: number): boolean => region?.reaches[side] ?? true;
