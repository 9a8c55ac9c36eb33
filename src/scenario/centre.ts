import { mul, rebuild, substitute, sum } from "../formula/algebra.ts";
import { withoutDerivatives } from "../formula/derivative.ts";
import { contains, type Expr, num, ONE, Uses, ZERO } from "../formula/expression.ts";
import { widthOf } from "../formula/interval.ts";
import { isDelta } from "../formula/kinds.ts";
import { mapTerms } from "../formula/linearPart.ts";
import { axisOfSide, outward } from "./condition.ts";
import { type Ground, type Place, placesOn, probe } from "./probes.ts";

// A centre is a side on which the factor of a derivative is infinite: the axis of a cylinder, the middle or a pole of a
// sphere. It is found from the formulas, so it does not matter whether `geometry` wrote them or a person did.

/** Of the axis: where a power of the distance from a side is read off. */
const NEAR = 2 ** -24;
/** Stands for every species. No formula is likely to be special there. */
export const ANY_VALUE = num(0.7319);

/** A formula as a function of the place, with some value for each species. */
export const probeAnyState = (formula: Expr, ground: Ground): ((place: Place) => number) =>
  probe(
    substitute(withoutDerivatives(formula), ({ op }) => (op === "species" ? ANY_VALUE : undefined)),
    ground,
  );

/** At some places of a side: the size of a formula on it, near it, and twice as far. */
function sizesNear(formula: Expr, side: number, ground: Ground): number[][] {
  const axis = axisOfSide(side);
  if (!(formula.uses & (1 << axis))) return [];
  const value = probeAnyState(formula, ground);
  return placesOn(ground, side).map((place) =>
    [0, NEAR, 2 * NEAR].map((share) =>
      Math.abs(value(place.with(axis, place[axis] - outward(side) * share * widthOf(ground.domain[axis])))),
    ),
  );
}

/** p, if `formula` is zero or infinite on a side and goes like the distance from it to the power p. Otherwise 0. */
export function powerAt(formula: Expr, side: number, ground: Ground): number {
  const powers = sizesNear(formula, side, ground).map(([on, near, further]) => {
    const power = Math.round(8 * Math.log2(further / near)) / 8;
    return Number.isFinite(power) && (power < 0 ? !(on < 1e6 * near) : !(on > 1e-6 * near)) ? power : 0;
  });
  return powers.find(Boolean) ?? 0;
}

/** Whether a formula has no value on a side, though it has one beside it, as r/r does. */
export const failsOn = (formula: Expr, side: number, ground: Ground): boolean =>
  sizesNear(formula, side, ground).some(([on, near]) => Number.isNaN(on) && Number.isFinite(near));

export const isSpread = (expr: Expr): boolean => contains(expr, (part) => part.op === "derivative" || isDelta(part));

/** A part of a formula that holds a derivative or a delta, and the factor that it has there. */
export interface Term {
  part: Expr;
  factor: Expr;
}

function termsIn(formula: Expr): Term[] {
  const parts = new Set<Expr>();
  const factorOf = (wanted?: Expr): Expr =>
    mapTerms(formula, isSpread, (part) => {
      if (isSpread(part)) parts.add(part);
      return part === wanted ? ONE : ZERO;
    });
  factorOf();
  return [...parts].map((part) => ({ part, factor: factorOf(part) }));
}

/** Puts what `change` makes of each term in its place, where it makes something. */
export function withTermsChanged(formula: Expr, change: (term: Term) => Expr | undefined): Expr {
  const changes = termsIn(formula).flatMap((term) => {
    const changed = change(term);
    return changed ? [[term.part, changed] as const] : [];
  });
  if (changes.length === 0) return formula;
  const rest = mapTerms(formula, isSpread, (part) => (changes.some(([old]) => old === part) ? ZERO : part));
  return sum([rest, ...changes.map(([, changed]) => changed)]);
}

const dividesBySpace = (formula: Expr): boolean =>
  contains(
    formula,
    ({ op, args }) => ((op === "div" ? args[1] : op === "pow" ? args[0] : ZERO).uses & Uses.space) !== 0,
  );

export const isSingular = ({ factor }: Term, side: number, ground: Ground): boolean =>
  powerAt(factor, side, ground) < 0;

export const isCentreOf = (rate: Expr, side: number, ground: Ground): boolean =>
  dividesBySpace(rate) && termsIn(rate).some((term) => !contains(term.part, isDelta) && isSingular(term, side, ground));

/** Whether a term is (1/w)·∂(wF) with a weight w that is zero on the side, as opposed to one such as uᵣ/r. */
export const isWeighted = ({ part }: Term, side: number, ground: Ground): boolean =>
  part.op === "derivative" && part.value === axisOfSide(side) && powerAt(part.args[0], side, ground) > 0;

const sidesOf = ({ domain }: Ground): number[] => domain.flatMap((_, axis) => [2 * axis, 2 * axis + 1]);

/** Leaves out the terms such as uᵣ/r, which look like a drift and are none. */
export const withoutCurvature = (rate: Expr, ground: Ground): Expr =>
  dividesBySpace(rate)
    ? withTermsChanged(rate, (term) =>
        sidesOf(ground).some(
          (side) =>
            term.part.op === "derivative" &&
            term.part.value === axisOfSide(side) &&
            isSingular(term, side, ground) &&
            !isWeighted(term, side, ground),
        )
          ? ZERO
          : undefined,
      )
    : rate;

/** Drops the factors that are infinite at a centre, for checks that would take them for poles. */
export const withoutPoles = (rate: Expr, ground: Ground): Expr =>
  dividesBySpace(rate)
    ? withTermsChanged(rate, (term) => {
        const part =
          term.part.op === "derivative" ? rebuild(term.part, [withoutPoles(term.part.args[0], ground)]) : term.part;
        if (sidesOf(ground).some((side) => isSingular(term, side, ground))) return part;
        return part === term.part ? undefined : mul(term.factor, part);
      })
    : rate;
