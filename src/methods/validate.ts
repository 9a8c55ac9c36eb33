import { type Problem, readProblem } from "../scenario/problem.ts";
import { checkSettings } from "../scenario/settings.ts";
import type { Scenario } from "../scenario/types.ts";
import { checkSpace } from "../system/spaceChecks.ts";
import { checkedMethod } from "./catalogue.ts";

/** Everything that can be checked without allocating a grid. Pass `problem` if it has been read already. */
export function validate(scenario: Scenario, problem: Problem = readProblem(scenario.problem)): Problem {
  checkSettings(problem, scenario.solver);
  checkSpace(problem, scenario.solver);
  checkedMethod(problem, scenario.solver);
  return problem;
}
