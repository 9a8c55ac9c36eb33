import { orderIn } from "../../formula/derivative.ts";
import type { Expr } from "../../formula/expression.ts";
import { axisOfSide, isLevel } from "../../scenario/condition.ts";
import { isReached, type Problem, type Species } from "../../scenario/problem.ts";
import { SIDE_NAMES } from "../../scenario/types.ts";
import { about, listed } from "../../simulation/wording.ts";
import { hasOnlySlopes, systemsAlong, wavesOf } from "../../space/waves.ts";
import { sampler, samples } from "../sampling.ts";
import type { Case, Warning } from "./warning.ts";

// Species that form waves together share their conditions, so these are counted for all of them at once.

const SAMPLES = 8;

const OPEN_SIDE: Warning = {
  kind: "open-side",
  weight: "note",
  text: "Where all the species of a wave have their slopes given, the wave leaves the box. For a wall, keep the one condition that you mean, and write free for the rest.",
  remedies: [],
};

const namesOf = (members: readonly Species[]): string => listed(members.map(({ name }) => name));
const undetermined = (text: string): Warning[] => [{ kind: "side", text, remedies: [] }];

/** Waves of first order need a condition for each one that enters. */
function ofFirstOrder(problem: Problem, members: readonly Species[], side: number): Warning[] {
  const [axis, conditions] = [axisOfSide(side), members.map(({ sides }) => sides[side])];
  if (conditions.every(({ isCentre }) => isCentre))
    return undetermined(
      `Waves of ${namesOf(members)} need a condition at ${problem.names[axis]} = ${about(problem.domain[axis][side & 1], 6)}. Give the velocity the value 0 on the ${SIDE_NAMES[side]} side.`,
    );
  const waves = conditions.some(({ kind }) => kind === "flux") && wavesOf(problem, members, side);
  if (!waves) return [];
  const isInward = (speed: Expr): boolean =>
    samples(problem, SAMPLES, side)
      .map(sampler(problem, speed))
      .some((value) => value < 0);
  const [someEnter, allEnter] = [waves.slowest, waves.fastest].map(isInward);
  const free = members.filter(({ sides }) => sides[side].isFree);
  if (allEnter ? free.length > 0 : someEnter && free.length === members.length)
    return undetermined(
      `Waves of ${namesOf(members)} come in through the ${SIDE_NAMES[side]} side, and too few conditions say what enters. Give ${allEnter ? namesOf(free) : "one of them"} a value there.`,
    );
  const isOpen = someEnter && !allEnter && !free.length && hasOnlySlopes(members, side) && conditions.some(isLevel);
  return isOpen ? [OPEN_SIDE] : [];
}

/**
 * uₜ = −vₓₓ with vₜ = uₓₓ needs two conditions on a side. One on v's slope acts through u's flux, which a value for u takes
 * away, and which `no-flux` for u has set already.
 */
function idleSlope({ species }: Problem, one: Species, side: number): Warning[] {
  const { kind, closes, isFree } = one.sides[side];
  const curves = (reader: Species, of: Species): boolean => orderIn(reader.rate, of.name, axisOfSide(side)) > 1;
  if (kind !== "flux" || closes || curves(one, one)) return [];
  const readers = species.filter((reader) => curves(reader, one));
  const isIdle = isFree || readers.every(({ sides }) => sides[side].kind === "dirichlet" || sides[side].closes);
  const partner = isIdle && readers.find((reader) => curves(one, reader));
  if (!partner) return [];
  return undetermined(
    `${namesOf([partner, one])} need two conditions on the ${SIDE_NAMES[side]} side, and that of ${one.name} adds nothing, which leaves the solution undetermined. Give both a value there, or both a slope.`,
  );
}

export function unsuitableWaveSides({ problem }: Case): Warning[] {
  const sides = [...problem.species[0].sides.keys()].filter((side) => isReached(problem, side));
  const found = sides.flatMap((side) => [
    ...systemsAlong(problem, axisOfSide(side)).flatMap((members) => ofFirstOrder(problem, members, side)),
    ...problem.species.flatMap((one) => idleSlope(problem, one, side)),
  ]);
  // One of each kind says enough, since the same condition often stands on every side.
  return found.filter((one, k) => found.findIndex(({ kind }) => kind === one.kind) === k);
}
