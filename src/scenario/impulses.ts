import { add, call, div, dot, mul, neg, sub, substitute } from "../formula/algebra.ts";
import { breaksOf } from "../formula/breaks.ts";
import { differentiate, differentiateAlong, orderIn } from "../formula/derivative.ts";
import { type Axis, COORDINATES, type Expr, nodesOf, rateName, Uses, ZERO } from "../formula/expression.ts";
import { within } from "../formula/interval.ts";
import { pointValues } from "../formula/peaks.ts";
import { axisOfSide, type Condition, EDGE_NORMAL, outward } from "./condition.ts";
import type { Equation } from "./equations.ts";
import { ScenarioError } from "./error.ts";
import { atTime, type Ground, largest, type Place, placesIn, placesOn, probe } from "./probes.ts";
import type { Setting } from "./problemSetting.ts";
import { type Shape, searchPositive } from "./region.ts";
import { SIDE_NAMES } from "./types.ts";

const [SAMPLES, HALVINGS] = [256, 40];
/** A jump below this share of the data does no harm. */
const SLIGHT = 1e-3;

const timesOf = ({ start, stop }: Pick<Ground, "start" | "stop">): number[] =>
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

/** Where a condition holds. */
interface Wall {
  name: string;
  places: Place[];
  /** Places within the body, which give the initial values a size. */
  inside: Place[];
  /** The outward slope of a formula. */
  slopeOf(formula: Expr): Expr;
  /** The axis across it, if it has one. */
  axis?: Axis;
}

function sideWall(ground: Ground, side: number): Wall {
  const axis = axisOfSide(side);
  return {
    name: SIDE_NAMES[side],
    axis,
    places: placesOn(ground, side),
    inside: timesOf(ground).map((_, k) => placesIn(ground)[1].with(axis, within(ground.domain[axis], k / SAMPLES))),
    slopeOf: (formula) => mul(outward(side), differentiate(formula, COORDINATES[axis])),
  };
}

/** Points of an edge, where rays from a point inside first leave the region. */
function edgeWall(ground: Ground, { level }: Shape, normal: readonly Expr[]): Wall {
  const [valueAt, found] = [pointValues(level), searchPositive(level, ground.domain, SAMPLES)];
  const centre = typeof found === "string" ? [] : found;
  const ends = ground.domain.flatMap((_, axis) => [0, 1].flatMap((end) => placesOn(ground, 2 * axis + end)));
  const rays = (centre.length ? ends : []).map((end) => {
    const at = (share: number): Place =>
      end.map((x, k) => (k < centre.length ? centre[k] + share * (x - centre[k]) : x));
    const [[share] = []] = crossings((one) => Number(valueAt(at(one)) > 0), timesOf({ start: 0, stop: 1 }));
    return { at, share };
  });
  const met = rays.filter(({ share }) => share !== undefined);
  return {
    name: "edge",
    places: met.map(({ at, share }) => at(share)),
    inside: met.flatMap(({ at, share }) => [0, 0.3, 0.6, 0.9].map((part) => at(part * share))),
    slopeOf: (formula) => differentiateAlong(formula, (leaf) => normal[COORDINATES.indexOf(leaf)]),
  };
}

/** When the data of a condition first jump: away from the initial values, or by a switch. */
function firstJump({ kind, k, g, extra }: Condition, initial: Expr, wall: Wall, setting: Setting): number | undefined {
  const [times, { places }, data] = [timesOf(setting), wall, probe(g, setting)];
  const size = largest(places.flatMap((place) => times.map((time) => data(atTime(place, time)))));
  if (extra === ZERO) {
    const held = kind === "dirichlet" ? initial : add(mul(k, initial), wall.slopeOf(initial));
    const atStart = (formula: Expr, where: Place[]): number =>
      largest(
        where
          .map((place) => atTime(place, setting.start))
          .map(probe(formula, setting))
          .filter(Number.isFinite),
      );
    if (atStart(sub(held, g), places) > SLIGHT * Math.max(size, atStart(held, wall.inside))) return setting.start;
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
  { name, initial, sides, edge }: { name: string; initial: Expr; sides: Condition[]; edge?: Condition },
  equations: readonly Equation[],
  setting: Setting,
  region?: Shape,
): void {
  const velocity = rateName(name);
  const orderAlong = (axis?: Axis): number => Math.max(...equations.map(({ rate }) => orderIn(rate, velocity, axis)));
  if (orderAlong() === 0) return;
  const walls = sides.flatMap((condition, side) =>
    region?.reaches[side] === false ? [] : [{ condition, wall: sideWall(setting, side) }],
  );
  if (region && edge) {
    const slopes = COORDINATES.map((x) => neg(differentiate(region.level, x)));
    const normal = slopes.map((slope) => div(slope, call("sqrt", dot(slopes, slopes))));
    const g = substitute(edge.g, (part) => normal[EDGE_NORMAL.indexOf(part)]);
    walls.push({ condition: { ...edge, g }, wall: edgeWall(setting, region, normal) });
  }
  for (const { condition, wall } of walls) {
    const least = condition.kind === "flux" ? 2 : 1;
    if (condition.kind === "periodic" || condition.closes || orderAlong(wall.axis) < least) continue;
    const time = firstJump(condition, initial, wall, setting);
    if (time === undefined) continue;
    const when = time === setting.start ? "from the initial values" : `at t = ${Number(time.toPrecision(4))}`;
    throw new ScenarioError(
      `problem.boundary.${name}.${wall.name}`,
      `These data jump ${when}, which makes ${velocity} infinite there, and an equation holds a derivative of ${velocity} in space. Let them rise over a short time, as min(1, 1000t) does.`,
    );
  }
}
