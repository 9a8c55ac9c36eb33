import { checkWork } from "../../analysis/trust/work.ts";
import { validate } from "../../methods/validate.ts";
import { attempt, type Mistake } from "../../scenario/error.ts";
import { type Problem, readProblem } from "../../scenario/problem.ts";
import type { Scenario } from "../../scenario/types.ts";

/** A problem may be readable while the solver's settings hold a mistake. */
interface Reading {
  problem?: Problem;
  mistake?: Mistake;
}

let last: { scenario: Scenario; reading: Reading } | undefined;

/** The editor and the solver both ask after each edit; the formulas are read once. */
export function readingOf(scenario: Scenario): Reading {
  if (last?.scenario === scenario) return last.reading;
  const { value: problem, mistake } = attempt(() => readProblem(scenario.problem));
  last = {
    scenario,
    reading: {
      problem,
      mistake:
        mistake ??
        attempt(() =>
          checkWork({ spec: scenario.problem, problem: validate(scenario, problem), solver: scenario.solver }),
        ).mistake,
    },
  };
  return last.reading;
}
