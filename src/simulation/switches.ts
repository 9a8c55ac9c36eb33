import { call, replace, sub } from "../formula/algebra.ts";
import { type Break, breaksOf } from "../formula/breaks.ts";
import { changesOf, isApart, kinksOf } from "../formula/changes.ts";
import { COORDINATES, type Expr, nodesOf, TIME, Uses } from "../formula/expression.ts";
import type { Interval } from "../formula/interval.ts";
import { tableOf } from "../formula/table.ts";
import { withValues } from "../scenario/declarations.ts";
import { drivingFormulas, type Problem } from "../scenario/problem.ts";
import { twoSided } from "../space/jumps.ts";
import { type Mesh, meshSize, nodesAlong } from "./fields.ts";

/** Beyond this many, kinks and middles are an oscillation, which the steps follow anyway. */
const MAX_SMOOTH_SWITCHES = 2000;
const MAX_LANDMARKS = 300;
/** A table with no more than these may be a pulse that travels. */
const FEW_KINKS = 8;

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
  return ["H", "abs", "tanh", "atan", "cosh", "sech", "erf", "erfc", "exp"].includes(name) ? args[0] : undefined;
}

/**
 * `expr` as a function of t alone: at every node if those are few, since a travelling pulse can hide between
 * them, and else at the ends and the middle of each axis that it depends on.
 */
function atLandmarks(expr: Expr, { axes, domain }: Problem, mesh?: Mesh): Expr[] {
  const along = axes.filter((axis) => expr.uses & (1 << axis));
  const isCoarse = mesh && meshSize({ cells: along.map((axis) => mesh.cells[axis]) }) <= MAX_LANDMARKS;
  const landmarks = isCoarse ? mesh : { cells: axes.map(() => 2), domain };
  return along.reduce(
    (found, axis) => {
      const places = [...nodesAlong(landmarks, axis)];
      return [...new Set(found.flatMap((one) => places.map((x) => replace(one, COORDINATES[axis], x))))];
    },
    [expr],
  );
}

/** The staircase of a jump, of a table's kinks, or of a smooth switch. */
interface Watched extends Break {
  /** How many of its changes are followed. */
  most: number;
}

function watchedIn(expr: Expr, problem: Problem, mesh?: Mesh): Watched[] {
  const argument = trigger(expr);
  if (argument === TIME) return [];
  const isSmooth = argument && expr.name !== "H";
  const breaks = isSmooth ? [{ piece: call("H", argument), isJump: false }] : breaksOf(expr);
  return breaks.flatMap(({ piece, isJump }) => {
    if (!(piece.uses & Uses.time) || piece.uses & Uses.state) return [];
    const isSharp = piece.op === "lookup" ? tableOf(piece.args[0]).axes[0].length <= FEW_KINKS : isJump;
    const most = isSmooth ? MAX_SMOOTH_SWITCHES : Infinity;
    return atLandmarks(piece, problem, isSharp ? mesh : undefined).map((one) => ({ piece: one, isJump, most }));
  });
}

/** A step can end right on a table's kink, while a jump has two sides. */
function* bracketsOf({ piece, isJump }: Break, from: number, to: number): Generator<Interval, undefined> {
  if (isJump || piece.op !== "lookup") yield* changesOf(piece, from, to);
  else for (const time of kinksOf(piece, from, to)) yield [time, time];
}

/** The times in [from, to] that a variable step must not pass over, in order. Each is found when it is asked for. */
export function* switchesOf(problem: Problem, from: number, to: number, mesh?: Mesh): Generator<Switch, undefined> {
  const watched = new Map<Expr, Watched>();
  const formulas = drivingFormulas(problem).map((formula) =>
    twoSided(problem, withValues(formula, problem.parameters)),
  );
  for (const one of nodesOf(formulas).flatMap((expr) => watchedIn(expr, problem, mesh)))
    if (!watched.get(one.piece)?.isJump) watched.set(one.piece, one);
  const queues = [...watched.values()].map((one) => {
    const roots = bracketsOf(one, from, to);
    return { roots, isJump: one.isJump, left: one.most, head: roots.next().value as Interval };
  });
  let pending: Switch | undefined;
  for (let live = queues.filter(({ head }) => head); live.length; live = live.filter(({ head }) => head)) {
    const queue = live.reduce((a, b) => (b.head[0] < a.head[0] ? b : a));
    const [before, after] = queue.head;
    queue.head = (--queue.left ? queue.roots.next().value : undefined) as Interval;
    if (pending && isApart(pending.after, before)) {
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
