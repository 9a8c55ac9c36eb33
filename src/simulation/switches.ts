import { replace, sub } from "../formula/algebra.ts";
import { evaluator } from "../formula/evaluate.ts";
import { COORDINATES, type Expr, nodesOf, TIME, Uses } from "../formula/expression.ts";
import { bounds } from "../formula/interval.ts";
import { withValues } from "../scenario/declarations.ts";
import { drivingFormulas, type Problem } from "../scenario/problem.ts";
import { nodeCoordinate } from "./fields.ts";

/** Roots are bracketed to this fraction of their time. */
const RESOLUTION = 2 ** -44;
/** Bisections for each expression. A formula that switches more often is left to the error estimate. */
const BUDGET = 200_000;
const MAX_LANDMARKS = 300;

/** A time around which the forcing may change abruptly, bracketed to round-off. */
export interface Switch {
  before: number;
  after: number;
  /** A jump, as opposed to a kink or the middle of a smooth pulse. */
  isJump: boolean;
}

/** Where this is zero, `expr` jumps, has a kink, or may be at the middle of a narrow pulse or ramp. */
function trigger({ op, name, args }: Expr): Expr | undefined {
  if (op === "pow") return args[0];
  if (op !== "call") return undefined;
  if (name === "min" || name === "max") return sub(args[0], args[1]);
  return ["H", "abs", "tanh", "atan", "cosh", "exp"].includes(name) ? args[0] : undefined;
}

/**
 * `expr` as a function of t alone: at every node if those are few, since a travelling pulse can hide between
 * them, and else at the ends and the middle of each axis that it depends on.
 */
function atLandmarks(expr: Expr, { axes, domain }: Problem, cells: readonly number[] = []): Expr[] {
  const along = axes.filter((axis) => expr.uses & (1 << axis));
  const isCoarse = along.reduce<number>((count, axis) => count * (cells[axis] + 1), 1) <= MAX_LANDMARKS;
  return along.reduce(
    (found, axis) => {
      const parts = isCoarse ? cells[axis] : 2;
      const places = Array.from({ length: parts + 1 }, (_, index) =>
        nodeCoordinate({ cells: axes.map(() => parts), domain }, axis, index),
      );
      return [...new Set(found.flatMap((one) => places.map((x) => replace(one, COORDINATES[axis], x))))];
    },
    [expr],
  );
}

/** The brackets in which `expr` > 0 changes. Interval bounds rule out the rest, however short a pulse is. */
function signChanges(expr: Expr, from: number, to: number): [number, number][] {
  const valueAt = evaluator(expr);
  const isPositive = (t: number): boolean => valueAt(() => t) > 0;
  const found: [number, number][] = [];
  const stack: [number, number][] = [[from, to]];
  for (let spent = 0, span = stack.pop(); span && spent < BUDGET; spent++, span = stack.pop()) {
    const [a, b] = span;
    const [low, high] = bounds(expr, () => [a, b]);
    if (isPositive(a) === isPositive(b) && (low > 0 || high <= 0)) continue;
    if (b - a > RESOLUTION * Math.max(b, RESOLUTION * to)) stack.push([(a + b) / 2, b], [a, (a + b) / 2]);
    else if (isPositive(a) !== isPositive(b)) found.push([a, b]);
  }
  return found;
}

/** The times in [from, to] that a variable step must not pass over, in order. */
export function findSwitches(problem: Problem, from: number, to: number, cells?: readonly number[]): Switch[] {
  const triggers = new Map<Expr, boolean>();
  for (const expr of nodesOf(drivingFormulas(problem).map((formula) => withValues(formula, problem.parameters)))) {
    const argument = trigger(expr);
    if (!argument || argument === TIME || !(argument.uses & Uses.time) || argument.uses & Uses.state) continue;
    for (const one of atLandmarks(argument, problem, expr.name === "H" ? cells : undefined))
      triggers.set(one, triggers.get(one) || expr.name === "H");
  }
  const switches = [...triggers].flatMap(([expr, isJump]) =>
    signChanges(expr, from, to).map(([before, after]) => ({ before, after, isJump })),
  );
  return switches.sort((a, b) => a.before - b.before);
}
