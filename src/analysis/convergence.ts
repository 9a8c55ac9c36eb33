import type { Problem } from "../scenario/problem.ts";
import { cellsPerAxis, dimensionsOf } from "../scenario/settings.ts";
import type { Scenario } from "../scenario/types.ts";
import type { Solve } from "../simulation/measure.ts";
import type { SpaceSettings } from "../space/grid.ts";
import { reachOf } from "../space/reach.ts";
import { schemeOf } from "../space/schemes.ts";
import type { ErrorMeter, Level, Norm, Point, Variant } from "./errorMeter.ts";

export const DEFAULT_LEVELS = 4;
export const MAX_LEVELS = 16;
const AFFORDABLE_NODES = 1e6;
const LOOSEST_DIGITS = 3;
/** Along the longest axis, in 1D, 2D and 3D. */
const SMALL_CELLS = [100, 40, 24];

export type Refinement = "both" | "time" | "space";

/** A curve's points by level. One that is still being computed is undefined. */
export type Curve = (Point | undefined)[];

export const cellsText = (cells: number | readonly number[]): string => {
  const counts = [cells].flat();
  return new Set(counts).size === 1 ? String(counts[0]) : counts.join("×");
};

/** A study needs equal steps. Where a scenario has a tolerance instead, it takes one step for each cell. */
export function levelOf({ problem, solver }: Scenario): Level {
  const cells = cellsPerAxis(solver.cells, dimensionsOf(problem));
  return { cells, steps: solver.steps ?? Math.max(...cells) };
}

/** For each axis, the fewest cells that hold the stencils of all these curves. */
export const fewestCells = (problem: Problem, curves: readonly SpaceSettings[]): number[] =>
  problem.axes.map((axis) => 2 * Math.max(1, ...curves.map((curve) => reachOf(problem, schemeOf(curve), axis))));

const coarsened = ({ cells, steps }: Level, factor: number, fewest: readonly number[]): Level => ({
  cells: cells.map((n, axis) => Math.max(fewest[axis] ?? 2, Math.round(n / factor))),
  steps: Math.max(1, Math.round(steps / factor)),
});

/** Where a study should start to end one level past `level`, or on it if the next would be costly. */
export function coarsestAround({ cells, steps }: Level, fewest: readonly number[] = []): Level {
  const nodes = cells.reduce((product, n) => product * (2 * n + 1), 1);
  return coarsened({ cells, steps }, 2 ** (DEFAULT_LEVELS - (nodes > AFFORDABLE_NODES ? 1 : 2)), fewest);
}

export function refinedLevels({ cells, steps }: Level, count: number, refinement: Refinement = "both"): Level[] {
  return Array.from({ length: count }, (_, k) => ({
    cells: cells.map((n) => (refinement === "time" ? n : n * 2 ** k)),
    steps: refinement === "space" ? steps : steps * 2 ** k,
  }));
}

export const TIGHTER_RUN = "corrected AMF₃ on the same grid, with a hundredth of the tightest tolerance";

/** Tolerances from 10⁻³ down, by powers of ten, on one grid. All share `TIGHTER_RUN` as their reference. */
export function toleranceLevels(level: Level, count: number): Level[] {
  const tolerance = (k: number): number => Number(`1e-${LOOSEST_DIGITS + k}`);
  return Array.from({ length: count }, (_, k) => ({
    ...level,
    tolerances: { own: tolerance(k), reference: tolerance(count + 1) },
  }));
}

/** `level` on a grid that is small enough to tell its nodes apart, with the steps lengthened to match. */
export function smallLevel({ cells, steps }: Level, fewest: readonly number[]): Level {
  const factor = 2 ** Math.max(0, Math.ceil(Math.log2(Math.max(...cells) / SMALL_CELLS[cells.length - 1])));
  return coarsened({ cells, steps }, factor, fewest);
}

/** The order from each level's predecessor to it. Round-off and failed runs give none. */
export function observedOrders(curve: Curve, norm: Norm): (number | undefined)[] {
  const usable = curve.map((point) => (point?.status === "ok" ? point.error?.[norm] : undefined));
  return usable.map((error, k) => {
    const coarser = usable[k - 1];
    return error && coarser ? Math.log2(coarser / error) : undefined;
  });
}

/** The order between the two finest levels that are known. It may be an accident: `trendOf` tells what can be stated. */
export function latestOrder(curve: Curve, norm: Norm): number | undefined {
  return observedOrders(curve, norm)[curve.findLastIndex((point) => point !== undefined)];
}

export const digitsOf = (error: number): number => -Math.log10(error);

export interface StudyCurve {
  meter: ErrorMeter;
  variant: Variant;
  levels: Level[];
}

export interface StudyOptions {
  timed?: boolean;
  onPoint?(curves: Curve[]): void;
}

/** Measures every point of every curve. They are handed to `solve` from coarse to fine. */
export async function runStudy(
  plan: readonly StudyCurve[],
  solve: Solve,
  { timed, onPoint }: StudyOptions = {},
): Promise<Curve[]> {
  let curves: Curve[] = plan.map(({ levels }) => levels.map(() => undefined));
  const work = ({ cells, steps }: Level): number => cells.reduce((product, n) => product * n, steps);
  const entries = plan
    .flatMap(({ levels }, c) => levels.map((level, k) => ({ c, k, level })))
    .sort((a, b) => work(a.level) - work(b.level));
  await Promise.all(
    entries.map(async ({ c, k, level }) => {
      const point = await plan[c].meter.measure(plan[c].variant, level, solve, timed);
      curves = curves.with(c, curves[c].with(k, point));
      onPoint?.(curves);
    }),
  );
  return curves;
}
