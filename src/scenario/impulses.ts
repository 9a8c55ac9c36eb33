import { add, mul, sub } from "../formula/algebra.ts";
import { breaksOf } from "../formula/breaks.ts";
import { differentiate, orderOf } from "../formula/derivative.ts";
import { COORDINATES, type Expr, nodesOf, rateName, Uses, ZERO } from "../formula/expression.ts";
import { axisOfSide, type Condition, outward } from "./condition.ts";
import type { Equation } from "./equations.ts";
import { ScenarioError } from "./error.ts";
import { atTime, largest, type Place, placesIn, placesOn, probe } from "./probes.ts";
import type { Setting } from "./setting.ts";
import { SIDE_NAMES } from "./types.ts";

const [SAMPLES, HALVINGS] = [256, 40];
/** A jump below this share of the data does no harm. */
const SLIGHT = 1e-3;

const timesOf = ({ start, stop }: Setting): number[] =>
  Array.from({ length: SAMPLES + 1 }, (_, k) => start + ((stop - start) * k) / SAMPLES);

/** Short spans of time in which `piece` changes its value. */
function crossings(piece: (time: number) => number, times: readonly number[]): number[][] {
  return times.slice(1).flatMap((next, k) => {
    let [before, after] = [times[k], next];
    const was = piece(before);
    if (piece(after) === was) return [];
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (before + after) / 2;
      if (piece(middle) === was) before = middle;
      else after = middle;
    }
    return [[before, after]];
  });
}

/** When the data of a condition first jump: away from the initial values, or by a switch. */
function firstJump(
  { kind, k, g, extra }: Condition,
  initial: Expr,
  side: number,
  setting: Setting,
): number | undefined {
  const [times, places, data] = [timesOf(setting), placesOn(setting, side), probe(g, setting)];
  const size = largest(places.flatMap((place) => times.map((time) => data(atTime(place, time)))));
  if (extra === ZERO) {
    const slope = mul(outward(side), differentiate(initial, COORDINATES[axisOfSide(side)]));
    const held = kind === "dirichlet" ? initial : add(mul(k, initial), slope);
    const atStart = (formula: Expr, where: Place[]): number =>
      largest(where.map((place) => atTime(place, setting.start)).map(probe(formula, setting)));
    const line = times.map((_, k) => {
      const [low, high] = setting.domain[axisOfSide(side)];
      return placesIn(setting)[1].with(axisOfSide(side), low + ((high - low) * k) / SAMPLES);
    });
    if (atStart(sub(held, g), places) > SLIGHT * Math.max(size, atStart(held, line))) return setting.start;
  }
  const switches = nodesOf([g])
    .flatMap(breaksOf)
    .filter(({ piece, isJump }) => isJump && piece.uses & Uses.time);
  const jumps = switches.flatMap(({ piece }) => {
    const test = probe(piece, setting);
    return places.flatMap((place) =>
      crossings((time) => test(atTime(place, time)), times).filter(
        ([before, after]) => Math.abs(data(atTime(place, after)) - data(atTime(place, before))) > SLIGHT * size,
      ),
    );
  });
  return jumps[0]?.[0];
}

/** The data of u_t are the time derivative of those of u. A jump would be an impulse in them, which no step can see. */
export function checkNoImpulse(
  { name, initial, sides }: { name: string; initial: Expr; sides: Condition[] },
  equations: readonly Equation[],
  setting: Setting,
): void {
  const velocity = rateName(name);
  for (const [side, condition] of sides.entries()) {
    const order = Math.max(
      ...equations.map(({ rate }) => orderOf(rate, axisOfSide(side), (leaf) => leaf.name === velocity)),
    );
    if (condition.kind === "periodic" || condition.closes || order < (condition.kind === "flux" ? 2 : 1)) continue;
    const time = firstJump(condition, initial, side, setting);
    if (time === undefined) continue;
    const when = time === setting.start ? "from the initial values" : `at t = ${Number(time.toPrecision(4))}`;
    throw new ScenarioError(
      `problem.boundary.${name}.${SIDE_NAMES[side]}`,
      `These data jump ${when}, which makes ${velocity} infinite there, and an equation holds a derivative of ${velocity} in space. Let them rise over a short time, as min(1, 1000t) does.`,
    );
  }
}
