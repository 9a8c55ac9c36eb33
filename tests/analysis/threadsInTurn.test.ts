import { expect, onTestFinished, test, vi } from "vitest";
import { planStudy } from "../../src/analysis/scenarioStudy.ts";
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

test("planning a study leaves the threads to its levels", () => {
  const team = teamOnCall();
  planStudy(scenario, 2, "levels");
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
