import { call, div, gate, mul, neg, rebuild } from "./algebra.ts";
import { contains, type Expr, fold, nodesOf, Uses } from "./expression.ts";
import { GATE_LIMIT } from "./functions.ts";
import { bounder, type RangeOf, sizeOf } from "./interval.ts";
import { holdsDerivative } from "./kinds.ts";

const isStep = ({ op, name }: Expr): boolean => op === "call" && name === "H";

/** Such as 1 − H(a) or H(a) − H(b). */
const isMadeOfSteps = (expr: Expr): boolean =>
  contains(expr, isStep) && nodesOf([expr], isStep).every((part) => part.args.length || !(part.uses & ~Uses.parameter));

/** For each factor of a product that can switch it off, a formula that is positive while it is on. */
function switchesOf(expr: Expr): Expr[] {
  if (isStep(expr)) return [expr.args[0]];
  if (expr.op === "mul" || expr.op === "neg") return expr.args.flatMap(switchesOf);
  if (expr.op === "div") return switchesOf(expr.args[0]);
  return (expr.op === "add" || expr.op === "sub") && isMadeOfSteps(expr) ? [call("abs", expr)] : [];
}

/** Makes a step that is off silence its whole product, even where another factor overflows or has no value. */
export function withGates(root: Expr, rangeOf: RangeOf): Expr {
  if (!contains(root, isStep)) return root;
  const mayFail = (factor: Expr): boolean =>
    !holdsDerivative(factor) &&
    bounder([factor])
      .bound(rangeOf)
      .some((range) => sizeOf(range) >= GATE_LIMIT);
  const guard = (factor: Expr, test: Expr): Expr => {
    const [a, b] = factor.args;
    if (factor.op === "mul") return mul(guard(a, test), guard(b, test));
    if (factor.op === "neg") return neg(guard(a, test));
    const isGuarded = factor.op === "gate" && a === test;
    return !isStep(factor) && !isGuarded && mayFail(factor) ? gate(test, factor) : factor;
  };
  const beside = (factor: Expr, other: Expr): Expr =>
    switchesOf(other)
      .filter((test) => !holdsDerivative(test))
      .reduce(guard, factor);
  return fold<Expr>(root, (expr, args) => {
    const [a, b] = args;
    if (expr.op === "mul") return mul(beside(a, b), beside(b, a));
    const reciprocal = expr.op === "div" && beside(div(1, b), a);
    return reciprocal && reciprocal.op === "gate" ? mul(a, reciprocal) : rebuild(expr, args);
  });
}
