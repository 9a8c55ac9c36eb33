import { rebuild, substitute } from "../formula/algebra.ts";
import { type Axis, contains, type Expr, leaf, Uses } from "../formula/expression.ts";

export const isLive = ({ op, uses }: Expr): boolean => op === "species" && !(uses & Uses.frozen);

const frozen = (formula: Expr): Expr =>
  substitute(formula, (part) => (isLive(part) ? leaf("species", part.name, Uses.state | Uses.frozen) : undefined));

/**
 * Mixed terms, with every species frozen but where it is differentiated along `axis` and no other. What stays live
 * fits into that axis' bands: nothing of u_xy or u_xxyy, but the uₓ of uₓ/√(1 + uₓ² + u_y²). Nothing, if none does.
 */
export function linePart(mixed: Expr, axis: Axis): Expr | undefined {
  const alongLine = (formula: Expr): Expr =>
    substitute(formula, (part) => (part.op === "derivative" && part.value !== axis ? frozen(part) : undefined));
  const formula = substitute(mixed, (part) => {
    if (part.op === "derivative" && part.value === axis) return rebuild(part, [alongLine(part.args[0])]);
    return part.op === "derivative" || part.op === "species" ? frozen(part) : undefined;
  });
  return contains(formula, isLive) ? formula : undefined;
}
