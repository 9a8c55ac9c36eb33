import { add, call, div, mul, neg, rebuild, sum } from "../formula/algebra.ts";
import { type Expr, fold, folding, ONE, type Rewrite, Uses, ZERO } from "../formula/expression.ts";
import { bounds, type RangeOf } from "../formula/interval.ts";

/** exp(a + b) is split only while |a| and |b| stay below this, far from overflow even in long products. */
const SAFE_EXPONENT = 40;
const MAX_TERMS = 32;

/** Σ basis · coefficient, where no coefficient varies along the axis in question. */
type Terms = Map<Expr, Expr>;

const single = (basis: Expr, coefficient: Expr = ONE): Terms => new Map([[basis, coefficient]]);
const total = (terms: Iterable<[Expr, Expr]>): Expr =>
  sum([...terms].map(([basis, coefficient]) => mul(basis, coefficient)));

function merged(entries: [Expr, Expr][]): Terms {
  const terms: Terms = new Map();
  for (const [basis, coefficient] of entries) terms.set(basis, add(terms.get(basis) ?? ZERO, coefficient));
  return terms;
}

const negated = (terms: Terms): [Expr, Expr][] => [...terms].map(([basis, coefficient]) => [basis, neg(coefficient)]);
const crossed = (a: Terms, b: Terms, op: typeof mul): Terms =>
  merged([...a].flatMap(([p, c]) => [...b].map(([q, d]): [Expr, Expr] => [op(p, q), op(c, d)])));

function splitExponential(exponent: Terms, axisBit: number, rangeOf: RangeOf): Terms | undefined {
  const varying = total([...exponent].filter(([basis]) => basis !== ONE));
  const rest = exponent.get(ONE) ?? ZERO;
  const isSafe = (part: Expr): boolean => bounds(part, rangeOf).every((end) => Math.abs(end) <= SAFE_EXPONENT);
  const separates = (varying.uses & Uses.space) === axisBit && isSafe(varying) && isSafe(rest);
  return separates ? single(call("exp", varying), call("exp", rest)) : undefined;
}

function collect(root: Expr, axisBit: number, rangeOf: RangeOf): Terms {
  const isLevel = (expr: Expr): boolean => !(expr.uses & axisBit);
  const termsOf = (expr: Expr, [a, b]: Terms[]): Terms => {
    if (isLevel(expr)) return single(ONE, expr);
    const isSum = expr.op === "add" || expr.op === "sub";
    const mixed = (expr.uses & ~Uses.parameter) !== axisBit;
    if (isSum && a.size + b.size <= MAX_TERMS) {
      const terms = merged([...a, ...(expr.op === "add" ? b : negated(b))]);
      // A sum in one coordinate, such as 1 − x, is better kept as one table.
      if (mixed || terms.size === 1) return terms;
    }
    if (expr.op === "neg") return merged(negated(a));
    // Multiplying two sums out would cost more, and cancel where the original does not.
    if (expr.op === "mul") return a.size === 1 || b.size === 1 ? crossed(a, b, mul) : single(mul(total(a), total(b)));
    if (expr.op === "div" && b.size === 1) return crossed(a, b, div);
    if (expr.op === "call" && expr.name === "exp") return splitExponential(a, axisBit, rangeOf) ?? single(expr);
    // Arguments stay as typed: a zero under a root or a step must remain exact.
    return single(expr);
  };
  return fold(root, termsOf, isLevel);
}

/** Rewrites a formula that reads no field as Σ X(x) · Y(y) · Z(z) · T(t), as far as it has that form. */
export function separate(root: Expr, rangeOf: RangeOf, axisBit: number = Uses.x): Expr {
  if ((root.uses & Uses.space) < axisBit) return root;
  const terms = [...collect(root, axisBit, rangeOf)];
  return total(terms.map(([basis, coefficient]) => [basis, separate(coefficient, rangeOf, 2 * axisBit)]));
}

/** Turns a · (b · u) into (a · b) · u and u / a into (1 / a) · u, where a and b read no field. */
export function gatheringFactors(): Rewrite {
  const isFixed = (expr: Expr): boolean => !(expr.uses & Uses.state);
  const scale = (factor: Expr, expr: Expr): Expr =>
    expr.op === "mul" && isFixed(expr.args[0]) ? mul(mul(factor, expr.args[0]), expr.args[1]) : mul(factor, expr);
  return folding<Expr>((expr, args) => {
    if (isFixed(expr)) return expr;
    const [a, b] = args;
    if (expr.op === "div" && isFixed(b)) return scale(div(1, b), a);
    if (expr.op === "mul" && isFixed(a) !== isFixed(b)) return isFixed(a) ? scale(a, b) : scale(b, a);
    return rebuild(expr, args);
  }, isFixed);
}
