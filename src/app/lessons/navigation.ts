import { workBeforeLesson } from "../keeping/keep.ts";
import { replaceWork } from "../state/edits.ts";
import type { ViewState } from "../state/viewState.ts";
import type { ListedLesson } from "./catalogue.ts";
import { sceneWork } from "./lesson.ts";

export type Place = NonNullable<ViewState["lesson"]>;

/** Stands for a question that was passed over. */
export const NO_GUESS = -1;

/** Sets the page up for a step. Until its question is answered, the page shows the step before. */
export function goTo({ id, steps }: ListedLesson, step: number, guess: number | null = null): void {
  const isAsking = steps[step].question && guess === null;
  const { scenario, view } = sceneWork(steps[isAsking ? Math.max(0, step - 1) : step].scene);
  replaceWork({ scenario, view: { ...view, lesson: { id, step, guess } } });
}

/** Gives back the work that was open before. */
export function leaveLesson(): void {
  const { scenario, view } = workBeforeLesson();
  replaceWork({ scenario, view: { ...view, page: "lessons", lesson: null } });
}
