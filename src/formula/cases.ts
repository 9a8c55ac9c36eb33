import { add, call, div, mul, neg, rebuild, replace, select, sub, substitute, sum, termsOf } from "./algebra.ts";
import { contains, type Expr, fold, node, nodesOf, ONE, Uses, ZERO } from "./expression.ts";
import { holdsDerivative } from "./kinds.ts";

const VARYING = Uses.space | Uses.time | Uses.state;

/** 1 where the comparison holds, and else 0. H(0) is 0, so ≤ is the opposite of >. */
function indicator(relation: string, left: Expr, right: Expr): Expr {
  const excess = relation === ">" || relation === "<=" ? sub(left, right) : sub(right, left);
  return relation.endsWith("=") ? sub(1, call("H", excess)) : call("H", excess);
}

const isInSpace = ({ uses }: Expr): boolean => (uses & Uses.space) !== 0 && !(uses & (Uses.time | Uses.state));

/** Whether a branch has no value just where a comparison in space is equal, as in if(x > 0, sin(x)/x, 1). */
function failsOnJump(test: Expr, branch: Expr): boolean {
  const fails = ({ op, value, args }: Expr): boolean => !Number.isFinite(value) || (op === "div" && args[1] === ZERO);
  return nodesOf([test]).some((part) => {
    if (part.op !== "compare" || !isInSpace(part)) return false;
    const sides = part.args.map((side) => fold<Expr>(side, rebuild));
    const [moving, fixed] = isInSpace(sides[0]) ? sides : sides.toReversed();
    // 0/0 must not be simplified away.
    return nodesOf([branch]).some(({ op, args, name }) => {
      const critical =
        op === "div" ? div(1, args[1]) : op === "pow" || name === "log" ? node(op, args, name) : undefined;
      return critical && contains(replace(critical, moving, fixed), fails);
    });
  });
}

/** The same condition, but decided at the node itself even where that lies on its jump. */
const pointwise = (holds: Expr): Expr =>
  substitute(holds, (part) =>
    part.op === "call" && part.name === "H" && isInSpace(part) ? select(part.args[0], 1, 0) : undefined,
  );

/** The weight goes into each term with a derivative, since only there can it silence the term's factors. */
function weighed(weight: Expr, value: Expr): Expr {
  if (!holdsDerivative(value)) return mul(weight, value);
  const term = (part: Expr): Expr =>
    part.op === "neg"
      ? neg(term(part.args[0]))
      : part.op === "div"
        ? div(mul(weight, part.args[0]), part.args[1])
        : mul(weight, part);
  return sum(termsOf(value).map(term));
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
  const shared = (weight: Expr, value: Expr): Branches =>
    (branches.get(value) ?? [[ONE, value]]).map(([own, part]) => [mul(weight, own), part]);
  function choice(test: Expr, holds: Expr, yes: Expr, no: Expr): Expr {
    // No step silences a branch of a constant formula.
    if (holds.op === "number" || !((holds.uses | yes.uses | no.uses) & VARYING)) return select(holds, yes, no);
    if (failsOnJump(test, yes) || failsOnJump(test, no)) return select(pointwise(holds), yes, no);
    const fails = holds.op === "sub" && holds.args[0] === ONE ? holds.args[1] : sub(1, holds);
    const all = [...shared(holds, yes), ...shared(fails, no)].filter(([, value]) => value !== ZERO);
    const whole = sum(all.map(([weight, value]) => weighed(weight, value)));
    branches.set(whole, all);
    return whole;
  }
  return fold<Expr>(root, (expr, args) => {
    const [a, b, c] = args;
    if (expr.op === "compare") return indicator(expr.name, a, b);
    if (expr.op === "and") return mul(a, b);
    if (expr.op === "or") return add(a, mul(sub(1, a), b));
    return expr.op === "if" ? choice(expr.args[0], a, b, c) : rebuild(expr, args);
  });
}

/** Decides the comparisons on a side of the box by its own coordinate, so that x ≤ 0 holds where x is 0. */
export const withComparisonsAt = (root: Expr, coordinate: Expr, position: number): Expr =>
  substitute(root, (part) => (part.op === "compare" ? replace(part, coordinate, position) : undefined));
