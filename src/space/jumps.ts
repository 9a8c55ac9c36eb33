import { add, call, mul, select, sub, substitute, sum } from "../formula/algebra.ts";
import { type Axis, COORDINATES, contains, type Expr, Uses } from "../formula/expression.ts";
import type { Problem } from "../scenario/problem.ts";

/** Relative to the coordinates: well above their round-off. The axes differ, so that H(x − y) is seen from both sides. */
const NUDGES = [1, 1.6, 2.7].map((factor) => factor * 2 ** -44);

/** The coordinate just below and just above itself, but inside the box. */
function besides({ domain, periodic }: Problem, axis: Axis): Expr[] {
  const [low, high] = domain[axis];
  const nudge = NUDGES[axis] * Math.max(-low, high);
  const [below, above] = [sub(COORDINATES[axis], nudge), add(COORDINATES[axis], nudge)];
  return [select(sub(low, below), periodic[axis] ? high - nudge : above, below), call("min", above, high - nudge)];
}

export const isJumpInSpace = ({ op, name, uses }: Expr): boolean =>
  op === "call" && name === "H" && (uses & Uses.space) !== 0 && !(uses & Uses.state);

/** Gives a step in space that falls on a node the mean of both its sides, and on a side of the box the inside value. */
export function twoSided(problem: Problem, root: Expr): Expr {
  if (!contains(root, isJumpInSpace)) return root;
  return substitute(root, (expr) => {
    if (!isJumpInSpace(expr)) return undefined;
    const views = problem.axes
      .filter((axis) => contains(expr, (part) => part === COORDINATES[axis]))
      .reduce(
        (seen, axis) =>
          besides(problem, axis).flatMap((place) =>
            seen.map((one) => substitute(one, (part) => (part === COORDINATES[axis] ? place : undefined))),
          ),
        [expr],
      );
    return mul(1 / views.length, sum(views));
  });
}
