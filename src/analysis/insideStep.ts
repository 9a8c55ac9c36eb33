import { amfFormulas, weightOf } from "../methods/amf.ts";
import { methodOf } from "../methods/catalogue.ts";
import { inverse, type Vector } from "../methods/matrix.ts";
import type { AmfScheme } from "../methods/scheme.ts";
import type { Problem } from "../scenario/problem.ts";
import { difference } from "../simulation/difference.ts";
import { copyOut, type Mesh, meshOf, meshSize, nodeAt } from "../simulation/fields.ts";
import { blankOutside } from "../simulation/regionFields.ts";
import { problemOf, type Run } from "../simulation/run.ts";
import { Simulation } from "../simulation/simulation.ts";
import type { Part } from "../space/splitting.ts";
import type { Riders } from "../system/factors.ts";
import type { SplitSystem } from "../system/splitSystem.ts";
import { across, type State } from "../system/system.ts";
import type { Panel } from "./localError.ts";

/** Every stop keeps two fields for each of the two variants. */
const MAX_KEPT_VALUES = 8e6;
/** The step is measured against this many steps of unsplit Radau IIA. */
export const ACCURATE_STEPS = 16;

/** A part stands for the solve with its factor. */
export type Phase = "predictor" | "defect" | Part | "update" | "result";

/** One stage of one species, at a moment within the step. The field is Y − yₙ, D, E, Y − yₙ or yₙ₊₁ − yₙ. */
export interface Stop extends Panel {
  phase: Phase;
  /** From 0. The predictor goes with the first, and the result with the last. */
  iteration: number;
  /** What a solve or an update has made the field from. */
  before?: Float64Array;
}

export interface Walk {
  stops: Stop[];
  /** yₙ₊₁ minus an accurate solution on the same grid. */
  error: Panel;
}

/** The first step of an AMF method, without and with the boundary correction. */
export interface InsideStep {
  mesh: Mesh;
  start: Float64Array;
  plain: Walk;
  corrected: Walk;
  /** What moving boundary data add to the first defect of the plain method. */
  spike: Panel;
}

/** Reads one species of a system's states. */
function readerOf(system: SplitSystem, mesh: Mesh, species: number) {
  const { problem, workspace, grid, region } = system;
  const { from, to } = grid.unknowns(problem.species[species]);
  const sidesAt = (position: number): number =>
    nodeAt(mesh, position).filter((index, axis) => !problem.periodic[axis] && (index < from[axis] || index >= to[axis]))
      .length;
  const isActive = region?.activeNodes(species);
  const [shown, clock] = [system.newState(), system.clock()];
  const [wrap, setData] = [system.wrapPass(shown), system.boundaryPass(shown, clock)];
  /** Nodes on more than `sides` Dirichlet sides are left blank. With a time, the sides have its data. */
  return (state: State, sides: number, time?: number): Float64Array => {
    system.compiler.map([[shown[species], state[species]]], grid.nodes)();
    clock.set(time ?? 0);
    (time === undefined ? wrap : setData)();
    const values = blankOutside(system, copyOut(workspace, shown[species]));
    const isUnused = (position: number): boolean =>
      sidesAt(position) > sides || (!!isActive && !isActive[position] && sidesAt(position) === 0);
    return values.map((value, position) => (isUnused(position) ? Number.NaN : value));
  };
}

const combined = (weights: Vector, fields: readonly Float64Array[]): Float64Array =>
  fields[0].map((_, position) => weights.reduce((sum, weight, k) => sum + weight * fields[k][position], 0));

type Moment = Omit<Stop, "rms" | "max">;

/** Takes the solver's own step, and looks at its fields between the factors of each solve. */
function watchStep(
  { system, mesh }: Simulation,
  scheme: AmfScheme,
  tau: number,
  isCorrected: boolean,
  [species, stage]: number[],
): { start: Float64Array; moments: Moment[] } {
  const read = readerOf(system, mesh, species);
  const stages = system.stages(scheme.c);
  const { E, Y, factors } = stages;
  const start = read(system.solution, Infinity, 0);
  const changeOf = (state: State, time: number): Float64Array =>
    combined([1, -1], [read(state, Infinity, time), start]);
  const stageTime = scheme.c[stage] * tau;
  const moments: Moment[] = [
    { phase: "predictor", iteration: 0, field: changeOf(system.solution, isCorrected ? 0 : stageTime) },
  ];
  const saved = system.newState();
  const copy = (to: State, from: State): void => system.pass((s) => [[to[s], from[s]]])();
  const solver = factors.solver.bind(factors);
  let [iteration, change] = [0, moments[0].field];

  const watchSolve = (e: State, { before, rewrite, beforeSweep, after }: Riders): void => {
    before?.();
    if (rewrite) system.pass(rewrite)();
    // The solver never stores D itself: the first stage's rider leaves (I − L)S⁻¹D in E.
    if (e === E[0]) {
      const weights = inverse(scheme.iterations[iteration].M)?.[stage] ?? E.map(() => Number.NaN);
      const mixed = E.map((one) => read(one, 0));
      moments.push({ phase: "defect", iteration, field: combined(weights, mixed) });
    }
    let field = read(e, 0);
    copy(saved, e);
    for (const [k, phase] of factors.parts.entries()) {
      copy(e, saved);
      solver(e, { beforeSweep }, factors.parts.slice(0, k + 1))();
      const solved = read(e, phase === "reaction" ? 0 : 1);
      if (e === E[stage]) moments.push({ phase, iteration, field: solved, before: field });
      field = solved;
    }
    if (!after) return;
    after();
    const updated = changeOf(Y[stage], stageTime);
    moments.push({ phase: "update", iteration, field: updated, before: change });
    [iteration, change] = [iteration + 1, updated];
  };
  factors.solver = (e, riders) => () => watchSolve(e, riders ?? {});

  const formulas = amfFormulas(scheme, isCorrected);
  const step = stages.stepPass(formulas, { concludes: false });
  system.rates.stepEnd = tau;
  stages.begin(0, tau, weightOf(scheme, tau));
  step();
  system.pass((s) => [[saved[s], formulas.corrector(system.solution[s], across(Y, s))]])();
  return { start, moments: [...moments, { phase: "result", iteration: iteration - 1, field: changeOf(saved, tau) }] };
}

function accurateStep(problem: Problem, { solver }: Run, species: number, tau: number): Float64Array {
  const steps = (solver.steps ?? 1) * ACCURATE_STEPS;
  const accurate = { ...solver, method: "radau", boundaryCorrection: false, steps } as const;
  return new Simulation(problem, accurate, { until: tau }).spentOn((simulation) => {
    while (!simulation.finished) simulation.step();
    return simulation.values(species);
  });
}

export function insideStep(run: Run, species: number, stage: number): InsideStep {
  const problem = problemOf(run);
  const mesh = meshOf(problem, run.solver);
  const { scheme, name } = methodOf(run.solver.method);
  if (!scheme) throw new Error(`${name} is not an AMF method, so it has no such iterations to step through.`);
  if (4 * meshSize(mesh) * scheme.iterations.length * (problem.axes.length + 3) > MAX_KEPT_VALUES)
    throw new Error("This grid is too large to keep every part of a step. Take fewer cells.");
  const tau = problem.end / (run.solver.steps ?? 1);
  const { cells } = mesh;
  const between = (a: Float64Array, b: Float64Array = new Float64Array(a.length)): Panel =>
    difference(problem, species, { cells, values: a }, { cells, values: b });
  const accurate = accurateStep(problem, run, species, tau);

  const [plain, corrected] = [false, true].map((isCorrected) => {
    const { start, moments } = new Simulation(problem, run.solver).spentOn((simulation) =>
      watchStep(simulation, scheme, tau, isCorrected, [species, stage]),
    );
    const stops = moments.map((moment) => ({ ...moment, ...between(moment.field) }));
    const error = between(combined([1, 1], [start, moments[moments.length - 1].field]), accurate);
    if (!Number.isFinite(error.rms)) throw new Error("This step ends in values that are not finite. Take more steps.");
    return { start, walk: { stops, error } };
  });
  const spike = between(plain.walk.stops[1].field, corrected.walk.stops[1].field);
  return { mesh, start: plain.start, plain: plain.walk, corrected: corrected.walk, spike };
}
