import { rebuild, substitute } from "../formula/algebra.ts";
import { orderOf } from "../formula/derivative.ts";
import { type Expr, leaf, Uses } from "../formula/expression.ts";

/** Stands for a potential in a formula. Its value is its place in the list. */
export const isPotential = ({ op }: Expr): boolean => op === "definition";

/**
 * Takes each F of order 2 out of the terms ∂(c ∂F) along one axis, such as the μ of Δμ. These read F at nodes only,
 * so it can be computed once for each node, and not again by each neighbour. `found` gains those that are new.
 */
export function withPotentialsNamed(rate: Expr, found: Expr[]): Expr {
  const named = (F: Expr): Expr => {
    if (!found.includes(F)) found.push(F);
    return leaf("definition", "", Uses.state, found.indexOf(F));
  };
  return substitute(rate, (outer) => {
    if (outer.op !== "derivative") return undefined;
    const flux = substitute(outer.args[0], (inner) => {
      if (inner.op !== "derivative") return undefined;
      const [F] = inner.args;
      return inner.value === outer.value && orderOf(F) === 2 ? rebuild(inner, [named(F)]) : inner;
    });
    return rebuild(outer, [flux]);
  });
}
