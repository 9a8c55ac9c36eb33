import { rebuild } from "../../formula/algebra.ts";
import { differentiateAlong } from "../../formula/derivative.ts";
import { COORDINATES, type Expr, fold, leaf, ONE, Uses } from "../../formula/expression.ts";

/** The leaf of a partial derivative has its species' name, and its orders along the axes as the digits of its value. */
const BASE = 10;

export const isPartial = ({ op }: Expr): boolean => op === "species" || op === "load";

export const orderAlong = ({ value }: Expr, axis: number): number => Math.floor(value / BASE ** axis) % BASE;

/**
 * Carries each derivative down to the species by the chain rule. Every partial derivative then takes one stencil of
 * its own, where a difference of differences would lose an order on the sides.
 */
export function inPartials(formula: Expr): Expr {
  return fold<Expr>(formula, (expr, args) => {
    if (expr.op !== "derivative") return rebuild(expr, args);
    return differentiateAlong(args[0], (part) => {
      if (isPartial(part)) return leaf("load", part.name, Uses.state, part.value + BASE ** expr.value);
      return part === COORDINATES[expr.value] ? ONE : undefined;
    });
  });
}
