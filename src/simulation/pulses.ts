import { replace } from "../formula/algebra.ts";
import { withoutDerivatives } from "../formula/derivative.ts";
import { COORDINATES, TIME_AXIS, Uses } from "../formula/expression.ts";
import { hull, type RangeOf } from "../formula/interval.ts";
import { rangesIn } from "../formula/peaks.ts";
import { ANY_VALUE } from "../scenario/centre.ts";
import { axisOfSide, EDGE_NORMAL } from "../scenario/condition.ts";
import { withValues } from "../scenario/declarations.ts";
import { type Problem, rangesOf } from "../scenario/problem.ts";
import { lookout } from "./lookout.ts";

const MAX_SHORTENINGS = 50;

/** A function that shortens the step τ from t until no pulse in time, of any shape, hides inside it. */
export function pulseGuard(problem: Problem): (t: number, tau: number) => number {
  const formulas = problem.species.flatMap(({ rate, source, sides, edge }) => [
    withoutDerivatives(rate),
    source,
    ...(edge ? [edge.k, edge.g, withoutDerivatives(edge.extra)] : []),
    ...sides.flatMap(({ k, g, extra }, side) =>
      [k, g, withoutDerivatives(extra)].map((data) =>
        replace(data, COORDINATES[axisOfSide(side)], problem.domain[axisOfSide(side)][side & 1]),
      ),
    ),
  ]);
  const moving = formulas.map((one) => withValues(one, problem.parameters)).filter(({ uses }) => uses & Uses.time);
  const firstHidden = lookout(moving, ({ uses }) => (uses & Uses.time) !== 0);
  const ranges = rangesOf(problem);
  return (t, proposed) => {
    let tau = proposed;
    for (let count = 0, fraction = 0; fraction < 1 && count < MAX_SHORTENINGS; count++) {
      fraction = firstHidden((from, to) => {
        const inBox = rangesIn(ranges.with(TIME_AXIS, [t + from * tau, t + to * tau]));
        const rangeOf: RangeOf = (leaf) => (EDGE_NORMAL.includes(leaf) ? [-1, 1] : inBox(leaf));
        return (leaf) => (leaf.op === "species" ? hull(ANY_VALUE.value) : rangeOf(leaf));
      });
      tau *= fraction;
    }
    return tau;
  };
}
