import { rebuild } from "./algebra.ts";
import { type Expr, fold } from "./expression.ts";
import { isSum } from "./kinds.ts";

/**
 * Walks down through sums, and through products and quotients with factors that `holds` rejects, and puts
 * `replacement` in the place of each term at which that ends.
 */
export function mapTerms(root: Expr, holds: (expr: Expr) => boolean, replacement: (term: Expr) => Expr): Expr {
  const carrierOf = ({ op, args }: Expr): number => {
    const carriers = op === "mul" || op === "div" ? args.map(holds) : [];
    return carriers[0] === carriers[1] || (op === "div" && carriers[1]) ? -1 : carriers.indexOf(true);
  };
  const isTerm = (expr: Expr): boolean => !holds(expr) || (!isSum(expr) && carrierOf(expr) < 0);
  return fold<Expr>(
    root,
    (expr, args) => {
      if (isTerm(expr)) return replacement(expr);
      return rebuild(expr, isSum(expr) ? args : expr.args.with(carrierOf(expr), args[carrierOf(expr)]));
    },
    isTerm,
  );
}
