import { add, div, mul, replace, sub, substitute } from "../formula/algebra.ts";
import { bySlopes, differentiate, inTime, orderIn, orderOf } from "../formula/derivative.ts";
import { type Axis, contains, type Expr, rateName, speciesLeaf, ZERO } from "../formula/expression.ts";
import { fluxAlong } from "../formula/fluxes.ts";
import { isCentreOf, powerAt, withoutCurvature } from "./centre.ts";
import {
  axisOfSide,
  type Condition,
  isNormal,
  keywordOf,
  LEVEL,
  normalOf,
  outward,
  readCondition,
  slopeOn,
  withSlope,
} from "./condition.ts";
import { withValues } from "./declarations.ts";
import { checkKnown, type Equation, namesOf } from "./equations.ts";
import { ScenarioError } from "./error.ts";
import { type Wall, whyNoFluxIsUnclear } from "./noFlux.ts";
import { own } from "./own.ts";
import { gatedIn, type Setting } from "./problemSetting.ts";
import { type ProblemSpec, SIDE_NAMES } from "./types.ts";

/** A condition as it was written for one species and side. */
export interface Written {
  equation: Equation;
  field: string;
  condition: Condition;
}

/** Whether a side has no area: by the geometry, or because the equations are written out for one. */
function centreKindOf(setting: Setting, equations: readonly Equation[], side: number): "given" | "written" | undefined {
  if (powerAt(setting.metric[axisOfSide(side)].weight, side, setting) > 0) return "given";
  return equations.some(({ rate }) => isCentreOf(rate, side, setting)) ? "written" : undefined;
}

interface Place {
  side: number;
  centre: ReturnType<typeof centreKindOf>;
}

function readWritten(spec: ProblemSpec, setting: Setting, equation: Equation, place: Place, exact?: Expr): Written {
  const [{ species }, { side, centre }] = [equation, place];
  const [given, parent, name] = [own(spec.boundary, species) ?? {}, `problem.boundary.${species}`, SIDE_NAMES[side]];
  const key = given[name] === undefined || (centre && !given[name].trim()) ? "all" : name;
  const [text, field] = [given[key], `${parent}.${key}`];
  const atCentre = { equation, field: `${parent}.${name}`, condition: { ...LEVEL, isCentre: true } };
  if (centre && key === "all" && (text === undefined || centre === "given")) return atCentre;
  if (text === undefined)
    throw new ScenarioError(`${parent}.${name}`, `The ${name} side has no condition for ${species}.`);
  const position = setting.domain[axisOfSide(side)][side & 1];
  const condition = readCondition({ text, field, side, species, exact, position }, setting);
  if (!centre || condition.kind === "dirichlet") return { equation, field, condition };
  const { kind, k, g, extra } = condition;
  const isLevel = keywordOf(text) || [k, g, extra].every((part) => withValues(part, setting.parameters) === ZERO);
  if (kind === "flux" && (isLevel || key === "all")) return atCentre;
  const x = setting.names[axisOfSide(side)];
  throw new ScenarioError(
    field,
    `At ${x} = ${position} the side has no area, so nothing can cross it. Leave its condition out, or write ${species}_${x} = 0. For a thin wire or a well, start ${x} at its radius.`,
  );
}

/** Conditions that hold each other's slopes are a linear system for them. */
export function withSlopesApart(written: Written[]): Written[] {
  const slopes = written.map(({ condition: { g, extra } }) => (contains(extra, isNormal) ? add(g, extra) : undefined));
  for (const [j, { equation }] of written.entries()) {
    const [normal, slope] = [normalOf(equation.species), slopes[j]];
    if (!slope) continue;
    const solved = div(replace(slope, normal, 0), sub(1, differentiate(slope, normal)));
    for (const [k, other] of slopes.entries()) slopes[k] = k === j ? solved : other && replace(other, normal, solved);
  }
  return written.map((one, k) => ({ ...one, condition: slopes[k] ? withSlope(slopes[k]) : one.condition }));
}

/** Whether a species' equation, or its derivative in any equation, is of order 3 or 4 along an axis. */
const isOfHighOrder = ({ species, rate }: Equation, all: readonly Equation[], axis: Axis): boolean =>
  orderOf(rate, axis) > 2 || all.some((other) => orderIn(other.rate, species, axis) > 2);

/** Whether a species' highest derivative across a wall is a third one, and stands in its own equation. */
function isDispersive({ species, rate }: Equation, { side, written }: Wall): boolean {
  const axis = axisOfSide(side);
  return (
    orderIn(rate, species, axis) === 3 && written.every(({ equation }) => orderIn(equation.rate, species, axis) < 4)
  );
}

/** At a centre, each term of an angle in Δ²u is infinite by itself. Only their sum has a limit. */
function checkAngles({ equation: { rate }, field }: Written, setting: Setting, side: number): void {
  const { axes, metric, names, domain } = setting;
  const angle = axes.find((axis) => powerAt(metric[axis].scale, side, setting) > 0 && orderOf(rate, axis) > 2);
  if (angle === undefined) return;
  const x = names[axisOfSide(side)];
  throw new ScenarioError(
    field,
    `A derivative of order 3 or 4 along ${names[angle]} is not supported at ${x} = ${domain[axisOfSide(side)][side & 1]}. Keep ${x} away from there, or leave ${names[angle]} out.`,
  );
}

/** `no-flux`, for the flux of one equation. */
export function closed({ equation, field }: Written, wall: Wall, isHighOrder: boolean): Condition {
  const [{ species }, axis] = [equation, axisOfSide(wall.side)];
  const rate = withoutCurvature(equation.rate, wall.setting);
  const isOwn = ({ op, name }: Expr): boolean => op === "species" && [species, rateName(species)].includes(name);
  const doubt = whyNoFluxIsUnclear({ ...equation, rate }, wall);
  if (doubt) throw new ScenarioError(field, doubt);
  const closes = fluxAlong(rate, axis);
  // Order 3 takes three conditions, so only one of an axis' sides is level. The stencil finds which.
  if (isHighOrder) return { ...LEVEL, closes, hasFreeSlope: isDispersive(equation, wall) };
  const slopeOf = (leaf: Expr): Expr | undefined => (isOwn(leaf) ? undefined : normalOf(leaf.name));
  const whenLevel = substitute(closes, ({ op, value, args }) =>
    op === "derivative" && value === axis ? bySlopes(args[0], axis, slopeOf) : undefined,
  );
  return whenLevel === ZERO ? LEVEL : { ...LEVEL, closes, hasFreeSlope: true };
}

/** The condition on u_t is the time derivative of that on u. */
export function differentiated(
  { equation: { species, rate }, field, condition }: Written,
  axis: Axis | undefined,
  names: readonly string[],
): Condition {
  const { kind, k, g, extra, closes } = condition;
  if (kind === "periodic" || closes || condition.isFree || condition.isCentre) return condition;
  const moving = sub(inTime(extra), mul(inTime(k), speciesLeaf(species)));
  const isKnown =
    !contains(extra, isNormal) && !contains(moving, ({ op, name }) => op === "species" && !names.includes(name));
  if (isKnown) return { kind, k, g: inTime(g), extra: moving };
  if (orderIn(rate, rateName(species), axis) < 2) return { ...LEVEL, hasFreeSlope: true };
  throw new ScenarioError(
    field,
    `The equation needs the slope of ${rateName(species)} here, and this condition does not give it.`,
  );
}

/** The conditions of one side, for each of the species that the solver holds. */
function readSide(
  spec: ProblemSpec,
  setting: Setting,
  equations: Equation[],
  exacts: (Expr | undefined)[],
  side: number,
): Condition[] {
  const [axis, names] = [axisOfSide(side), namesOf(equations)];
  const place = { side, centre: centreKindOf(setting, equations, side) };
  const typed = withSlopesApart(equations.map((equation, s) => readWritten(spec, setting, equation, place, exacts[s])));
  const written = typed.map((one) => {
    const { equation, field, condition } = one;
    checkKnown(condition.extra, names, field);
    const isHighOrder = isOfHighOrder(equation, equations, axis);
    if (condition.isCentre && isHighOrder) checkAngles(one, setting, side);
    if (condition.isCentre) return isHighOrder ? { ...one, condition: { ...condition, closes: ZERO } } : one;
    if (condition.closes) return { ...one, condition: closed(one, { setting, side, written: typed }, isHighOrder) };
    if (!isHighOrder || condition.kind === "periodic") return one;
    throw new ScenarioError(
      field,
      `A derivative of order 3 or 4 along ${setting.names[axis]} needs "periodic" or "no-flux" on these sides. Other conditions are not supported there.`,
    );
  });
  const velocities = written.flatMap((one) => (one.equation.order === 2 ? [differentiated(one, axis, names)] : []));
  const withSlopes = (extra: Expr): Expr =>
    substitute(extra, (part) =>
      isNormal(part) ? mul(outward(side), slopeOn(side, speciesLeaf(part.name))) : undefined,
    );
  return [...written.map(({ condition }) => condition), ...velocities].map((condition) => ({
    ...condition,
    k: gatedIn(setting, condition.k),
    g: gatedIn(setting, condition.g),
    extra: withSlopes(gatedIn(setting, condition.extra)),
  }));
}

/** For each species that the solver holds, its conditions in the order of SIDE_NAMES. */
export function readSides(
  spec: ProblemSpec,
  setting: Setting,
  equations: Equation[],
  exacts: (Expr | undefined)[],
  reaches?: readonly boolean[],
): Condition[][] {
  const count = 2 * setting.axes.length;
  for (const { species } of equations) {
    const extra = SIDE_NAMES.slice(count).find((name) => own(spec.boundary, species)?.[name] !== undefined);
    if (!reaches && own(spec.boundary, species)?.edge !== undefined)
      throw new ScenarioError(`problem.boundary.${species}.edge`, "Only a problem with a region has an edge.");
    if (extra)
      throw new ScenarioError(`problem.boundary.${species}.${extra}`, `A ${count / 2}D domain has no ${extra} side.`);
  }
  const isPeriodic = (side: number): boolean =>
    equations.some(({ species }) => {
      const given = own(spec.boundary, species);
      return keywordOf(given?.[SIDE_NAMES[side]] ?? given?.all ?? "") === "periodic";
    });
  const bySide = SIDE_NAMES.slice(0, count).map((_, side) =>
    !reaches || reaches[side] || (reaches[side ^ 1] && isPeriodic(side))
      ? readSide(spec, setting, equations, exacts, side)
      : namesOf(equations).map(() => LEVEL),
  );
  return namesOf(equations).map((_, s) => bySide.map((conditions) => conditions[s]));
}
