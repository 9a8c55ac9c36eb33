import { add, rebuild, sum, termsOf } from "../formula/algebra.ts";
import { type Axis, type Expr, fold, Uses, ZERO } from "../formula/expression.ts";
import type { Species } from "../scenario/problem.ts";

/** A part of the split right-hand side. The source belongs to the reaction. */
export type Part = "reaction" | Axis;

export interface Split {
  /** Terms without a derivative that hold a species. */
  reaction: Expr;
  /** Terms without any species, and the manufactured source. */
  source: Expr;
  /** The terms that differentiate along x, y and z. */
  along: Expr[];
}

/** An expression as a sum of four: its terms along x, y and z, then those with no derivative. */
type Shares = Expr[];

const PLAIN = 3;
const only = (slot: number, expr: Expr): Shares => [0, 1, 2, PLAIN].map((k) => (k === slot ? expr : ZERO));
const axisIn = (shares: Shares): number => shares.findIndex((share, k) => k !== PLAIN && share !== ZERO);

function share(expr: Expr, args: Shares[]): Shares {
  if (expr.op === "derivative") return only(expr.value, expr);
  const differentiated = args.filter((arg) => axisIn(arg) >= 0);
  if (differentiated.length === 0) return only(PLAIN, expr);
  if (expr.op === "add" || expr.op === "sub" || expr.op === "neg") {
    return args[0].map((_, slot) =>
      rebuild(
        expr,
        args.map((arg) => arg[slot]),
      ),
    );
  }
  const [carrier] = differentiated;
  if (differentiated.length === 1 && (expr.op === "mul" || (expr.op === "div" && carrier === args[0]))) {
    const position = args.indexOf(carrier);
    return carrier.map((part) => (part === ZERO ? ZERO : rebuild(expr, expr.args.with(position, part))));
  }
  // The parser has refused every other term that mixes axes.
  return only(axisIn(carrier), expr);
}

export function split({ rate, source }: Species): Split {
  const shares = fold<Shares>(rate, share, (expr) => expr.op === "derivative");
  const terms = termsOf(shares[PLAIN]);
  return {
    reaction: sum(terms.filter((term) => term.uses & Uses.state)),
    source: add(sum(terms.filter((term) => !(term.uses & Uses.state))), source),
    along: shares.slice(0, PLAIN),
  };
}
