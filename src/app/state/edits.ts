import { create } from "zustand";
import { withParameter } from "../../scenario/parameters.ts";
import type { ProblemSpec, Scenario, SolverSpec } from "../../scenario/types.ts";
import { useWork, type Work } from "./work.ts";

/** Keystrokes in one field, or the moves of one slider, undo together while they follow this closely. */
const BURST_MS = 1000;
const MAX_UNDO = 500;

export const useHistory = create<{ past: Scenario[]; future: Scenario[] }>(() => ({ past: [], future: [] }));

let lastEdit = { burst: "", at: 0 };

/** Every change of the scenario goes through here, so that it can be undone. */
export function editScenario(change: (scenario: Scenario) => Scenario, burst = ""): void {
  const before = useWork.getState().scenario;
  const scenario = change(before);
  if (JSON.stringify(scenario) === JSON.stringify(before)) return;
  const continues = burst !== "" && burst === lastEdit.burst && performance.now() - lastEdit.at < BURST_MS;
  lastEdit = { burst, at: performance.now() };
  useHistory.setState(({ past }) => ({ past: continues ? past : [...past.slice(1 - MAX_UNDO), before], future: [] }));
  useWork.setState({ scenario });
}

let openings = 0;

/** Rises whenever other work takes the place of the present one, as opposed to an edit of it. */
export const openingCount = (): number => openings;

/** Opens a preset, a file, a link or a step of a lesson. Undo brings the earlier scenario back. */
export function replaceWork({ scenario, view }: Work): void {
  const before = useWork.getState().scenario;
  const isSame = JSON.stringify(scenario) === JSON.stringify(before);
  openings++;
  lastEdit = { burst: "", at: 0 };
  if (!isSame) useHistory.setState(({ past }) => ({ past: [...past.slice(1 - MAX_UNDO), before], future: [] }));
  useWork.setState({ scenario: { ...scenario }, view });
}

export function editProblem(change: (problem: ProblemSpec) => ProblemSpec, burst?: string): void {
  editScenario((scenario) => ({ ...scenario, problem: change(scenario.problem) }), burst);
}

/** A setting that is undefined is removed. Steps and a tolerance replace one another. */
export function editSolver(change: Partial<SolverSpec>, burst?: string): void {
  const replaced = change.steps ? { tolerance: undefined } : change.tolerance ? { steps: undefined } : {};
  editScenario((scenario) => {
    const entries = Object.entries({ ...scenario.solver, ...replaced, ...change }).filter(
      ([, value]) => value !== undefined,
    );
    return { ...scenario, solver: Object.fromEntries(entries) as unknown as SolverSpec };
  }, burst);
}

export function setParameter(name: string, value: number): void {
  editProblem((problem) => withParameter(problem, name, value), `parameter ${name}`);
}

function travel(from: "past" | "future", to: "past" | "future"): void {
  const history = useHistory.getState();
  const scenario = history[from].at(-1);
  if (!scenario) return;
  lastEdit = { burst: "", at: 0 };
  useHistory.setState({ [from]: history[from].slice(0, -1), [to]: [...history[to], useWork.getState().scenario] });
  useWork.setState({ scenario });
}

export const undo = (): void => travel("past", "future");
export const redo = (): void => travel("future", "past");
