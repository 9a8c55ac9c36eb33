import { add, call } from "../formula/algebra.ts";
import { type Expr, Uses } from "../formula/expression.ts";
import { reduction } from "../kernels/reductions.ts";
import type { SplitSystem } from "../kernels/system.ts";
import { ScenarioError } from "../scenario/error.ts";
import { SIDE_NAMES } from "../scenario/types.ts";
import type { Box } from "../space/grid.ts";
import { RunError } from "./failure.ts";

interface Suspect {
  field: string;
  formula: Expr;
  box: Box;
  reason: string;
}

function suspectsOf({ problem, grid, splits }: SplitSystem): Suspect[] {
  return problem.species.flatMap((one, s) => {
    const sides = one.sides.map(({ kind, k, g }, side) => ({
      field: `problem.boundary.${one.name}.${SIDE_NAMES[side]}`,
      formula: add(call("abs", k), call("abs", g)),
      box: grid.face(grid.unknowns(one), side),
      reason: `The condition is not finite at some node.${kind === "flux" ? ` The factor of ${one.name}_n must be zero everywhere or nowhere.` : ""}`,
    }));
    const source = {
      field: `problem.equations[${s}]`,
      formula: splits[s].source,
      box: grid.unknowns(one),
      reason: "The source is not finite at some node.",
    };
    return [...sides, source];
  });
}

/** After a failure: the formula that has no value at one of `times`, if there is one. One without t is bad input. */
export function blameFormula(system: SplitSystem, times: readonly number[]): Error | undefined {
  const clock = system.clock();
  for (const { field, formula, box, reason } of suspectsOf(system)) {
    const size = reduction(system, box, [["sum", system.geometry.atNode(formula, clock.expr)]]);
    for (const time of times) {
      clock.set(time);
      if (Number.isFinite(size()[0])) continue;
      return formula.uses & Uses.time ? new RunError(time, `${field}: ${reason}`) : new ScenarioError(field, reason);
    }
  }
  return undefined;
}
