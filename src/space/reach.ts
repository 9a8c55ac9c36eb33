import { orderOf } from "../formula/derivative.ts";
import { type Axis, contains, type Expr, ZERO } from "../formula/expression.ts";
import { mapTransport } from "../formula/fluxes.ts";
import { axisOfSide } from "../scenario/condition.ts";
import type { Problem } from "../scenario/problem.ts";
import { centralReach, SLOPE_REACH } from "./central2.ts";
import type { DifferenceScheme } from "./schemes.ts";

/** Whether an equation or a condition needs, on this side, the slope of a species whose own condition does not give it. */
function lacksSlope({ species }: Problem, side: number): boolean {
  const axis = axisOfSide(side);
  const open = species.filter(({ sides }) => {
    const { kind, hasFreeSlope, isFree } = sides[side];
    return kind === "dirichlet" || (hasFreeSlope && !isFree);
  });
  const isOpen = (leaf: Expr): boolean => leaf.op === "species" && open.some(({ name }) => name === leaf.name);
  const unstopped = (rate: Expr): Expr =>
    mapTransport(
      rate,
      (derivative) => (derivative.value === axis ? ZERO : derivative),
      (term) => term,
    );
  return species.some(({ rate, sides }) => {
    const { kind, closes, extra } = sides[side];
    if (kind !== "flux" || !open.length) return false;
    return (
      orderOf(closes ? unstopped(rate) : rate, axis, isOpen) > 1 ||
      contains(extra, ({ op, args }) => op === "normal" && isOpen(args[0]))
    );
  });
}

/** How many nodes to each side the terms along an axis read. */
export function reachOf(problem: Problem, scheme: DifferenceScheme, axis: Axis): number {
  const inside = centralReach(Math.max(...problem.species.map(({ rate }) => orderOf(rate, axis))));
  const onSides = lacksSlope(problem, 2 * axis) || lacksSlope(problem, 2 * axis + 1) ? SLOPE_REACH : 0;
  return Math.max((scheme.isExtrapolated ? 2 : 1) * Math.max(inside, onSides), scheme.reach ?? 1);
}
