import { create } from "zustand";
import { AMF2_RADAU } from "../../methods/tableaux.ts";
import { STARTING_SCENARIO } from "../../scenario/presets/paper.ts";
import type { CustomMethod, MethodSpec, Scenario } from "../../scenario/types.ts";
import { type MethodChoice, readViewState, type ViewState } from "./viewState.ts";

/** What the user is working on: a scenario, whose formulas may hold mistakes, and the state of the views. */
export interface Work {
  scenario: Scenario;
  view: ViewState;
}

type Section = Exclude<keyof ViewState, "page" | "customMethod" | "exactChoice" | "lesson">;

export const useWork = create<Work>(() => ({ scenario: STARTING_SCENARIO, view: readViewState({}) }));

export function changeView(change: Partial<ViewState>): void {
  useWork.setState(({ view }) => ({ view: { ...view, ...change } }));
}

export function changeSection<K extends Section>(section: K, change: Partial<ViewState[K]>): void {
  changeView({ [section]: { ...useWork.getState().view[section], ...change } });
}

export function customMethodOf({ scenario, view }: Work): CustomMethod {
  const { method } = scenario.solver;
  return typeof method === "string" ? (view.customMethod ?? AMF2_RADAU) : method;
}

export const specOf = (choice: MethodChoice, custom: CustomMethod): MethodSpec =>
  choice === "custom" ? custom : choice;
export const choiceOf = (spec: MethodSpec): MethodChoice => (typeof spec === "string" ? spec : "custom");
