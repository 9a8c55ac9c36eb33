import { differentiate } from "../formula/derivative.ts";
import { COORDINATES, contains, type Expr, nodesOf, Uses } from "../formula/expression.ts";
import { isDelta } from "../formula/kinds.ts";
import { lower } from "../formula/lower.ts";
import type { Declarations } from "./declarations.ts";
import { ScenarioError } from "./error.ts";

function whyNotAt(argument: Expr, { axes, names }: Declarations): string | undefined {
  const g = lower(argument, axes);
  const along = axes.filter((axis) => g.uses & (1 << axis));
  if (g.uses & Uses.state) return "The place of a delta cannot depend on a species.";
  if (along.length === 0 && g.uses & Uses.time)
    return "A delta in time is not supported. Write a short pulse of area 1, as in 1000H(t - 1)H(1.001 - t).";
  const isLinear = along.length === 1 && !(differentiate(g, COORDINATES[along[0]]).uses & Uses.space);
  const point = names.map((name) => `delta(${name} - 1)`).join(" ");
  return isLinear ? undefined : `A delta takes one coordinate, less its place. For a point, write ${point}.`;
}

/** Refuses the deltas that a grid cannot share between two nodes, in a formula as it was typed. */
export function checkDeltas(typed: Expr, declarations: Declarations, field: string, isAllowed = true): void {
  const holds = (part: Expr): boolean => contains(part, isDelta);
  if (!holds(typed)) return;
  const parts = nodesOf([typed]);
  const isMisused = ({ op, name, args }: Expr): boolean =>
    op === "div" ? holds(args[1]) : !["add", "sub", "mul", "neg"].includes(op) && name !== "if" && args.some(holds);
  const reason = !isAllowed
    ? "A delta belongs in an initial value or a source."
    : parts.some(isMisused)
      ? "A delta can be added and multiplied only. It has no power, function or derivative."
      : parts
          .filter(isDelta)
          .map(({ args }) => whyNotAt(args[0], declarations))
          .find(Boolean);
  if (reason) throw new ScenarioError(field, reason);
}
