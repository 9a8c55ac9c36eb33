import { rebuild, replace, sub, substitute } from "../formula/algebra.ts";
import { applyDerivatives, differentiate, lower } from "../formula/derivative.ts";
import { AXIS_NAMES, type Axis, COORDINATES, type Expr, fold, nodesOf, TIME, ZERO } from "../formula/expression.ts";
import { withGates } from "../formula/gates.ts";
import { hull, type Interval } from "../formula/interval.ts";
import { parseEquationHead, parseFormula } from "../formula/parse.ts";
import type { Region } from "../formula/peaks.ts";
import { axisOfSide, type Condition, readCondition } from "./condition.ts";
import { type Declarations, readConstant, readDeclarations, scopeOf, withValues } from "./declarations.ts";
import { inField, ScenarioError } from "./error.ts";
import { MAX_DERIVED_OPERATIONS } from "./limits.ts";
import { type ProblemSpec, SIDE_NAMES } from "./types.ts";

export interface Species {
  name: string;
  /** The right-hand side as it was typed, for typesetting. */
  typed: Expr;
  /** The same with lap, div and grad written as derivatives along axes. */
  rate: Expr;
  /** The manufactured source, or zero. */
  source: Expr;
  exact?: Expr;
  initial: Expr;
  /** In the order of SIDE_NAMES. */
  sides: Condition[];
}

/** A problem with all its formulas read and checked. */
export interface Problem {
  axes: Axis[];
  domain: Interval[];
  periodic: boolean[];
  parameters: ReadonlyMap<string, number>;
  species: Species[];
  end: number;
  doubts: NonNullable<Declarations["doubts"]>;
}

/** What is known of a problem before its formulas are read. */
interface Setting extends Declarations {
  domain: Interval[];
  end: number;
}

/** A run may go on past its end, and a species may take any value that is far from overflow. */
const [LENGTHS_PAST_END, LARGE] = [1000, 1e15];

const own = <T>(record: Record<string, T> | undefined, key: string): T | undefined =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;

function readDomain(spec: ProblemSpec, { axes, parameters }: Declarations): Interval[] {
  return axes.map((axis) => {
    const field = `problem.domain.${AXIS_NAMES[axis]}`;
    const [low, high] = (spec.domain[AXIS_NAMES[axis]] ?? []).map((end, k) =>
      readConstant(end, `${field}[${k}]`, parameters),
    );
    if (low < high && Number.isFinite(high - low)) return [low, high];
    throw new ScenarioError(field, `The low end, ${low}, must be below the high end, ${high}.`);
  });
}

function gatedIn({ domain, end, parameters }: Setting, formula: Expr): Expr {
  return withGates(formula, (leaf) => {
    if (leaf.op === "parameter") return hull(parameters.get(leaf.name) ?? 0);
    return leaf === TIME ? [0, LENGTHS_PAST_END * end] : (domain[COORDINATES.indexOf(leaf)] ?? [-LARGE, LARGE]);
  });
}

function readSides(spec: ProblemSpec, declarations: Setting, species: string, exact?: Expr): Condition[] {
  const given = own(spec.boundary, species) ?? {};
  const parent = `problem.boundary.${species}`;
  const count = 2 * declarations.axes.length;
  const extra = SIDE_NAMES.slice(count).find((name) => given[name] !== undefined);
  if (extra) throw new ScenarioError(`${parent}.${extra}`, `A ${count / 2}D domain has no ${extra} side.`);
  return SIDE_NAMES.slice(0, count).map((name, side) => {
    const key = given[name] === undefined ? "all" : name;
    const text = given[key];
    if (text === undefined)
      throw new ScenarioError(`${parent}.${name}`, `The ${name} side has no condition for ${species}.`);
    const position = declarations.domain[axisOfSide(side)][side & 1];
    const { kind, k, g } = readCondition(
      { text, field: `${parent}.${key}`, side, species, exact, position },
      declarations,
    );
    return { kind, k: gatedIn(declarations, k), g: gatedIn(declarations, g) };
  });
}

/** Exponents take their values here: the derivative of xⁿ has another form when n is 0 or 1. */
function lowered(typed: Expr, setting: Setting): Expr {
  const withExponents = fold<Expr>(typed, (expr, args) =>
    rebuild(expr, expr.op === "pow" ? args.with(1, withValues(args[1], setting.parameters)) : args),
  );
  return gatedIn(setting, lower(withExponents, setting.axes));
}

function readSpecies(spec: ProblemSpec, declarations: Setting, index: number): Species {
  const name = declarations.species[index];
  const readData = (key: "exact" | "initial"): Expr | undefined => {
    const text = own(spec[key], name);
    if (text === undefined) return undefined;
    const field = `problem.${key}.${name}`;
    const scope = scopeOf(declarations, key === "exact" ? "data" : key, undefined, field);
    const typed = inField(field, () => parseFormula(text, scope));
    return applyDerivatives(lowered(typed, declarations));
  };
  const [equation, field] = [spec.equations[index], `problem.equations[${index}]`];
  const typed = inField(field, () =>
    parseFormula(equation, scopeOf(declarations, "equation", name, field), parseEquationHead(equation).from),
  );
  const exact = readData("exact");
  const initial = readData("initial") ?? exact;
  if (!initial)
    throw new ScenarioError(`problem.initial.${name}`, `${name} needs an initial value or an exact solution.`);
  if (spec.manufactured && !exact) {
    throw new ScenarioError(`problem.exact.${name}`, `A manufactured source needs an exact solution for ${name}.`);
  }
  const sides = readSides(spec, declarations, name, exact);
  return { name, typed, rate: lowered(typed, declarations), source: ZERO, exact, initial, sides };
}

function readPeriodic(species: Species[], axis: Axis): boolean {
  const ends = species.flatMap(({ name, sides }) =>
    sides.flatMap(({ kind }, side) =>
      axisOfSide(side) === axis ? [{ name, side, periodic: kind === "periodic" }] : [],
    ),
  );
  const odd = ends.find((end) => !end.periodic);
  if (!odd) return true;
  if (!ends.some((end) => end.periodic)) return false;
  const reason = `The ${AXIS_NAMES[axis]} axis must be periodic on both sides and for all species, or not at all.`;
  throw new ScenarioError(`problem.boundary.${odd.name}.${SIDE_NAMES[odd.side]}`, reason);
}

/** u*_t minus the right-hand side at u*, without any source. Every species needs an exact solution. */
export function exactResidual(one: Species, all: readonly Species[]): Expr {
  const atExact = substitute(one.rate, (expr) =>
    expr.op === "species" ? all.find(({ name }) => name === expr.name)?.exact : undefined,
  );
  return sub(differentiate(one.exact ?? ZERO, TIME), applyDerivatives(atExact));
}

function checkSwelling({ name, exact, source, sides }: Species): void {
  const size = exact ? nodesOf([exact, source, ...sides.map(({ g }) => g)]).length : 0;
  if (size <= MAX_DERIVED_OPERATIONS) return;
  const [found, limit] = [size, MAX_DERIVED_OPERATIONS].map((count) => count.toLocaleString("en"));
  throw new ScenarioError(
    `problem.exact.${name}`,
    `The derivatives of this exact solution swell to ${found} operations; the limit is ${limit}. Use a simpler one.`,
  );
}

export function readProblem(spec: ProblemSpec): Problem {
  const declarations = readDeclarations(spec);
  const { axes, parameters } = declarations;
  for (const key of ["exact", "initial", "boundary"] as const) {
    const stranger = Object.keys(spec[key] ?? {}).find((name) => !declarations.species.includes(name));
    if (stranger === undefined) continue;
    const reason = `No equation declares "${stranger}". The species are ${declarations.species.join(", ")}.`;
    throw new ScenarioError(`problem.${key}.${stranger}`, reason);
  }
  const domain = readDomain(spec, declarations);
  const end = readConstant(spec.end, "problem.end", parameters);
  if (end <= 0) throw new ScenarioError("problem.end", `Time starts at 0, so the end must be above 0; it is ${end}.`);
  const doubts: Problem["doubts"] = [];
  const read = declarations.species.map((_, index) =>
    readSpecies(spec, { ...declarations, domain, end, doubts }, index),
  );
  const species = spec.manufactured ? read.map((one) => ({ ...one, source: exactResidual(one, read) })) : read;
  species.forEach(checkSwelling);
  return { axes, domain, periodic: axes.map((axis) => readPeriodic(species, axis)), parameters, species, end, doubts };
}

export const hasExactSolution = (problem: Problem): boolean => problem.species.every(({ exact }) => exact);

/** Every formula that f depends on. */
export const drivingFormulas = ({ species }: Problem): Expr[] =>
  species.flatMap(({ rate, source, sides }) => [rate, source, ...sides.flatMap(({ k, g }) => [k, g])]);

/** The box, or one of its sides, over the whole run. */
export function regionOf({ domain, end }: Problem, side?: number): Region {
  const box = COORDINATES.map((_, axis): Interval => domain[axis] ?? [0, 0]);
  const place = side === undefined ? box : box.with(axisOfSide(side), hull(box[axisOfSide(side)][side & 1]));
  return [...place, [0, end]];
}

/** The twin whose boundary data stay at their values of t = 0. It keeps the source, so `exact` no longer solves it. */
export function freezeBoundary(problem: Problem): Problem {
  const species = problem.species.map((one) => ({
    ...one,
    exact: undefined,
    sides: one.sides.map((side) => ({ ...side, g: replace(side.g, TIME, 0) })),
  }));
  return { ...problem, species };
}
