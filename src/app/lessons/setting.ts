import { cellsText, levelOf, refinedLevels } from "../../analysis/convergence.ts";
import type { Level } from "../../analysis/errorMeter.ts";
import { ZERO } from "../../formula/expression.ts";
import { nameTex } from "../../formula/print.ts";
import { methodOf, whyNoCorrection } from "../../methods/catalogue.ts";
import { parameterValue } from "../../scenario/declarations.ts";
import { attempt } from "../../scenario/error.ts";
import { readProblem } from "../../scenario/problem.ts";
import { cellsPerAxis } from "../../scenario/settings.ts";
import type { ProblemSpec, Scenario } from "../../scenario/types.ts";
import { listed } from "../../simulation/wording.ts";
import type { SpaceSettings } from "../../space/grid.ts";
import { comparedProblem } from "../compare/comparison.ts";
import { CELLS, COURSES } from "../compare/race/courses.ts";
import { methodName } from "../controls/MethodPicker.tsx";
import { equationsTex } from "../controls/problemTex.ts";
import {
  choiceName,
  isByTolerance,
  isSingleStep,
  levelsOf,
  overlayOf,
  overlays,
  type Setup,
  setUp,
} from "../convergence/setup.ts";
import { counted, normName, rounded } from "../format.ts";
import { partsIn } from "../stability/planes.ts";
import { usedParameters } from "../state/usedParameters.ts";
import type { Page, RaceId } from "../state/viewState.ts";
import { choiceOf, customMethodOf, specOf, type Work } from "../state/work.ts";

/** What a picture is of, for those who cannot see the controls. */
export interface Setting {
  equation: { text: string; tex?: string };
  method: string;
  grid: string;
  error: string;
}

function equationOf(spec: ProblemSpec): Setting["equation"] {
  const problem = readProblem(spec);
  const values = Object.entries(usedParameters(spec)).map(([name, one]) => [name, String(parameterValue(one))]);
  const isDriven = problem.species.some(({ source }) => source !== ZERO);
  const definitions = Object.entries(spec.definitions ?? {});
  const text = [
    spec.equations.join(", ") + (isDriven ? " with a manufactured source" : ""),
    ...(spec.region ? [`where ${spec.region}`] : []),
    ...[...definitions, ...values].map((sides) => sides.join(" = ")),
  ];
  const tex = values.map(([name, value]) => `{${nameTex(name)} = ${value.replace(/e\+?(.+)/, "\\times10^{$1}")}}`);
  return { text: text.join(", "), tex: [equationsTex(spec, problem), ...tex].join(",\\allowbreak\\;\\; ") };
}

const gridText = (cells: readonly number[]): string =>
  cells.length > 1 && new Set(cells).size === 1 ? `${cells[0]}${cells.length === 2 ? "²" : "³"}` : cellsText(cells);

const spaceText = ({ differences = "central2", cluster }: SpaceSettings): string =>
  `${cluster ? ", clustered" : ""}${differences === "central2" ? "" : `, ${differences}`}`;

const levelText = ({ cells, steps }: Level): string => `${gridText(cells)} cells, ${counted(steps, "step")}`;

function runText(scenario: Scenario): string {
  const { solver } = scenario;
  const level = levelOf(scenario);
  const { tolerance } = solver;
  const bounds = typeof tolerance === "object" ? [tolerance.relative, tolerance.absolute] : [tolerance ?? 0];
  const run = tolerance
    ? `${gridText(level.cells)} cells, tolerance ${bounds.map((bound) => rounded(bound)).join(" relative and ")}`
    : levelText(level);
  return run + spaceText(solver);
}

const against = ({ exact }: ProblemSpec): string => (exact ? "" : ", against a finer run");

const raceSetting = (race: RaceId): Setting => ({
  equation: race === "all" ? { text: "one for each race" } : equationOf(COURSES[race].problem),
  method: "as listed",
  grid: `${CELLS}² cells`,
  error: "time, RMS",
});

function compareSetting(work: Work): Setting {
  const state = work.view.compare;
  if (state.race) return raceSetting(state.race);
  const spec = comparedProblem(state, work.scenario);
  const isOwn = state.pde === "own";
  const cells = cellsPerAxis(state.cells, Object.keys(spec.domain).length);
  const level = isOwn ? levelOf(work.scenario) : { cells, steps: Math.max(1, Math.round(state.cells / state.ratio)) };
  const correction = state.correction && !whyNoCorrection(methodOf(specOf(state.method, customMethodOf(work))));
  return {
    equation: equationOf(spec),
    method: choiceName({ method: state.method, correction }),
    grid: levelText(level) + spaceText(isOwn ? work.scenario.solver : state),
    error: `${state.timeErrorOnly ? "time" : "total"}, ${normText(state.norm)}${against(spec)}`,
  };
}

const normText = (norm: "rms" | "max"): string => normName(norm).replace(" error", "");

function exploreSetting({ scenario, view }: Work): Setting {
  const { problem, solver } = scenario;
  const isKnown = problem.exact && view.explore.quantity !== "estimate";
  return {
    equation: equationOf(problem),
    method: choiceName({ method: choiceOf(solver.method), correction: !!solver.boundaryCorrection }),
    grid: runText(scenario),
    error: isKnown ? `${solver.timeErrorOnly ? "time" : "total"}, against the exact solution` : "estimated",
  };
}

function studiedGrid(setup: Setup): string {
  const { state, level, space } = setup;
  const levels = isSingleStep(state)
    ? [level]
    : state.tab === "map"
      ? refinedLevels(level, state.levels)
      : levelsOf(setup);
  const span = (text: (level: Level) => string): string =>
    [...new Set([levels[0], levels[levels.length - 1]].map(text))].join(" to ");
  const steps = isByTolerance(state) ? "steps by tolerance" : `${span(({ steps }) => String(steps))} steps`;
  // Where curves are overlaid, each names its own differences.
  return `${span(({ cells }) => gridText(cells))} cells, ${steps}${spaceText(overlays(state) ? { cluster: space.cluster } : space)}`;
}

function studiedError({ state: { tab, kind, norm }, meter }: Setup): string {
  if (tab === "step") return "inside one step, maximum";
  if (tab === "sweeps") return `split minus unsplit, ${normText(norm)}`;
  if (tab === "local") return `of one step, ${kind === "time" ? kind : "total"}, ${normText(norm)}`;
  return `${meter.kind}, ${normText(norm)}${against(meter.subject.problem)}`;
}

function convergenceSetting(work: Work): Setting {
  const state = work.view.convergence;
  const { tab, single } = state;
  const setup = setUp(state, work.scenario, customMethodOf(work));
  const choices = overlays(state)
    ? overlayOf(setup).choices
    : [{ ...single, correction: single.correction && tab !== "sweeps" }];
  return {
    equation: equationOf(work.scenario.problem),
    method: choices.map(choiceName).join("; ") || "none",
    grid: studiedGrid(setup),
    error: studiedError(setup),
  };
}

function stabilitySetting({ scenario, view: { stability } }: Work): Setting {
  const isMixed = stability.plane === "mixed";
  const parts = Array.from({ length: partsIn(stability) }, (_, k) => `λ${"₁₂₃₄"[k]}`);
  return {
    equation: {
      text: isMixed
        ? `diffusion with mixed terms in ${stability.dimensions}D, correlation ${stability.correlation}`
        : `u′ = ${parts.length > 1 ? `(${parts.join(" + ")})` : parts[0]} u`,
    },
    method: listed([...new Set(stability.methods)].map(methodName)),
    grid: stability.overlay && !isMixed ? `τλ of ${runText(scenario)}` : "any",
    error: "its growth |R| in one step",
  };
}

const paperSetting = (): Setting => ({
  equation: { text: "u_t = eps lap(u) + g", tex: "u_t = \\varepsilon\\Delta u + g" },
  method: "AMF₁-Rad, AMF₂-Rad and AMF₃-Rad",
  grid: "as each row says",
  error: "total, as correct digits",
});

const SETTINGS: Partial<Record<Page, (work: Work) => Setting>> = {
  compare: compareSetting,
  explore: exploreSetting,
  convergence: convergenceSetting,
  stability: stabilitySetting,
  paper: paperSetting,
};

/** Undefined while the scenario has a mistake, which the view itself tells of. */
export const settingOf = (work: Work): Setting | undefined => attempt(() => SETTINGS[work.view.page]?.(work)).value;

export function captionOf(work: Work): string {
  const setting = settingOf(work);
  if (!setting) return "";
  const { equation, method, grid, error } = setting;
  return `Equation: ${equation.text}. Method: ${method}. Grid: ${grid}. Error: ${error}.`;
}
