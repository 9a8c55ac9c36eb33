import { call } from "../formula/algebra.ts";
import { type Expr, node } from "../formula/expression.ts";

// A mask has all bits of a lane set, or none. It chooses in fewer instructions than a `select` does.

type Operand = Expr | number;

/** False for NaN. */
export const less = (a: Operand, b: Operand): Expr => call("less", a, b);
export const both = (a: Expr, b: Expr): Expr => call("and", a, b);
/** `value` in the lanes of `mask`, and zero in the others; and the reverse. */
export const where = (mask: Expr, value: Operand): Expr => call("and", value, mask);
export const unless = (mask: Expr, value: Operand): Expr => call("andnot", value, mask);

/** A function's value in the lanes of the mask `isRegular`, or in all. The engine's own function serves the others. */
export interface Form {
  value: Expr;
  isRegular?: Expr;
}

/** `form`, but zero in the lanes of `isZero`. Those are too common for the engine, as in a far tail or outside a support. */
export const orZero = (isZero: Expr, { value, isRegular }: Required<Form>): Form => ({
  value: unless(isZero, value),
  isRegular: call("or", isZero, isRegular),
});

/** The call of `name` on `args`, as one node that holds its form. */
export const marked = (name: string, args: readonly Expr[], { value, isRegular }: Form): Expr =>
  node("mark", isRegular ? [value, isRegular, ...args] : [value], name);
