import { div, mul, substitute, sum } from "../../formula/algebra.ts";
import { contains, type Expr, node, nodesOf, Uses } from "../../formula/expression.ts";
import { holdsDerivative, isDelta, isDerivative } from "../../formula/kinds.ts";
import { componentsOf } from "../../formula/lower.ts";
import { parseDefinition } from "../../formula/parse.ts";
import { toTex } from "../../formula/print.ts";
import { axisOfSide, EDGE, EDGE_NORMAL, outward } from "../../scenario/condition.ts";
import { scopeOf, withValues } from "../../scenario/declarations.ts";
import { expanded } from "../../scenario/definitions.ts";
import { inField, ScenarioError } from "../../scenario/error.ts";
import type { Problem } from "../../scenario/problem.ts";
import { lowered, type Setting } from "../../scenario/problemSetting.ts";
import { isStep } from "./layers.ts";
import { inPartials } from "./partials.ts";

const FIELD = "view.explore";
/** Each operation is a pass over the grid, for every frame. */
const MAX_OPERATIONS = 2000;

/** A formula of the solution that someone wants to see. */
export interface Output {
  tex: string;
  isVector: boolean;
  /** One for a scalar, and one for each axis of a vector. They are in the problem's time, with the parameters' values. */
  components: Expr[];
  /** A spelling that was read as a product, and may not be one. */
  doubt?: string;
}

export function refuse(reason: string): never {
  throw new ScenarioError(FIELD, reason);
}

function checkShowable(formula: Expr, { species }: Problem): void {
  for (const part of nodesOf([formula])) {
    if (part.op === "species" && !species.some(({ name }) => name === part.name))
      refuse(`${part.name} is not kept with the solution. Write what it equals, from its equation.`);
    if (isDelta(part)) refuse("delta has no value at a point. Read the probe there instead.");
    const jumps = (inner: Expr): boolean => isStep(inner) && (inner.uses & (Uses.state | (1 << part.value))) !== 0;
    // In (k u_x)_x the slope makes up for a step in k. Nothing does in (k u)_x.
    if (isDerivative(part) && contains(part, jumps) && !holdsDerivative(part.args[0]))
      refuse("This differentiates a step, which has no derivative where it jumps. Take the step outside.");
  }
  if (nodesOf([inPartials(formula)]).length > MAX_OPERATIONS)
    refuse(`With its derivatives this formula takes over ${MAX_OPERATIONS} operations. Use a simpler one.`);
}

/** Reads `text`. One that is meant for a side may also hold normal derivatives. */
export function readOutput(text: string, setting: Setting, problem: Problem, isOnSide = false): Output {
  const doubts: Setting["doubts"] = [];
  const scope = scopeOf({ ...setting, doubts }, isOnSide ? "boundary" : "definition");
  const { expr, isVector } = inField(FIELD, () => parseDefinition(text, scope));
  const typed = isVector ? componentsOf(expanded(expr, setting.definitions, scope.role, FIELD), setting.axes) : [expr];
  const components = typed.map((part) =>
    withValues(
      inField(FIELD, () => lowered(part, setting, scope.role, FIELD)),
      setting.parameters,
    ),
  );
  for (const component of components) checkShowable(onSide(component, problem, 0), problem);
  return { tex: toTex(expr, setting.names), isVector, components, doubt: doubts[0]?.message };
}

/** The component of a vector that points out through a side, or through the edge. */
export const outwardPart = (vector: readonly Expr[], side: number): Expr =>
  side === EDGE
    ? sum(vector.map((component, axis) => mul(EDGE_NORMAL[axis], component)))
    : mul(outward(side), vector[axisOfSide(side)]);

/** `formula` with its normal derivatives written along the axes. */
export function onSide(formula: Expr, { axes, metric }: Problem, side: number): Expr {
  const gradient = (args: readonly Expr[]): Expr[] =>
    axes.map((axis) => div(node("derivative", args, "", axis), metric[axis].scale));
  return substitute(formula, ({ op, args }) => (op === "normal" ? outwardPart(gradient(args), side) : undefined));
}
