import { add, div, mul, sub, substitute, sum } from "../formula/algebra.ts";
import { applyDerivatives, differentiate, inTime, orderIn, orderOf } from "../formula/derivative.ts";
import { type Axis, COORDINATES, contains, type Expr, ONE, rateName, ZERO } from "../formula/expression.ts";
import { fluxAlong, mapTransport } from "../formula/fluxes.ts";
import { axisOfSide, type Condition } from "./condition.ts";
import { type Equation, namesOf } from "./equations.ts";
import { largest, placesIn, placesOn, probe } from "./probes.ts";
import type { Setting } from "./problemSetting.ts";

/** What was written on one side, for each equation. */
export interface Wall {
  setting: Setting;
  side: number;
  /** The wall is the edge of a region, and `side` only names an axis that crosses it. */
  isEdge?: boolean;
  written: readonly { equation: Equation; condition: Condition }[];
}

/** A term `factor`·∂F of a rate. */
interface Transport {
  axis: Axis;
  F: Expr;
  factor: Expr;
}

const ROUNDING = 1e-9;

function transportsIn(rate: Expr): Transport[] {
  const derivatives = new Set<Expr>();
  const factorOf = (wanted?: Expr): Expr =>
    mapTransport(
      rate,
      (derivative) => {
        derivatives.add(derivative);
        return derivative === wanted ? ONE : ZERO;
      },
      () => ZERO,
    );
  factorOf();
  return [...derivatives].map((one) => ({ axis: one.value as Axis, F: one.args[0], factor: factorOf(one) }));
}

/** Puts for each species some field that varies along every axis. */
function atSomeState(formula: Expr, { setting, written }: Wall): Expr {
  const names = namesOf(written.map(({ equation }) => equation));
  const fieldOf = (s: number): Expr =>
    add(
      0.3 + 0.03 * s,
      sum(setting.domain.map(([low, high], axis) => div(sub(COORDINATES[axis], low), (7 + axis + s) * (high - low)))),
    );
  return applyDerivatives(
    substitute(formula, ({ op, name }) => (op === "species" ? fieldOf(names.indexOf(name)) : undefined)),
  );
}

/** Whether a term carries nothing across the side anyway, as a flow along a wall does. */
function vanishes({ F, factor }: Transport, wall: Wall): boolean {
  const { setting, side, written } = wall;
  const flux = mul(factor, F);
  const given = substitute(flux, (part) => {
    if (part.op === "derivative") return part;
    const found = written.find(({ equation: { species } }) => [species, rateName(species)].includes(part.name));
    if (part.op !== "species" || found?.condition.kind !== "dirichlet") return undefined;
    return part.name === found.equation.species ? found.condition.g : inTime(found.condition.g);
  });
  const [onSide, inside] = [given, flux].map((formula) => probe(atSomeState(formula, wall), setting));
  return largest(placesOn(setting, side).map(onSide)) <= ROUNDING * largest(placesIn(setting).map(inside));
}

/** Whether Σ factor·∂F over these terms is `weight` times a divergence, next to the side. */
function isDivergence(terms: readonly Transport[], weight: Expr, wall: Wall): boolean {
  const { setting, side } = wall;
  const w = atSomeState(weight, wall);
  const parts = terms
    .flatMap(({ axis, factor }) => {
      const [c, x] = [atSomeState(factor, wall), COORDINATES[axis]];
      return [mul(w, differentiate(c, x)), mul(mul(-1, c), differentiate(w, x))];
    })
    .map((part) => probe(part, setting));
  const [low, high] = setting.domain[axisOfSide(side)];
  // Just inside, since a factor may be infinite on the side itself.
  const across = side & 1 ? high - (high - low) / 1024 : low + (high - low) / 1024;
  return placesIn(setting).every((place) => {
    const values = parts.map((part) => part(place.with(axisOfSide(side), across)));
    return Math.abs(values.reduce((total, value) => total + value)) <= ROUNDING * largest(values);
  });
}

/** In hₜ = −uₓ and uₜ = −hₓ, each species is the other's flux, and a wall can stop only one. */
function rivalOf({ species, rate }: Equation, { side, written }: Wall): string | undefined {
  const axis = axisOfSide(side);
  const isCarriedBy = (carried: Expr, own: string, other: string): boolean => {
    const holds = (wanted: string): boolean =>
      contains(fluxAlong(carried, axis), ({ op, name }) => op === "species" && name === wanted);
    return orderOf(carried, axis) === 1 && own !== other && holds(other);
  };
  return written.find(
    ({ equation: other, condition }) =>
      condition.closes && isCarriedBy(rate, species, other.species) && isCarriedBy(other.rate, other.species, species),
  )?.equation.species;
}

/** In uₜ = vₓₓₓ and vₜ = uₓₓₓ, short waves run both ways, and a side must be level for those of one way only. */
function dispersivePartnerOf(one: Equation, { side, written }: Wall): string | undefined {
  const axis = axisOfSide(side);
  const isDispersedBy = ({ species, rate }: Equation, other: Equation): boolean =>
    orderIn(rate, other.species, axis) === 3 && orderIn(rate, species, axis) < 3;
  return written.find(({ equation: other }) => isDispersedBy(one, other) && isDispersedBy(other, one))?.equation
    .species;
}

/** Why `no-flux` has no one meaning for an equation on this side, if it has none. */
export function whyNoFluxIsUnclear(equation: Equation, wall: Wall): string | undefined {
  const { species, rate } = equation;
  const axis = axisOfSide(wall.side);
  const x = wall.setting.names[axis];
  const isOwn = ({ op, name }: Expr): boolean => op === "species" && [species, rateName(species)].includes(name);
  const all = transportsIn(rate);
  const across = all.filter((term) => term.axis === axis);
  if (across.some(({ F, factor }) => isOwn(F) && contains(factor, isOwn)))
    return `no-flux needs to know the flux. Write the advection in conservation form, as in (${species}^2/2)_${x} for ${species} ${species}_${x}.`;
  const rival = rivalOf(equation, wall);
  if (rival)
    return `${species} and ${rival} carry each other, so no-flux can hold for only one of them. At a wall, keep it for what is conserved, and set the velocity to 0.`;
  const partner = dispersivePartnerOf(equation, wall);
  if (partner)
    return `no-flux is not supported where ${species} and ${partner} each hold the other’s third derivative. Use periodic sides, or write equations for the two waves that they combine into.`;

  const top = Math.max(...across.map(({ F }) => orderOf(F)));
  const weights = across.filter(({ F }) => orderOf(F) === top).map(({ factor }) => factor);
  const lower = across.filter((term) => orderOf(term.F) < top && (wall.isEdge || !vanishes(term, wall)));
  const level = `For an insulated side write ${species}_n = 0.`;
  const strain = lower.find(({ F }) => F.op === "species" && F.name.endsWith("_t") && !isOwn(F));
  if (strain)
    return `no-flux cannot tell whether ${strain.F.name} is part of the flux of ${species}. ${level} Otherwise write out the flux that is zero.`;
  // The uₓ/x of a pipe is no drift, though it looks like one.
  const isDrift = (term: Transport): boolean =>
    [[term], all.filter(({ F }) => F === term.F)].some((terms) =>
      weights.some((weight) => isDivergence(terms, weight, wall)),
    );
  if (lower.every(isDrift)) return undefined;
  return `no-flux needs to know the flux, and a lower derivative along ${x} has a factor that varies, so it may be a drift or not. Write the equation in conservation form, as in (${x} ${species}_${x})_${x}/${x} or (a ${species})_${x}.${top === 1 ? ` ${level}` : ""}`;
}
