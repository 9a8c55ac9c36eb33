import { add, call, mul, rebuild, select, sub, sum } from "./algebra.ts";
import { contains, type Expr, fold, ONE, Uses, ZERO } from "./expression.ts";

const VARYING = Uses.space | Uses.time | Uses.state;

/** 1 where the comparison holds, and else 0. H(0) is 0, so ≤ is the opposite of >. */
function indicator(relation: string, left: Expr, right: Expr): Expr {
  const excess = relation === ">" || relation === "<=" ? sub(left, right) : sub(right, left);
  return relation.endsWith("=") ? sub(1, call("H", excess)) : call("H", excess);
}

/** Each branch with the product of steps that is 1 where it is taken. */
type Branches = [weight: Expr, value: Expr][];

/**
 * Writes each condition as a formula of steps H that is 1 where it holds, and each `if` as steps times branches.
 * Whatever knows of steps then serves it: jumps on nodes, switches in time, and silence for a branch that is off.
 */
export function withSteps(root: Expr): Expr {
  if (!contains(root, ({ op }) => op === "compare")) return root;
  // An if in a branch shares out that branch's weight, so that the steps of cases that meet stand together.
  const branches = new Map<Expr, Branches>();
  const weighted = (weight: Expr, value: Expr): Branches =>
    (branches.get(value) ?? [[ONE, value]]).map(([own, part]) => [mul(weight, own), part]);
  function choice(holds: Expr, yes: Expr, no: Expr): Expr {
    // Nothing silences a branch of a constant formula, and there a choice hides no term from the solver.
    if (holds.op === "number" || !((holds.uses | yes.uses | no.uses) & VARYING)) return select(holds, yes, no);
    const fails = holds.op === "sub" && holds.args[0] === ONE ? holds.args[1] : sub(1, holds);
    const all = [...weighted(holds, yes), ...weighted(fails, no)].filter(([, value]) => value !== ZERO);
    const whole = sum(all.map(([weight, value]) => mul(weight, value)));
    branches.set(whole, all);
    return whole;
  }
  return fold<Expr>(root, (expr, args) => {
    const [a, b, c] = args;
    if (expr.op === "compare") return indicator(expr.name, a, b);
    if (expr.op === "and") return mul(a, b);
    if (expr.op === "or") return add(a, mul(sub(1, a), b));
    return expr.op === "if" ? choice(a, b, c) : rebuild(expr, args);
  });
}
