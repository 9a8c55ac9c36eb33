import { maxIndex } from "d3-array";
import { methodOf } from "../methods/catalogue.ts";
import { shiftedSolver } from "../methods/preconditioned.ts";
import { levelOf } from "../scenario/region.ts";
import { difference } from "../simulation/difference.ts";
import { RunError } from "../simulation/failure.ts";
import { copyIn, copyOut, type Mesh, meshSize, nodeAt, pointOf } from "../simulation/fields.ts";
import { blankOutside } from "../simulation/regionFields.ts";
import { problemOf, type Run } from "../simulation/run.ts";
import { Simulation } from "../simulation/simulation.ts";
import type { State } from "../system/geometry.ts";
import type { SplitSystem } from "../system/splitSystem.ts";
import type { Panel } from "./localError.ts";

export type Probe = "node" | "bump";

/** One linear solve at t = 0, factor by factor, beside the same solve without splitting. */
export interface Sweeps {
  mesh: Mesh;
  /** The right-hand side, then the result of each factor. */
  stages: (Panel & { name: string })[];
  unsplit: Panel;
  gap: Panel;
}

function onBox(mesh: Mesh, probe: Probe): Float64Array {
  const along = (index: number, n: number): number =>
    probe === "node" ? Number(index === n >> 1) : Math.sin((Math.PI * Math.min(index, n - index)) / n);
  return new Float64Array(meshSize(mesh)).map((_, position) =>
    nodeAt(mesh, position).reduce((value, index, axis) => value * along(index, mesh.cells[axis]), 1),
  );
}

/** In a region the bump falls to zero at the edge too, and the node is where that is highest. */
function rightHandSide({ problem, region }: SplitSystem, mesh: Mesh, probe: Probe): Float64Array {
  if (!region) return onBox(mesh, probe);
  const level = levelOf(problem);
  const bump = onBox(mesh, "bump").map((value, position) =>
    region.cuts.isInside[position] ? value * level(pointOf(mesh, nodeAt(mesh, position))) : 0,
  );
  const top = maxIndex(bump);
  return bump.map((value, position) => (probe === "node" ? Number(position === top) : value / bump[top] || 0));
}

/** x with (I − wJ)x = r, which is overwritten. */
function solveUnsplit(system: SplitSystem, r: State, weight: number): State {
  const [x, factors] = [system.newState(), system.factors()];
  const solve = shiftedSolver(system, factors, {
    r,
    x,
    w: factors.weight.expr,
    rate: (f) => f(system.solution, factors.time),
  });
  factors.update(0, weight);
  if (!solve(1e-12))
    throw new RunError(system.problem, 0, "the solve without splitting did not converge. Take more steps.");
  return x;
}

function sweepsIn({ system, mesh }: Simulation, run: Run, species: number, probe: Probe): Sweeps {
  const { problem } = system;
  const weight = ((methodOf(run.solver.method).scheme?.gamma ?? 1) * problem.end) / (run.solver.steps ?? 1);
  const [given, shown] = [system.newState(), system.newState()];
  copyIn(system.workspace, given[species], rightHandSide(system, mesh, probe));
  const copyOf = (from: State, to: State = system.newState()): State => {
    system.pass((s) => [[to[s], from[s]]])();
    return to;
  };
  const between = (a: Float64Array, b: Float64Array = new Float64Array(a.length)): Panel =>
    difference(problem, species, { cells: mesh.cells, values: a }, { cells: mesh.cells, values: b });
  const panel = (state: State): Panel => {
    system.wrapPass(copyOf(state, shown))();
    return between(blankOutside(system, copyOut(system.workspace, shown[species])));
  };

  const stages = [{ name: "Right-hand side", ...panel(given) }];
  const factors = system.factors();
  factors.update(0, weight);
  for (const [k, part] of factors.parts.entries()) {
    const E = copyOf(given);
    factors.solver(E, {}, factors.parts.slice(0, k + 1))();
    stages.push({
      name: part === "reaction" ? "After the reaction" : `After the ${problem.names[part]} sweep`,
      ...panel(E),
    });
  }
  const unsplit = panel(solveUnsplit(system, copyOf(given), weight));
  return { mesh, stages, unsplit, gap: between(stages[stages.length - 1].field, unsplit.field) };
}

export const sweeps = (run: Run, species: number, probe: Probe): Sweeps =>
  new Simulation(problemOf(run), run.solver).spentOn((simulation) => sweepsIn(simulation, run, species, probe));
