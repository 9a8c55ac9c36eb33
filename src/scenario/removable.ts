import { add, call, dot, mul, replace, select, sub, substitute, sum } from "../formula/algebra.ts";
import { COORDINATES, contains, type Expr, Uses, ZERO } from "../formula/expression.ts";
import { widthOf } from "../formula/interval.ts";
import { isRandom } from "../formula/kinds.ts";
import { mapTerms } from "../formula/linearPart.ts";
import { isSpread, probeAnyState } from "./centre.ts";
import { type Ground, largest, type Place, placesIn } from "./probes.ts";

/** Where some coordinates have these values. A limit is taken along the first. */
type Spot = readonly { axis: number; at: number }[];

/** A distance is 4⁻ᵏ of its axis. The search for the best k starts where neither curvature nor round-off is large. */
const [FEWEST, USUAL, MOST] = [3, 6, 22];
/** Of the formula's size: how closely two extrapolations must agree for there to be a limit. */
const SETTLED = 1e-5;
/** Of an axis: this near to a spot, a formula is mostly round-off. */
const BLUR = 2e-7;
/** The value at 0 of the parabola through those at 1, 2 and 3. */
const EXTRAPOLATION = [3, -3, 1];

/** The sides, and the planes and the points where coordinates are zero. */
function spotsOf(formula: Expr, { domain }: Ground): Spot[] {
  const axes = [...domain.keys()].filter((axis) => formula.uses & (1 << axis));
  const zeros = axes.filter((axis) => domain[axis][0] <= 0 && domain[axis][1] >= 0).map((axis) => ({ axis, at: 0 }));
  const planes = axes.flatMap((axis) => domain[axis].filter(Boolean).map((at) => [{ axis, at }]));
  return [...planes, ...zeros.map((zero) => [zero]), ...(zeros.length > 1 ? [zeros] : [])];
}

/** The limit of `formula` at a spot where it has no value, as the mean of those from each side that is in the box. */
function limitAt(formula: Expr, spot: Spot, ground: Ground): Expr | undefined {
  const inside = placesIn(ground);
  const places = inside.map((place) => spot.reduce((moved: Place, { axis, at }) => moved.with(axis, at), place));
  const value = probeAnyState(formula, ground);
  if (places.some((place) => Number.isFinite(value(place)))) return undefined;
  const [{ axis, at }] = spot;
  const range = ground.domain[axis];
  const signs = [1, -1].filter((sign) => at !== range[Number(sign > 0)]);
  const stations = (sign: number, k: number): number[] =>
    [1, 2, 3].map((n) => at + n * sign * 4 ** -k * widthOf(range));
  const extrapolated = (place: Place, sign: number, k: number): number =>
    stations(sign, k).reduce((total, x, n) => total + EXTRAPOLATION[n] * value(place.with(axis, x)), 0);
  const overAll = (f: (place: Place, sign: number) => number): number =>
    largest(places.flatMap((place) => signs.map((sign) => f(place, sign))));
  const change = (k: number): number =>
    overAll((place, sign) => extrapolated(place, sign, k) - extrapolated(place, sign, k + 1));
  let k = USUAL;
  const step = change(k + 1) < change(k) ? 1 : -1;
  while (k > FEWEST && k < MOST && change(k + step) < change(k)) k += step;
  const size = Math.max(
    largest(inside.map(value)),
    overAll((place, sign) => extrapolated(place, sign, k)),
  );
  if (!(change(k) <= SETTLED * size)) return undefined;
  const fromSide = (sign: number): Expr =>
    dot(
      EXTRAPOLATION,
      stations(sign, k).map((x) => replace(formula, COORDINATES[axis], x)),
    );
  return mul(1 / signs.length, sum(signs.map(fromSide)));
}

const mayFail = ({ op, name, args, uses }: Expr): boolean =>
  (op === "div" && (args[1].uses & Uses.space) !== 0) ||
  ((uses & Uses.space) !== 0 && (op === "pow" ? !(args[1].value > 0) : op === "call" && name.startsWith("log")));

function mended(part: Expr, ground: Ground): Expr {
  return spotsOf(part, ground).reduce((formula, spot) => {
    const limit = limitAt(formula, spot, ground);
    if (!limit) return formula;
    const distance = sum(spot.map(({ axis, at }) => call("abs", sub(COORDINATES[axis], at))));
    return select(sub(distance, BLUR * widthOf(ground.domain[spot[0].axis])), formula, limit);
  }, part);
}

/** Gives the parts without a derivative their limits where they are 0/0, as sin(r)/r is at r = 0. */
export function withLimits(formula: Expr, ground: Ground): Expr {
  if (!contains(formula, mayFail)) return formula;
  return substitute(formula, (part) => {
    if (!contains(part, mayFail)) return part;
    const isQuotient = part.op === "div" && mayFail(part);
    if (contains(part, isRandom) || (part.uses & Uses.state && !isQuotient)) return undefined;
    if (!isSpread(part)) {
      const whole = mended(part, ground);
      return whole === part && part.uses & Uses.state ? undefined : whole;
    }
    if (!isQuotient) return undefined;
    const [spread, plain] = [true, false].map((wanted) =>
      mapTerms(part, isSpread, (term) => (isSpread(term) === wanted ? term : ZERO)),
    );
    const limited = mended(plain, ground);
    return limited === plain ? undefined : add(withLimits(spread, ground), limited);
  });
}
