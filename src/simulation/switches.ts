import { replace, sub } from "../formula/algebra.ts";
import { evaluator } from "../formula/evaluate.ts";
import { COORDINATES, type Expr, nodesOf, TIME, Uses } from "../formula/expression.ts";
import { boundsOf, type Interval } from "../formula/interval.ts";
import { withValues } from "../scenario/declarations.ts";
import { drivingFormulas, type Problem } from "../scenario/problem.ts";
import { twoSided } from "../space/jumps.ts";
import { nodeCoordinate } from "./fields.ts";

/** Roots are bracketed to this fraction of their time. */
const RESOLUTION = 2 ** -44;
/** Bisections from one root to the next. A formula that takes more is all round-off. */
const BUDGET = 50_000;
/** Beyond this many, kinks and middles are an oscillation, which the steps follow anyway. */
const MAX_SMOOTH_SWITCHES = 2000;
const MAX_LANDMARKS = 300;

/** A time around which the forcing may change abruptly, bracketed to round-off. */
export interface Switch {
  before: number;
  after: number;
  /** A jump, as opposed to a kink or the middle of a smooth pulse. */
  isJump: boolean;
}

/** Where this is zero, `expr` jumps, has a kink, or may be at the middle of a narrow pulse or ramp. */
export function trigger({ op, name, args }: Expr): Expr | undefined {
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

/** The brackets in which `expr` > 0 changes, in order. Interval bounds rule out the rest, however short a pulse is. */
export function* signChanges(expr: Expr, from: number, to: number): Generator<Interval> {
  const [valueAt, bound] = [evaluator(expr), boundsOf(expr)];
  const isPositive = (t: number): boolean => valueAt(() => t) > 0;
  const size = Math.max(-from, to);
  const stack: Interval[] = [[from, to]];
  for (let spent = 0, span = stack.pop(); span && spent < BUDGET; spent++, span = stack.pop()) {
    const [a, b] = span;
    const changes = isPositive(a) !== isPositive(b);
    const [low, high] = changes ? [0, 1] : bound(() => [a, b]);
    if (low > 0 || high <= 0) continue;
    if (b - a > RESOLUTION * Math.max(-a, b, RESOLUTION * size)) stack.push([(a + b) / 2, b], [a, (a + b) / 2]);
    else if (changes) {
      spent = 0;
      yield span;
    }
  }
}

/** The times in [from, to] that a variable step must not pass over, in order. Each is found when it is asked for. */
export function* switchesOf(
  problem: Problem,
  from: number,
  to: number,
  cells?: readonly number[],
): Generator<Switch, undefined> {
  const triggers = new Map<Expr, boolean>();
  const formulas = drivingFormulas(problem).map((formula) =>
    twoSided(problem, withValues(formula, problem.parameters)),
  );
  for (const expr of nodesOf(formulas)) {
    const argument = trigger(expr);
    if (!argument || argument === TIME || !(argument.uses & Uses.time) || argument.uses & Uses.state) continue;
    for (const one of atLandmarks(argument, problem, expr.name === "H" ? cells : undefined))
      triggers.set(one, triggers.get(one) || expr.name === "H");
  }
  const queues = [...triggers].map(([expr, isJump]) => {
    const roots = signChanges(expr, from, to);
    return { roots, isJump, left: isJump ? Infinity : MAX_SMOOTH_SWITCHES, head: roots.next().value as Interval };
  });
  let pending: Switch | undefined;
  for (let live = queues.filter(({ head }) => head); live.length; live = live.filter(({ head }) => head)) {
    const queue = live.reduce((a, b) => (b.head[0] < a.head[0] ? b : a));
    const [before, after] = queue.head;
    queue.head = --queue.left ? queue.roots.next().value : undefined;
    if (pending && before > pending.after * (1 + 64 * RESOLUTION)) {
      yield pending;
      pending = undefined;
    }
    pending = {
      before: pending?.before ?? before,
      after: Math.max(after, pending?.after ?? after),
      isJump: queue.isJump || !!pending?.isJump,
    };
  }
  if (pending) yield pending;
}
