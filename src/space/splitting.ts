import { add, rebuild, sum, termsOf } from "../formula/algebra.ts";
import { type Axis, type Expr, fold, Uses, ZERO } from "../formula/expression.ts";
import type { Species } from "../scenario/problem.ts";

/** A part of the split right-hand side that has a factor. The source belongs to the reaction. */
export type Part = "reaction" | Axis;

export interface Split {
  /** Terms without a derivative that hold a species. */
  reaction: Expr;
  /** Terms without any species, and the manufactured source. */
  source: Expr;
  /** The terms that differentiate along x, y and z alone. */
  along: Expr[];
  /** Those that differentiate along several axes. */
  mixed: Expr;
}

/** An expression as a sum of five: its terms along x, y and z, those along several, and those with no derivative. */
type Shares = Expr[];

const [MIXED, PLAIN] = [3, 4];
const only = (slot: number, expr: Expr): Shares => [0, 1, 2, MIXED, PLAIN].map((k) => (k === slot ? expr : ZERO));
const slotsIn = (shares: Shares): number[] => [0, 1, 2, MIXED].filter((slot) => shares[slot] !== ZERO);

/** ∂(F + G) is along one axis as far as F is, so that the fourth-order c_xxxx comes out of lap(lap(c)). */
function shareDerivative(expr: Expr, inner: Shares): Shares {
  const axis = expr.value;
  const others = slotsIn(inner).filter((slot) => slot !== axis);
  if (others.length === 0) return only(axis, expr);
  const derivativeOf = (operand: Expr): Expr => (operand === ZERO ? ZERO : rebuild(expr, [operand]));
  return only(axis, derivativeOf(add(inner[PLAIN], inner[axis]))).with(
    MIXED,
    derivativeOf(sum(others.map((slot) => inner[slot]))),
  );
}

function share(expr: Expr, args: Shares[]): Shares {
  if (expr.op === "derivative") return shareDerivative(expr, args[0]);
  const differentiated = args.filter((arg) => slotsIn(arg).length);
  if (differentiated.length === 0) return only(PLAIN, expr);
  if (expr.op === "add" || expr.op === "sub" || expr.op === "neg")
    return args[0].map((_, slot) =>
      rebuild(
        expr,
        args.map((arg) => arg[slot]),
      ),
    );
  const [carrier] = differentiated;
  if (differentiated.length === 1 && (expr.op === "mul" || (expr.op === "div" && carrier === args[0]))) {
    const position = args.indexOf(carrier);
    return carrier.map((part) => (part === ZERO ? ZERO : rebuild(expr, expr.args.with(position, part))));
  }
  const slots = new Set(differentiated.flatMap(slotsIn));
  return only(slots.size === 1 ? [...slots][0] : MIXED, expr);
}

export function split({ rate, source }: Species): Split {
  const shares = fold<Shares>(rate, share);
  const terms = termsOf(shares[PLAIN]);
  return {
    reaction: sum(terms.filter((term) => term.uses & Uses.state)),
    source: add(sum(terms.filter((term) => !(term.uses & Uses.state))), source),
    along: shares.slice(0, MIXED),
    mixed: shares[MIXED],
  };
}
