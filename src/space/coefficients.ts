import { add, neg, rebuild, sum } from "../formula/algebra.ts";
import { differentiate, differentiateAlong } from "../formula/derivative.ts";
import { type Axis, COORDINATES, type Expr, fold, nodesOf, ONE, speciesLeaf } from "../formula/expression.ts";
import { withValues } from "../scenario/declarations.ts";
import type { Problem, Species } from "../scenario/problem.ts";
import { split } from "./splitting.ts";

/** How often a species is differentiated along x, y and z. */
export type Orders = readonly number[];

/** In the formulas here, a derivative of a species is a species with a primed name. */
const primed = (name: string, orders: Orders): string => (orders.some(Boolean) ? `${name}′${orders.join("")}` : name);
const unprimed = (name: string): [name: string, orders: Orders] => {
  const [stem, digits = "000"] = name.split("′");
  return [stem, [...digits].map(Number)];
};

export const pureOrder = (axis: Axis, order: number): Orders => [0, 0, 0].with(axis, order);

const expansions = new WeakMap<Species, Expr>();

/** The terms with derivatives, multiplied out by the chain rule. */
function expansionOf(problem: Problem, one: Species): Expr {
  const slopeAlong =
    (axis: number) =>
    (leaf: Expr): Expr | undefined => {
      if (leaf.op !== "species") return leaf === COORDINATES[axis] ? ONE : undefined;
      const [name, orders] = unprimed(leaf.name);
      return speciesLeaf(primed(name, orders.with(axis, orders[axis] + 1)));
    };
  const expand = ({ along, mixed } = split(one)): Expr =>
    fold<Expr>(withValues(add(sum(along), mixed), problem.parameters), (expr, args) =>
      expr.op === "derivative" ? differentiateAlong(args[0], slopeAlong(expr.value)) : rebuild(expr, args),
    );
  const expansion = expansions.get(one) ?? expand();
  expansions.set(one, expansion);
  return expansion;
}

/** The factor of a derivative of the species `of`, in the linearised equation of `one`. */
export const coefficientOf = (problem: Problem, one: Species, orders: Orders, of = one.name): Expr =>
  differentiate(expansionOf(problem, one), speciesLeaf(primed(of, orders)));

/** The derivatives of a species that occur in its own equation. */
export const ordersIn = (problem: Problem, one: Species): Orders[] =>
  nodesOf([expansionOf(problem, one)]).flatMap(({ op, name }) => {
    const [stem, orders] = unprimed(name);
    return op === "species" && stem === one.name && orders.some(Boolean) ? [orders] : [];
  });

/** The terms with derivatives, linearised along one axis as d·u_xx − a·u_x + κ·u. */
export function coefficientsAlong(
  problem: Problem,
  one: Species,
  axis: Axis,
): Record<"diffusion" | "advection" | "growth", Expr> {
  const [growth, slope, diffusion] = [0, 1, 2].map((order) => coefficientOf(problem, one, pureOrder(axis, order)));
  return { diffusion, advection: neg(slope), growth };
}
