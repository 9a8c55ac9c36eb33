import { call, replace, select, sub, substitute } from "../../formula/algebra.ts";
import { type Break, breaksOf } from "../../formula/breaks.ts";
import { changesOf, kinksOf } from "../../formula/changes.ts";
import { evaluator } from "../../formula/evaluate.ts";
import { type Expr, nodesOf, num, TIME_AXIS, Uses, VARIABLES } from "../../formula/expression.ts";
import { type Interval, widthOf, within } from "../../formula/interval.ts";
import { shareAt, spacingNear } from "../../lattice/nodes.ts";
import type { Condition } from "../../scenario/condition.ts";
import { withValues } from "../../scenario/declarations.ts";
import type { Problem } from "../../scenario/problem.ts";
import { meshOf } from "../../simulation/fields.ts";
import { about } from "../../simulation/wording.ts";
import { type Datum, dataOf } from "./data.ts";
import { valuesIn } from "./parts.ts";
import { advice, withCells } from "./remedies.ts";
import { type Case, cellsOf, type Warning, worstOf } from "./warning.ts";

const MAX_JUMPS_OF_A_STEP = 8;
/** In cells. */
const ON_NODE = 1e-6;
/** Of the way to the next jump or side: a jump that the grid moves further gives visible errors. */
const VISIBLE = 0.02;
/** A table's ramp stands for a jump if it is this much narrower than its axis, and than the stretches beside it. */
const [OF_AXIS, OF_NEIGHBOURS] = [0.01, 0.1];
const MAX_KINKS = 200;
/** Shares of the other variables' ranges. */
const PROBES = [0.03, 0.21, 0.43, 0.67, 0.97];

/** Where a given formula jumps along one axis, or in time. */
export interface Jump {
  axis: number;
  /** Its coordinate; and its width, if it is a steep ramp in a table. */
  place: number;
  width: number;
  /** The same two as shares of the nodes along its axis. */
  fraction: number;
  ramp: number;
  role: string;
  isInFlux?: boolean;
}

const isSamePlace = (a: Jump, b: Jump): boolean => a.axis === b.axis && Math.abs(a.fraction - b.fraction) < 1e-9;

/** Whether a whole formula jumps between two places along an axis. A triangle wave made of `mod` does not. */
function jumpsBetween(datum: Datum, axis: number, [before, after]: Interval): boolean {
  const { formula, ranges, part } = datum;
  const valueAt = valuesIn(datum, formula);
  const gap = 1e-9 * widthOf(ranges[axis]);
  const onPart = part?.samples.map(({ point, time }) =>
    ranges.map((range, k) => (widthOf(range) ? (point[k] ?? time) : range[0])),
  );
  return (onPart ?? PROBES.map((share) => ranges.map((range) => within(range, share)))).some((point) => {
    const [far, left, right] = [before - 100 * gap, before - gap, after + gap].map((x) => valueAt(point.with(axis, x)));
    return Math.abs(right - left) > Math.abs(left - far) + 1e-12 * Math.abs(left);
  });
}

/** A table cannot jump, so a layered wall is given with two points close together. */
function rampsOf(piece: Expr, range: Interval): Interval[] {
  const places = [range[0], ...kinksOf(piece, ...range, MAX_KINKS), range[1]];
  return places.slice(3).flatMap((next, k): Interval[] => {
    const [before, from, to] = places.slice(k, k + 3);
    const widest = Math.min(OF_AXIS * widthOf(range), OF_NEIGHBOURS * Math.min(from - before, next - to));
    return to - from < widest ? [[from, to]] : [];
  });
}

/** The jumps whose place is the same all across the box. */
export function jumpsOf({ problem, solver }: Case): Jump[] {
  const { clusters } = meshOf(problem, solver);
  return dataOf(problem).flatMap((datum) => {
    const { formula, ranges, role, isInFlux } = datum;
    const fixed = substitute(formula, (leaf) => {
      const range = ranges[VARIABLES.indexOf(leaf)];
      return range && widthOf(range) === 0 ? num(range[0]) : undefined;
    });
    return nodesOf([fixed]).flatMap((part) =>
      breaksOf(part).flatMap(({ piece, isJump }) => {
        const axis = VARIABLES.findIndex((variable) => variable.uses === piece.uses);
        // The edge takes its data at its own points, so no grid moves their jumps.
        if (axis < 0 || (datum.part?.isEdge && axis !== TIME_AXIS)) return [];
        const jumps: Jump[] = [];
        let tried = 0;
        for (const bracket of isJump ? changesOf(piece, ...ranges[axis]) : rampsOf(piece, ranges[axis])) {
          const [place, width] = [within(bracket, 0.5), isJump ? 0 : widthOf(bracket)];
          const [fraction, from, to] = [place, ...bracket].map((x) => shareAt({ domain: ranges, clusters }, axis, x));
          const jump = { axis, place, width, fraction, ramp: isJump ? 0 : to - from, role, isInFlux };
          if (Math.abs(fraction - 0.5) >= 0.5 - 1e-9 || jumps.some((known) => isSamePlace(known, jump))) continue;
          if ((part.name === "H" && !datum.part) || jumpsBetween(datum, axis, bracket)) jumps.push(jump);
          if (++tried === MAX_JUMPS_OF_A_STEP) break;
        }
        return jumps;
      }),
    );
  });
}

/** Where in its cell a jump lies, from 0 on a node up to 1. */
export function phaseOf({ fraction }: Jump, cells: number): number {
  const position = fraction * cells;
  return Math.abs(position - Math.round(position)) < ON_NODE ? 0 : position % 1;
}

/** In cells. A grid puts a jump in a flux on the nearest node, and any other halfway between two. */
function displacement(jump: Jump, cells: number): number {
  const phase = phaseOf(jump, cells);
  const moved = jump.isInFlux ? Math.min(phase, 1 - phase) : phase && Math.abs(phase - 0.5);
  // A node on a ramp takes a value in between, which makes up for a part of that.
  const rest = jump.ramp && !jump.isInFlux ? Math.min(phase, 1 - phase) * (1 / (jump.ramp * cells) - 1) : moved;
  return moved > ON_NODE && jump.ramp * cells < 1 ? Math.min(moved, rest) : 0;
}

/** The jumps in space that a grid moves, with how far in cells, the furthest first. */
export function movedJumps(given: Case): (Jump & { moved: number })[] {
  const cells = cellsOf(given);
  const jumps = jumpsOf(given).filter(({ axis }) => axis !== TIME_AXIS);
  return jumps
    .map((jump) => ({ ...jump, moved: displacement(jump, cells[jump.axis]) }))
    .sort((a, b) => b.moved - a.moved)
    .filter((jump, k, all) => jump.moved > 0 && all.findIndex((other) => isSamePlace(other, jump)) === k);
}

/** The problem with one jump moved along its axis by `distance`. */
export function withJumpMoved(problem: Problem, { axis, place, width }: Jump, distance: number): Problem {
  const x = VARIABLES[axis];
  const isThere = ({ piece, isJump }: Break): boolean => {
    if (!(isJump || width) || (piece.uses & ~Uses.parameter) !== x.uses) return false;
    const value = evaluator(withValues(piece, problem.parameters));
    const gap = 1e-9 * widthOf(problem.domain[axis]) + width;
    return value(() => place - gap) !== value(() => place + gap);
  };
  const near = select(sub(2 * Math.abs(distance), call("abs", sub(x, place))), sub(x, distance), x);
  const move = (formula: Expr): Expr =>
    substitute(formula, (part) => (breaksOf(part).some(isThere) ? replace(part, x, near) : undefined));
  const moveIn = (side: Condition): Condition => ({ ...side, k: move(side.k), g: move(side.g) });
  const species = problem.species.map((one) => ({
    ...one,
    rate: move(one.rate),
    initial: move(one.initial),
    sides: one.sides.map(moveIn),
    edge: one.edge && moveIn(one.edge),
  }));
  return { ...problem, species };
}

/** The jump that the grid moves furthest, if that is `least` of the way to the next jump or side. */
export function misplacedJumps(given: Case, least = VISIBLE): Warning[] {
  const cells = cellsOf(given);
  const jumps = jumpsOf(given).filter(({ axis }) => axis !== TIME_AXIS);
  const share = (jump: Jump): number => {
    const others = [0, 1, ...jumps.flatMap(({ axis, fraction }) => (axis === jump.axis ? [fraction] : []))];
    const room = Math.min(...others.map((other) => Math.abs(other - jump.fraction)).filter((gap) => gap > 1e-9));
    return displacement(jump, cells[jump.axis]) / cells[jump.axis] / room;
  };
  const worst = worstOf(jumps, share);
  if (!worst || !(share(worst) > least)) return [];
  const fitting = cells.map((n, axis) => {
    const own = jumps.filter((jump) => jump.axis === axis);
    const counts = Array.from({ length: Math.max(200, 3 * n) }, (_, k) => n + k);
    return worstOf(counts, (count) => -Math.max(0, ...own.map((jump) => displacement(jump, count))) / count) ?? n;
  });
  const remedies = withCells(given, fitting);
  const cell = spacingNear(meshOf(given.problem, given.solver), worst.axis, worst.place);
  const moved = displacement(worst, cells[worst.axis]) * cell;
  const text = `The jump at ${given.problem.names[worst.axis]} = ${about(worst.place, 6)} in ${worst.role} lies between two nodes, so the grid moves it by ${about(moved)}. That error does not shrink steadily, and two grids can share it. ${advice(remedies, "Put a node on it.")}`;
  return [{ kind: "jump", weight: "suspicion", text, remedies }];
}
