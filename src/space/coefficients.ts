import { neg, rebuild } from "../formula/algebra.ts";
import { differentiate, differentiateAlong } from "../formula/derivative.ts";
import { type Axis, COORDINATES, type Expr, fold, ONE, speciesLeaf } from "../formula/expression.ts";
import { withValues } from "../scenario/declarations.ts";
import type { Problem, Species } from "../scenario/problem.ts";
import { split } from "./splitting.ts";

/** The terms along one axis, linearised as d·u_xx − a·u_x + κ·u. A slope is a species with a primed name. */
export interface Coefficients {
  diffusion: Expr;
  advection: Expr;
  growth: Expr;
}

export function coefficientsAlong(problem: Problem, one: Species, axis: Axis): Coefficients {
  const slope = (leaf: Expr): Expr | undefined =>
    leaf.op === "species" ? speciesLeaf(`${leaf.name}′`) : leaf === COORDINATES[axis] ? ONE : undefined;
  const expanded = fold<Expr>(withValues(split(one).along[axis], problem.parameters), (expr, args) =>
    expr.op === "derivative" ? differentiateAlong(args[0], slope) : rebuild(expr, args),
  );
  const by = (primes: string): Expr => differentiate(expanded, speciesLeaf(one.name + primes));
  return { diffusion: by("′′"), advection: neg(by("′")), growth: by("") };
}
