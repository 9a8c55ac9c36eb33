import type { Scenario } from "../../scenario/types.ts";
import type { Solve } from "../../simulation/measure.ts";
import type { Analyses } from "../../workers/analyses.ts";
import { type Page, readViewState, type ViewState } from "../state/viewState.ts";
import type { Work } from "../state/work.ts";

/** How a lesson computes: on the worker pool in the page, and directly in tests. */
export interface Laboratory {
  solve: Solve;
  analyse<K extends keyof Analyses>(name: K, ...args: Parameters<Analyses[K]>): Promise<ReturnType<Analyses[K]>>;
}

/** How the page is set up. Whatever is left out has its default. */
export type Scene = { page: Page; scenario: Scenario } & {
  [K in "compare" | "explore" | "convergence" | "stability"]?: Partial<ViewState[K]>;
};

export interface Step<Facts = unknown> {
  /** Asked while the page still shows the step before. */
  question?: { ask: string; options: string[]; answer(facts: Facts): number };
  scene: Scene;
  /** Computes the numbers of the text from the same settings that the scene shows. */
  measure(laboratory: Laboratory, shown: Work): Promise<Facts>;
  text(facts: Facts): string;
  /** What the text asserts in words. A test checks it. */
  claim(facts: Facts): boolean;
}

export interface Lesson {
  title: string;
  summary: string;
  steps: Step[];
}

/** Ties a step's text and claim to the type of what it measures. */
export const step = <Facts>(definition: Step<Facts>): Step => definition;

export const sceneWork = ({ scenario, ...view }: Scene): Work => ({ scenario, view: readViewState(view) });
