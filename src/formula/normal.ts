import { FormulaError, type Span } from "./error.ts";
import { contains, type Expr, fold, node } from "./expression.ts";
import type { Scope } from "./names.ts";
import type { Phrase } from "./phrase.ts";

/** The outward normal n, while a condition is being read. */
export const NORMAL = node("vector", [], "n");

export const NORMAL_RULE =
  "The normal n goes with multiples of a species' gradient only, as in -k ∇T·n. Write the flux with _n.";

export const holdsNormal = (expr: Expr): boolean => contains(expr, (part) => part === NORMAL);

/** The dot product of a multiple of n and multiples of gradients, written with normal derivatives. */
export function alongNormal(a: Phrase, b: Phrase, span: Span, { vectors = [] }: Scope): Phrase {
  const [normal, flux] = holdsNormal(a.expr) ? [a.expr, b.expr] : [b.expr, a.expr];
  const isScalar = ({ op }: Expr): boolean => ["dot", "norm", "divergence"].includes(op);
  const isOtherVector = ({ op, name, args }: Expr): boolean =>
    op === "vector" || (op === "definition" && vectors.includes(name)) || (op === "grad" && args[0].op !== "species");
  const rewritten = (root: Expr, leaf: (expr: Expr) => Expr | undefined): Expr =>
    fold<Expr>(
      root,
      (expr, args) => leaf(expr) ?? (args.length ? node(expr.op, args, expr.name, expr.value) : expr),
      isScalar,
    );
  const isSum = ({ op, args }: Expr): boolean => (op === "add" || op === "sub") && args.some(holdsNormal);
  const hasGradient = contains(flux, ({ op }) => op === "grad");
  if (!hasGradient || contains(flux, isOtherVector) || contains(normal, isSum))
    throw new FormulaError(NORMAL_RULE, span);
  const slope = rewritten(flux, ({ op, args }) => (op === "grad" ? node("normal", args) : undefined));
  const expr = rewritten(normal, (part) => (part === NORMAL ? slope : undefined));
  return { ...span, expr, order: Math.max(a.order, b.order), shape: "scalar" };
}
