import { add, call, div, mul, neg, select, sub, sum } from "../formula/algebra.ts";
import { orderIn, orderOf } from "../formula/derivative.ts";
import { type Axis, contains, type Expr, ONE, speciesLeaf, ZERO } from "../formula/expression.ts";
import { axisOfSide, isLevel, outward } from "../scenario/condition.ts";
import { isReached, type Problem, type Species } from "../scenario/problem.ts";
import { coefficientOf, pureOrder } from "./coefficients.ts";

// Waves without diffusion, such as uₜ = vₓ with vₜ = uₓ. A side takes one condition for each wave that enters through it.

/** Species that are carried along an axis and do not diffuse. On a side they obey uₜ + N uₙ = …. */
export interface Waves {
  members: readonly Species[];
  N: Expr[][];
  /** Bounds on N's eigenvalues, the outward speeds. They are exact for one or two species. */
  slowest: Expr;
  fastest: Expr;
}

/** The species of first order along an axis, in groups that carry each other. */
function groupsAlong({ species }: Problem, axis: Axis): Species[][] {
  const ofFirstOrder = species.filter(
    (one) => orderOf(one.rate, axis) === 1 && species.every((other) => orderIn(other.rate, one.name, axis) < 2),
  );
  return ofFirstOrder.reduce<Species[][]>((found, one) => {
    const joins = (group: Species[]): boolean =>
      group.some((other) => orderIn(one.rate, other.name, axis) && orderIn(other.rate, one.name, axis));
    return [...found.filter((group) => !joins(group)), [...found.filter(joins).flat(), one]];
  }, []);
}

export const systemsAlong = (problem: Problem, axis: Axis): Species[][] =>
  groupsAlong(problem, axis).filter((group) => group.length > 1);

const holdsSlope = ({ species }: Problem, coefficient: Expr): boolean =>
  contains(coefficient, ({ op, name }) => op === "species" && species.every((one) => one.name !== name));

/** Nothing, if the speeds depend on slopes. */
export function wavesOf(problem: Problem, members: readonly Species[], side: number): Waves | undefined {
  const N = members.map((one) =>
    members.map(({ name }) => mul(-outward(side), coefficientOf(problem, one, pureOrder(axisOfSide(side), 1), name))),
  );
  if (N.flat().some((entry) => holdsSlope(problem, entry))) return undefined;
  // Samuelson's inequality, with the eigenvalues' mean and variance from the traces of N and N².
  const n = members.length;
  const mean = div(sum(N.map((row, r) => row[r])), n);
  const squares = div(sum(N.flatMap((row, r) => row.map((entry, c) => mul(entry, N[c][r])))), n);
  const spread = call("sqrt", call("max", mul(n - 1, sub(squares, mul(mean, mean))), 0));
  return { members, N, slowest: sub(mean, spread), fastest: add(mean, spread) };
}

/** Whether slopes are all that the conditions on a side give. A value or `no-flux` reaches the waves by itself. */
export const hasOnlySlopes = (members: readonly Species[], side: number): boolean =>
  members.some(({ sides }) => !sides[side].hasFreeSlope) &&
  members.every(({ sides: { [side]: one } }) => one.kind === "flux" && !one.closes && !one.isCentre);

/**
 * The waves of `owner`, if its stencil on a side would not feel their conditions. Alone, it does feel them through a bare
 * uₓ, and an upwind flux keeps it level anyway.
 */
export function wavesToSteer(problem: Problem, owner: Species, side: number, isUpwind: boolean): Waves | undefined {
  // Cut cells may lie on a side that the region does not reach, and nothing enters there.
  if (!isReached(problem, side)) return undefined;
  const [axis, u] = [axisOfSide(side), speciesLeaf(owner.name)];
  const members = groupsAlong(problem, axis).find((group) => group.includes(owner));
  if (!members || !hasOnlySlopes(members, side)) return undefined;
  const isOwnFlux = ({ op, value, args: [F] }: Expr): boolean =>
    op === "derivative" && value === axis && F !== u && contains(F, (leaf) => leaf === u);
  const feelsThem =
    members.length === 1 && (!contains(owner.rate, isOwnFlux) || (isUpwind && isLevel(owner.sides[side])));
  return feelsThem ? undefined : wavesOf(problem, members, side);
}

/**
 * Entering waves take their slopes from the conditions, and leaving ones from inside. So the rate of `owner` gains
 * −N⁻(given uₙ − one-sided uₙ), where N⁻ = min(N, 0), taken as a straight line between the bounds. This gives the factor of
 * each species whose slope is given. A lone one is weighted so that it sets the entering wave alone.
 */
export function enteringShares(waves: Waves, owner: Species, side: number): [of: Species, share: Expr][] {
  const { members, N } = waves;
  const [low, high] = [call("min", waves.slowest, 0), call("max", waves.fastest, 0)];
  const given = members.filter(({ sides }) => !sides[side].hasFreeSlope);
  return given.map((of) => {
    const [r, c] = [members.indexOf(owner), members.indexOf(of)];
    const width = sub(high, given.length === 1 ? N[c][c] : low);
    return [of, select(width, div(mul(neg(low), sub(r === c ? high : ZERO, N[r][c])), width), 0)];
  });
}

/**
 * For `no-flux` under uₜ = c uₓₓₓ: positive on the side toward which short waves run. The species is level on the other
 * side only. Here that would be a condition too many, and would feed them.
 */
export function exitOfShortWaves(problem: Problem, species: number, side: number): Expr | undefined {
  const [one, axis] = [problem.species[species], axisOfSide(side)];
  const { closes, hasFreeSlope } = one.sides[side];
  if (!closes || !hasFreeSlope || orderIn(one.rate, one.name, axis) !== 3) return undefined;
  const c = coefficientOf(problem, one, pureOrder(axis, 3));
  return holdsSlope(problem, c) ? ONE : mul(outward(side), c);
}
