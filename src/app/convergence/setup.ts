import { coarsestAround, fewestCells, levelOf, refinedLevels, type StudyCurve } from "../../analysis/convergence.ts";
import { ErrorMeter, type Level, spaceOf, type Variant } from "../../analysis/errorMeter.ts";
import { checkedMethod } from "../../methods/catalogue.ts";
import { attempt } from "../../scenario/error.ts";
import { cellsPerAxis, checkSettings } from "../../scenario/settings.ts";
import { type CustomMethod, DIFFERENCES_IDS, type DifferencesId, type Scenario } from "../../scenario/types.ts";
import { type Mesh, meshOf } from "../../simulation/fields.ts";
import type { SpaceSettings } from "../../space/grid.ts";
import { checkSpace } from "../../system/spaceChecks.ts";
import { methodName } from "../controls/MethodPicker.tsx";
import { inPlainWords } from "../controls/mistakes.ts";
import type { ViewState } from "../state/viewState.ts";
import { changeSection, specOf } from "../state/work.ts";

export type ConvergenceState = ViewState["convergence"];
/** Without differences of its own, a curve has the scenario's. */
export type Choice = ConvergenceState["single"] & { differences?: DifferencesId };

export const change = (part: Partial<ConvergenceState>): void => changeSection("convergence", part);

/** What every tab works from. */
export interface Setup {
  state: ConvergenceState;
  meter: ErrorMeter;
  /** The coarsest level of a study, or the one level of a single step. */
  level: Level;
  mesh: Mesh;
  /** The scenario's own. */
  space: SpaceSettings;
  custom: CustomMethod;
}

export const overlays = ({ tab }: ConvergenceState): boolean => tab === "orders" || tab === "work";

/** The schemes on show, always in the same order. */
export function schemesOf(state: ConvergenceState, { differences = "central2" }: SpaceSettings): DifferencesId[] {
  const chosen = (overlays(state) && state.schemes) || [differences];
  return DIFFERENCES_IDS.filter((id) => chosen.includes(id));
}

export const isSingleStep = ({ tab }: ConvergenceState): boolean => tab === "local" || tab === "sweeps";

/** Throws a ScenarioError if the scenario has a mistake. */
export function setUp(state: ConvergenceState, scenario: Scenario, custom: CustomMethod): Setup {
  const meter = new ErrorMeter({ problem: scenario.problem }, state.kind);
  const own = levelOf(scenario);
  const space = spaceOf(scenario.solver);
  const fewest = fewestCells(
    meter.problem,
    schemesOf(state, space).map((differences) => ({ differences })),
  );
  const coarse = isSingleStep(state) ? own : coarsestAround(own, fewest);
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
  return { state, meter, level, mesh: meshOf(meter.problem, { ...space, ...level }), space, custom };
}

export const choiceName = ({ method, correction, differences }: Choice): string =>
  `${methodName(method)}${correction ? ", corrected" : ""}${differences ? ` (${differences})` : ""}`;

export const variantOf = (
  { custom, space }: Setup,
  { method, correction, differences = space.differences }: Choice,
): Variant => ({
  method: specOf(method, custom),
  boundaryCorrection: correction,
  ...spaceOf({ ...space, differences }),
});

/** Why a method or a scheme cannot run on this problem as it is chosen. */
export function objectionTo(setup: Setup, choice: Choice): string | undefined {
  const { mistake } = attempt(() => {
    const solver = { ...variantOf(setup, choice), ...setup.level };
    checkedMethod(setup.meter.problem, solver);
    checkSpace(setup.meter.problem, solver);
  });
  return mistake && inPlainWords(mistake);
}

export interface Overlay {
  choices: Choice[];
  plan: StudyCurve[];
  objections: string[];
}

/** The chosen curves that can be measured, and why the others cannot. */
export function overlayOf(setup: Setup): Overlay {
  const { state, meter, level, space } = setup;
  const schemes = schemesOf(state, space);
  const isPlain = !space.differences && schemes.join() === "central2";
  const chosen: Choice[] = isPlain
    ? state.curves
    : state.curves.flatMap((curve) => schemes.map((differences) => ({ ...curve, differences })));
  const objections = meter.obstacle
    ? [meter.obstacle]
    : [...new Set(chosen.flatMap((choice) => objectionTo(setup, choice) ?? []))];
  const choices = meter.obstacle ? [] : chosen.filter((choice) => !objectionTo(setup, choice));
  const levels = refinedLevels(level, state.levels, state.refinement);
  return { choices, objections, plan: choices.map((choice) => ({ meter, variant: variantOf(setup, choice), levels })) };
}
