import { coarsestAround, levelOf, refinedLevels, type StudyCurve } from "../../analysis/convergence.ts";
import { ErrorMeter, type Level, type Variant } from "../../analysis/errorMeter.ts";
import { checkedMethod } from "../../methods/catalogue.ts";
import { attempt } from "../../scenario/error.ts";
import { cellsPerAxis, checkSettings } from "../../scenario/settings.ts";
import type { CustomMethod, Scenario } from "../../scenario/types.ts";
import { methodName } from "../controls/MethodPicker.tsx";
import { inPlainWords } from "../controls/mistakes.ts";
import type { LineStyle } from "../plots/convergenceLines.ts";
import { methodStyle, type PlotTheme } from "../plots/theme.ts";
import type { ViewState } from "../state/viewState.ts";
import { changeSection, specOf } from "../state/work.ts";

export type ConvergenceState = ViewState["convergence"];
export type Choice = ConvergenceState["single"];

export const change = (part: Partial<ConvergenceState>): void => changeSection("convergence", part);

/** What every tab works from. */
export interface Setup {
  state: ConvergenceState;
  meter: ErrorMeter;
  /** The coarsest level of a study, or the one level of a single step. */
  level: Level;
  custom: CustomMethod;
}

export const isSingleStep = ({ tab }: ConvergenceState): boolean => tab === "local" || tab === "sweeps";

/** Throws a ScenarioError if the scenario has a mistake. */
export function setUp(state: ConvergenceState, scenario: Scenario, custom: CustomMethod): Setup {
  const meter = new ErrorMeter({ problem: scenario.problem }, state.kind);
  const own = levelOf(scenario);
  const coarse = isSingleStep(state) ? own : coarsestAround(own);
  // What is not refined stays as the scenario has it.
  const held = state.tab === "map" ? "both" : state.refinement;
  const typedCells =
    state.cells &&
    cellsPerAxis(state.cells.length === own.cells.length ? state.cells : state.cells[0], own.cells.length);
  const level = {
    cells: typedCells ?? (held === "time" ? own : coarse).cells,
    steps: state.steps ?? (held === "space" ? own : coarse).steps,
  };
  checkSettings(meter.problem, { ...level, method: "euler" });
  return { state, meter, level, custom };
}

export const choiceName = ({ method, correction }: Choice): string =>
  `${methodName(method)}${correction ? ", corrected" : ""}`;

export function choiceStyle(choice: Choice, theme: PlotTheme): LineStyle {
  const { colour, symbol } = methodStyle(choice.method, theme);
  return {
    name: choiceName(choice),
    colour,
    ...(choice.correction ? { symbol: `${symbol}-open`, dash: "dash" } : { symbol }),
  };
}

export const variantOf = ({ custom }: Setup, { method, correction }: Choice): Variant => ({
  method: specOf(method, custom),
  boundaryCorrection: correction,
});

/** Why a method cannot run on this problem as it is chosen. */
export function objectionTo(setup: Setup, choice: Choice): string | undefined {
  const { mistake } = attempt(() =>
    checkedMethod(setup.meter.problem, { ...variantOf(setup, choice), ...setup.level }),
  );
  return mistake && inPlainWords(mistake);
}

export interface Overlay {
  choices: Choice[];
  plan: StudyCurve[];
  objections: string[];
}

/** The chosen curves that can be measured, and why the others cannot. */
export function overlayOf(setup: Setup): Overlay {
  const { state, meter, level } = setup;
  const objections = meter.obstacle
    ? [meter.obstacle]
    : [...new Set(state.curves.flatMap((choice) => objectionTo(setup, choice) ?? []))];
  const choices = meter.obstacle ? [] : state.curves.filter((choice) => !objectionTo(setup, choice));
  const levels = refinedLevels(level, state.levels, state.refinement);
  return { choices, objections, plan: choices.map((choice) => ({ meter, variant: variantOf(setup, choice), levels })) };
}
