import {
  coarsestAround,
  DEFAULT_LEVELS,
  fewestCells,
  levelOf,
  refinedLevels,
  type StudyCurve,
} from "../../analysis/convergence.ts";
import { ErrorMeter, finerRun, type Level, spaceOf } from "../../analysis/errorMeter.ts";
import { hasMovingData } from "../../analysis/motion.ts";
import { checkedMethod, methodOf, whyNoCorrection } from "../../methods/catalogue.ts";
import { withParameter } from "../../scenario/parameters.ts";
import {
  COMPARISONS,
  type ComparisonId,
  comparisonProblem,
  MOTION_PARAMETER,
} from "../../scenario/presets/comparisons.ts";
import { readProblem } from "../../scenario/problem.ts";
import { cellsPerAxis, checkSettings } from "../../scenario/settings.ts";
import type { MethodSpec, ProblemSpec, Scenario } from "../../scenario/types.ts";
import { meshOf, meshSize } from "../../simulation/fields.ts";
import type { FrameRequest } from "../../simulation/frames.ts";
import type { Subject } from "../../simulation/run.ts";
import { checkSpace } from "../../system/spaceChecks.ts";
import { type ShownMesh, withRegionOf } from "../plots/region.ts";
import type { ViewState } from "../state/viewState.ts";
import { checkSameOnBothSides, type Typed, typedFrom, typedProblem } from "./typedEquation.ts";

export type CompareState = ViewState["compare"];

/** For the frames of both sides together. */
const HISTORY_BYTES = 256 * 2 ** 20;
const MAX_FRAMES = 256;
const STARTING_GRID = { 2: 96, 3: 24 };

export interface Side {
  subject: Subject;
  /** Judged from the data. */
  moving: boolean;
  meter: ErrorMeter;
  request: FrameRequest;
}

export interface Comparison {
  sides: Side[];
  mesh: ShownMesh;
  level: Level;
  end: number;
  corrected: boolean;
  isOwn: boolean;
  /** Why the correction is off although it was asked for. */
  whyUncorrected?: string;
  plan: StudyCurve[];
  /** Indices into `plan`, after the two sides: the right side without the correction, and the time error of each of these three. */
  uncorrectedCurve?: number;
  timeCurves: (number | undefined)[];
}

export const typedOf = ({ typed }: CompareState): Typed =>
  typed ?? typedFrom(comparisonProblem("heat-2d", "dirichlet"));

export function gridDimensions(state: CompareState): 2 | 3 {
  const { pde } = state;
  return pde === "own" ? 2 : pde === "typed" ? (typedOf(state).dimensions as 2 | 3) : COMPARISONS[pde].dimensions;
}

/** A grid that suits two dimensions is too fine for three. */
export const withGridAfter = (before: CompareState, state: CompareState): CompareState =>
  gridDimensions(state) === gridDimensions(before) ? state : { ...state, cells: STARTING_GRID[gridDimensions(state)] };

const builtInProblem = (pde: ComparisonId, { boundary, shape, parameters }: CompareState): ProblemSpec =>
  Object.entries(parameters).reduce(
    (problem, [name, value]) => withParameter(problem, name, value),
    comparisonProblem(pde, boundary, shape),
  );

/** Another PDE starts from its own parameters. The built-in ones share their span of time, and the user's does not. */
export function withPde(state: CompareState, pde: CompareState["pde"]): CompareState {
  const shown = state.pde;
  const draft =
    pde === "typed" && shown !== "own" && shown !== "typed" ? typedFrom(builtInProblem(shown, state)) : null;
  const time = pde === "own" || state.pde === "own" ? null : state.time;
  return withGridAfter(state, { ...state, pde, typed: state.typed ?? draft, parameters: {}, species: 0, time });
}

/** A disc has one edge, so its conditions cannot be mixed, and it takes no fourth-order differences. */
export const withShape = (state: CompareState, shape: CompareState["shape"]): CompareState => ({
  ...state,
  shape,
  boundary: state.boundary === "mixed" && shape === "disc" ? "dirichlet" : state.boundary,
  differences: state.differences === "central4" && shape === "disc" ? "central2" : state.differences,
});

export function comparedProblem(state: CompareState, own: Scenario): ProblemSpec {
  if (state.pde === "own") return own.problem;
  return state.pde === "typed" ? typedProblem(typedOf(state), state) : builtInProblem(state.pde, state);
}

/** Everything that the Compare view will compute. It throws a ScenarioError for input that cannot be solved. */
export function planComparison(state: CompareState, own: Scenario, method: MethodSpec): Comparison {
  const spec = comparedProblem(state, own);
  const problem = readProblem(spec);
  if (state.pde === "typed") checkSameOnBothSides(spec);
  const dimensions = problem.axes.length;
  const isOwn = state.pde === "own";
  const level = isOwn
    ? levelOf(own)
    : { cells: cellsPerAxis(state.cells, dimensions), steps: Math.max(1, Math.round(state.cells / state.ratio)) };
  const whyUncorrected = state.correction ? whyNoCorrection(methodOf(method)) : undefined;
  const space = spaceOf(isOwn ? own.solver : state);
  const variant = { method, boundaryCorrection: state.correction && !whyUncorrected, ...space };
  checkSettings(problem, { ...variant, ...level });
  checkedMethod(problem, { ...variant, ...level });
  checkSpace(problem, { ...space, ...level });

  const mesh = withRegionOf(problem, meshOf(problem, { ...space, ...level }));
  const frameBytes = 4 * Float64Array.BYTES_PER_ELEMENT * problem.species.length * meshSize(mesh);
  const count = Math.max(1, Math.min(MAX_FRAMES, level.steps, Math.floor(HISTORY_BYTES / frameBytes) - 1));
  const kind = state.timeErrorOnly ? "time" : "total";
  const twin = isOwn
    ? { problem: spec, frozen: hasMovingData(problem) }
    : { problem: withParameter(spec, MOTION_PARAMETER, 0) };
  const sides = [twin, { problem: spec }].map((subject): Side => {
    const meter = new ErrorMeter(subject, kind, subject === twin ? undefined : problem);
    const run = { ...subject, solver: { ...variant, ...level, timeErrorOnly: meter.hasExact && state.timeErrorOnly } };
    const against = meter.hasExact ? "exact" : meter.obstacle ? undefined : finerRun(level, kind, space);
    return { subject, meter, moving: hasMovingData(meter.problem), request: { run, count, against } };
  });

  const levels = refinedLevels(coarsestAround(level, fewestCells(problem, [space])), DEFAULT_LEVELS);
  const plan: StudyCurve[] = sides.map(({ meter }) => ({ meter, variant, levels }));
  const append = (curve: StudyCurve): number => plan.push(curve) - 1;
  const showsRepair = variant.boundaryCorrection && sides[1].moving;
  const uncorrectedCurve = showsRepair
    ? append({ ...plan[1], variant: { ...variant, boundaryCorrection: false } })
    : undefined;
  // Three levels confirm an order, and the finest would cost most.
  const timeCurves = [...plan].map(({ meter, variant }) =>
    meter.hasExact && kind === "total"
      ? append({ meter: new ErrorMeter(meter.subject, "time", meter.problem), variant, levels: levels.slice(0, -1) })
      : undefined,
  );
  return {
    sides,
    mesh,
    level,
    end: problem.end,
    corrected: variant.boundaryCorrection,
    isOwn,
    whyUncorrected,
    plan,
    uncorrectedCurve,
    timeCurves,
  };
}
