import { expect, onTestFinished, test, vi } from "vitest";
import { localError } from "../../src/analysis/localError.ts";
import { planStudy } from "../../src/analysis/scenarioStudy.ts";
import { sweeps } from "../../src/analysis/sweeps.ts";
import { checkedRun } from "../../src/analysis/trust/checkedRun.ts";
import { newBoard } from "../../src/kernels/board.ts";
import { Team } from "../../src/kernels/team.ts";
import { scalar } from "../support/solve.ts";

const problem = scalar("u_t = lap(u)", "dirichlet", { exact: { u: "sin(3x + 2y - t)" }, manufactured: true });
const scenario = { version: 1, problem, solver: { cells: 260, steps: 8, method: "amf2-radau" } };

/** It has no followers, so the leader does every share. */
function teamOnCall() {
  Team.onCall = new Team(newBoard(), 2);
  onTestFinished(() => void Object.assign(Team, { onCall: undefined }));
  return Team.onCall;
}

test.each([
  ["planning a study", () => planStudy(scenario, 2, "levels")],
  ["the local error", () => localError(scenario, 0, 0)],
  ["showing the sweeps", () => sweeps({ ...scenario, solver: { ...scenario.solver, steps: 1e5 } }, 0, "bump")],
])("%s leaves the threads to the next run", (_, work) => {
  const team = teamOnCall();
  const rounds = vi.spyOn(team, "play");
  work();
  expect([rounds.mock.calls.length > 0, team.isTaken]).toEqual([true, false]);
});

test.each([
  ["cannot start", "u_t = lap(u)", "log(x - 2)"],
  ["fails on the way", "u_t = lap(u) + sqrt(0.1 - t)", "0"],
])("so does a run that %s", async (_, equation, initial) => {
  const team = teamOnCall();
  const problem = scalar(equation, "u = 0", { initial: { u: initial } });
  await expect(checkedRun({ ...scenario, problem }, { estimate: false })).rejects.toThrow("not finite");
  expect(team.isTaken).toBe(false);
});

test("the estimate's runs get the threads of the run, and its numbers stay the same", async () => {
  const alone = await checkedRun(scenario, { estimate: true });
  const team = teamOnCall();
  const rounds = vi.spyOn(team, "play");
  const roundsByPause = [];
  const pause = () => void roundsByPause.push(rounds.mock.calls.length);
  const shared = await checkedRun(scenario, { estimate: true, pause });

  expect(shared.report.species).toEqual(alone.report.species);
  expect(roundsByPause.at(-1)).toBeGreaterThan(roundsByPause[0]);
  expect(team.isTaken).toBe(false);
});
