import { isJump } from "./breaks.ts";
import { differentiateAlong } from "./derivative.ts";
import { evaluator } from "./evaluate.ts";
import { contains, type Expr, ONE } from "./expression.ts";
import { boundsOf, type Interval } from "./interval.ts";
import { tableOf } from "./table.ts";

/** Changes are bracketed to this fraction of their place. */
const RESOLUTION = 2 ** -44;
/** Bisections from one change to the next. A formula that takes more is all round-off. */
const BUDGET = 50_000;
/** So is one that changes this often with no room in between. */
const MAX_CHATTER = 10_000;

/** Whether round-off can tell the start of one bracket from the end of the one before. */
export const isApart = (end: number, start: number): boolean => start - end > 64 * RESOLUTION * Math.abs(end);

/**
 * The brackets in which `piece`, a staircase in one variable, changes its value, in order. Interval bounds rule out the
 * rest, however short a pulse is.
 */
export function* changesOf(piece: Expr, from: number, to: number): Generator<Interval, undefined> {
  const [valueAt, bound] = [evaluator(piece), boundsOf(piece)];
  const size = Math.max(-from, to);
  const point = (place: number): [place: number, value: number] => [place, valueAt(() => place) + 0];
  const ahead = [point(to)];
  let [a, value] = point(from);
  for (let spent = 0, chatter = 0, last = -Infinity; ahead.length && spent < BUDGET && chatter < MAX_CHATTER; spent++) {
    const [b, next] = ahead[ahead.length - 1];
    const changes = !Object.is(value, next);
    const [low, high] = changes ? [0, 1] : bound(() => [a, b]);
    if (low !== high && b - a > RESOLUTION * Math.max(-a, b, RESOLUTION * size)) {
      ahead.push(point(a / 2 + b / 2));
      continue;
    }
    if (changes) {
      [spent, chatter, last] = [0, isApart(last, a) ? 0 : chatter + 1, b];
      yield [a, b];
    }
    ahead.pop();
    [a, value] = [b, next];
  }
}

/**
 * Where the argument of a table passes its kinks, given their `piece`. A shifted or scaled variable needs no search;
 * for any other argument, the search ends after `most`.
 */
export function* kinksOf(piece: Expr, from: number, to: number, most = Infinity): Generator<number, undefined> {
  if (piece.op !== "lookup") return;
  const [counter, argument] = piece.args;
  const slope = differentiateAlong(argument, ({ op }) => (op === "variable" ? ONE : undefined));
  if (slope.op !== "number" || contains(argument, isJump)) {
    let left = most;
    for (const [, after] of changesOf(piece, from, to)) {
      yield after;
      if (--left === 0) break;
    }
    return;
  }
  const [[corners], offset] = [tableOf(counter).axes, evaluator(argument)(() => 0)];
  for (const corner of slope.value < 0 ? corners.toReversed() : corners) {
    const place = (corner - offset) / slope.value;
    if (place > from && place < to) yield place;
  }
}
