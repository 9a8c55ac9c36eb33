import { isJump } from "../formula/breaks.ts";
import { orderOf } from "../formula/derivative.ts";
import { contains, type Expr, Uses } from "../formula/expression.ts";
import { clustersOf } from "../scenario/clusters.ts";
import { ScenarioError } from "../scenario/error.ts";
import type { Problem } from "../scenario/problem.ts";
import { cellsPerAxis } from "../scenario/settings.ts";
import type { SolverSpec } from "../scenario/types.ts";
import { reachOf } from "../space/reach.ts";
import { type DifferenceScheme, schemeOf } from "../space/schemes.ts";

const jumpsInFlux = (part: Expr): boolean =>
  part.op === "derivative" &&
  contains(part, (inner) => isJump(inner) && (inner.uses & (Uses.space | Uses.state)) !== 0);

/** Why a scheme does not suit a problem, if it does not. */
export function whyNotScheme(
  { isExtrapolated }: DifferenceScheme,
  { species, axes, periodic, names, region }: Problem,
): string | undefined {
  if (!isExtrapolated) return undefined;
  if (region) return "central4 is not supported in a region: the stencils at its edge have order 2. Use central2.";
  if (species.some(({ rate }) => contains(rate, jumpsInFlux)))
    return "central4 is not supported where a flux has a coefficient that jumps: it can be unstable there, and gains no order. Use central2.";
  const closed = axes.find((axis) => !periodic[axis] && species.some(({ rate }) => orderOf(rate, axis) > 2));
  return closed === undefined
    ? undefined
    : `central4 takes a derivative of order 3 or 4 on a periodic axis only, and ${names[closed]} is not one. Use central2.`;
}

/** Checks the differences and the clusters against the problem. */
export function checkSpace(problem: Problem, solver: Pick<SolverSpec, "cells" | "differences" | "cluster">): void {
  const scheme = schemeOf(solver);
  const reason = whyNotScheme(scheme, problem);
  if (reason) throw new ScenarioError("solver.differences", reason);
  clustersOf(problem, solver);
  const cells = cellsPerAxis(solver.cells, problem.axes.length);
  const short = problem.axes.find((axis) => cells[axis] < 2 * reachOf(problem, scheme, axis));
  if (short === undefined) return;
  const needed = `${2 * reachOf(problem, scheme, short)} cells along ${problem.names[short]}`;
  const subject = solver.differences ? `With ${solver.differences}, this problem` : "This problem";
  throw new ScenarioError("solver.cells", `${subject} needs at least ${needed}, since its stencils are that wide.`);
}
