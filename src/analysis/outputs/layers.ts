import { call, dot } from "../../formula/algebra.ts";
import { type Expr, nodesOf, Uses } from "../../formula/expression.ts";
import { holdsDerivative } from "../../formula/kinds.ts";
import { withValues } from "../../scenario/declarations.ts";
import type { Problem } from "../../scenario/problem.ts";

const STEPS = ["H", "sign", "floor"];

export const isStep = ({ op, name, uses }: Expr): boolean =>
  op === "call" && STEPS.includes(name) && (uses & (Uses.space | Uses.state)) !== 0;

/**
 * A formula that has one value in each material, where the coefficient of a derivative jumps from one to the next.
 * The solution has a kink there, so no stencil may reach across.
 */
export function layersOf({ species, parameters }: Problem): Expr | undefined {
  const coefficients = nodesOf(species.map(({ rate }) => rate)).flatMap(({ op, args }) => {
    if (op === "derivative") return args;
    return ["mul", "div"].includes(op) && args.some(holdsDerivative) ? args.filter((arg) => !holdsDerivative(arg)) : [];
  });
  const steps = nodesOf(coefficients)
    .map((part) => (part.op === "select" ? call("H", part.args[0]) : part))
    .filter((part) => isStep(part) && !(part.uses & (Uses.state | Uses.time)));
  // No whole multiples of these weights cancel.
  const weights = steps.map((_, k) => Math.cos(k));
  return steps.length ? withValues(dot(weights, steps), parameters) : undefined;
}
