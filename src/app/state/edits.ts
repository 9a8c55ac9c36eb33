import { create } from "zustand";
import type { Geometry } from "../../formula/metric.ts";
import { withParameter } from "../../scenario/parameters.ts";
import { isSameProblem, titleOf } from "../../scenario/presets/gallery.ts";
import { contentKey } from "../../scenario/tableKeys.ts";
import type { ProblemSpec, Scenario, SolverSpec } from "../../scenario/types.ts";
import { withAxisNamed, withAxisRenamed, withGeometry } from "./axisEdits.ts";
import { withDefinitionRenamed } from "./definitionEdits.ts";
import { afterEdit, type Draft, keepExact, setAside } from "./exactChoice.ts";
import { dismissError } from "./messages.ts";
import { viewAfter } from "./viewAfter.ts";
import { useWork, type Work } from "./work.ts";

/** Keystrokes in one field, or the moves of one slider, undo together while they follow this closely. */
const BURST_MS = 1000;
const MAX_UNDO = 500;

export const useHistory = create<{ past: Draft[]; future: Draft[] }>(() => ({ past: [], future: [] }));

let lastEdit = { burst: "", at: 0 };

function presentDraft(): Draft {
  const { scenario, view } = useWork.getState();
  return { scenario, exactChoice: view.exactChoice };
}

function show({ scenario, exactChoice }: Draft): void {
  const { scenario: before, view } = useWork.getState();
  if (!isSameProblem(before.problem, scenario.problem)) dismissError();
  useWork.setState({ scenario, view: { ...viewAfter(view, before.problem, scenario.problem), exactChoice } });
}

/** A preset's name ends with the problem that it named. */
function retitled(scenario: Scenario, before: Scenario): Scenario {
  const { title, ...untitled } = scenario;
  return title === titleOf(scenario) || isSameProblem(before.problem, scenario.problem) ? scenario : untitled;
}

/** Every change of the scenario goes through here, so that it can be undone. */
function editDraft(change: (draft: Draft) => Draft, burst = ""): void {
  const before = presentDraft();
  const draft = change(before);
  if (contentKey(draft.scenario) === contentKey(before.scenario)) return;
  const continues = burst !== "" && burst === lastEdit.burst && performance.now() - lastEdit.at < BURST_MS;
  lastEdit = { burst, at: performance.now() };
  useHistory.setState(({ past }) => ({ past: continues ? past : [...past.slice(1 - MAX_UNDO), before], future: [] }));
  show({ ...draft, scenario: retitled(draft.scenario, before.scenario) });
}

export function editScenario(change: (scenario: Scenario) => Scenario, burst?: string): void {
  editDraft((draft) => afterEdit(draft, change(draft.scenario)), burst);
}

/** Keeps the exact solution, with a source if it needs one, or sets it aside and solves the equation as typed. */
export const chooseExact = (isKept: boolean): void => editDraft(isKept ? keepExact : setAside);

/** The problem stays the same, so its exact solution does too. */
export const renameDefinition = (from: string, to: string): void =>
  editDraft((draft) => withDefinitionRenamed(draft, from, to));

export const renameAxis = (from: string, to: string): void => editDraft((draft) => withAxisRenamed(draft, from, to));

export const nameAxis = (name: string): void => editDraft((draft) => withAxisNamed(draft, name));

/** lap and div then mean something else, so an exact solution is set aside unless it was kept. */
export const setGeometry = (geometry: Geometry | undefined): void =>
  editDraft((draft) => withGeometry(draft.exactChoice?.kept ? draft : setAside(draft), geometry));

let openings = 0;

/** Rises whenever other work takes the place of the present one, as opposed to an edit of it. */
export const openingCount = (): number => openings;

/** Opens a preset, a file, a link or a step of a lesson. Undo brings the earlier scenario back. */
export function replaceWork({ scenario, view }: Work): void {
  const before = presentDraft();
  const isSame = contentKey(scenario) === contentKey(before.scenario);
  dismissError();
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
  const draft = history[from].at(-1);
  if (!draft) return;
  lastEdit = { burst: "", at: 0 };
  useHistory.setState({ [from]: history[from].slice(0, -1), [to]: [...history[to], presentDraft()] });
  show(draft);
}

export const undo = (): void => travel("past", "future");
export const redo = (): void => travel("future", "past");
