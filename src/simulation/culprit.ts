import { withoutDerivatives } from "../formula/derivative.ts";
import { evaluate, type LeafValues } from "../formula/evaluate.ts";
import { type Expr, TIME, VARIABLES } from "../formula/expression.ts";
import type { Problem } from "../scenario/problem.ts";

/** The leaves at one place and time. `species` holds a value for each. */
export function leavesAt(
  problem: Problem,
  point: readonly number[],
  time: number,
  species: readonly number[] = [],
): LeafValues {
  return (leaf) => {
    if (leaf.op === "parameter") return problem.parameters.get(leaf.name) ?? Number.NaN;
    if (leaf.op === "species") return species[problem.species.findIndex(({ name }) => name === leaf.name)];
    return leaf === TIME ? time : point[VARIABLES.indexOf(leaf)];
  };
}

/** The part of `formula` that first loses its value: it is not finite, though its operands are. */
export function culpritIn(formula: Expr, leaves: LeafValues): Expr | undefined {
  const fails = (part: Expr): boolean => !Number.isFinite(evaluate(withoutDerivatives(part), leaves));
  let culprit: Expr | undefined;
  for (let part = [formula].find(fails); part; part = part.args.find(fails)) culprit = part;
  return culprit;
}
