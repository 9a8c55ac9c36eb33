import { checkedRun } from "../../src/analysis/trust/checkedRun.ts";
import { isNote } from "../../src/analysis/trust/warning.ts";
import { LINE, scalar } from "../support/solve.ts";

export const rod = (equation, sides, initial, rest = {}) =>
  scalar(equation, sides, { domain: LINE, initial: { u: initial }, ...rest });
export const plate = (equation, sides, initial, rest = {}) =>
  scalar(equation, sides, { initial: { u: initial }, ...rest });
export const scenarioOf = (problem, solver) => ({ version: 1, problem, solver: { method: "amf2-radau", ...solver } });

export async function warningsOf(scenario, estimate = true) {
  return (await checkedRun(scenario, { estimate })).assessment.warnings.filter((warning) => !isNote(warning));
}

export const parabola = rod("u_t = u_xx", "u = 0", "x(1-x)", { end: 0.1 });

export function cured({ problem, solver }, remedy) {
  const dropped = remedy.solver?.tolerance ? { steps: undefined } : {};
  return {
    version: 1,
    problem: { ...problem, ...remedy.problem },
    solver: { ...solver, ...dropped, ...remedy.solver },
  };
}
