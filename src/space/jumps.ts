import { add, call, mul, replace, select, sub, substitute, sum } from "../formula/algebra.ts";
import { isJump } from "../formula/breaks.ts";
import { type Axis, COORDINATES, contains, type Expr, fold, nodesOf, Uses } from "../formula/expression.ts";
import { isSum } from "../formula/kinds.ts";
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

export const isJumpInSpace = (expr: Expr): boolean =>
  isJump(expr) && (expr.uses & Uses.space) !== 0 && !(expr.uses & Uses.state);

const isStep = (expr: Expr): boolean => isJumpInSpace(expr) && expr.name === "H";

/** The mean of `term` over both sides of its jumps, along each axis of theirs. */
function meanOver(problem: Problem, term: Expr): Expr {
  const jumps = nodesOf([term], isJumpInSpace).filter(isJumpInSpace);
  const views = problem.axes
    .filter((axis) => nodesOf(jumps).includes(COORDINATES[axis]))
    .reduce(
      (seen, axis) =>
        besides(problem, axis).flatMap((place) =>
          seen.map((view) => view.map((jump) => replace(jump, COORDINATES[axis], place))),
        ),
      [jumps],
    );
  return mul(1 / views.length, sum(views.map((view) => substitute(term, (part) => view[jumps.indexOf(part)]))));
}

/** What a part of a formula holds. */
interface Content {
  /** Nothing but steps H and numbers, in sums and products. */
  isSteps: boolean;
  hasJump: boolean;
  /** A jump that is neither a step H nor inside one. */
  hasOtherJump: boolean;
  hasDerivative: boolean;
}

/**
 * The parts that are averaged as a whole. The mean of a step is a value like any other, but that of an angle or a remainder
 * is not: cos(atan2(y, x)) has no jump at all. So for those, only sums and factors without a jump stay outside.
 */
function averagedParts(root: Expr): Set<Expr> {
  const parts = new Set<Expr>();
  fold<Content>(root, (expr, args) => {
    const some = (key: keyof Content): boolean => args.some((content) => content[key]);
    const combines = (isSum(expr) || expr.op === "mul") && args.every(({ isSteps }) => isSteps);
    const content = {
      isSteps: expr.op === "number" || isStep(expr) || combines,
      hasJump: isJumpInSpace(expr) || some("hasJump"),
      hasOtherJump: !isStep(expr) && (isJumpInSpace(expr) || some("hasOtherJump")),
      hasDerivative: expr.op === "derivative" || expr.op === "normal" || some("hasDerivative"),
    };
    const isProduct = expr.op === "mul" && args.every(({ hasJump }) => hasJump);
    const isLinear = isSum(expr) || (expr.op === "mul" && !isProduct) || (expr.op === "div" && !args[1].hasJump);
    const isWhole = content.isSteps || (content.hasOtherJump && !content.hasDerivative);
    if (isJumpInSpace(expr) || (isWhole && content.hasJump && !isLinear)) parts.add(expr);
    return content;
  });
  return parts;
}

/** Gives a jump in space that falls on a node the mean of both its sides, and on a side of the box the inside value. */
export function twoSided(problem: Problem, root: Expr): Expr {
  if (!contains(root, isJumpInSpace)) return root;
  const parts = averagedParts(root);
  return substitute(root, (expr) => (parts.has(expr) ? meanOver(problem, expr) : undefined));
}
