import { methodOf } from "../../methods/catalogue.ts";
import { attempt } from "../../scenario/error.ts";
import { valueCount } from "../../scenario/settings.ts";
import { meshOf } from "../../simulation/fields.ts";
import { placeText } from "../../simulation/wording.ts";
import { cutsOn } from "../borders.ts";
import { type Frozen, spacingOf } from "./coefficients.ts";
import { advice, withCells, withVariableSteps } from "./remedies.ts";
import { supported } from "./uncertainty.ts";
import { type Case, cellsOf, type Warning } from "./warning.ts";

/** The largest grid on which a remedy for a thin feature is tried out. */
const MAX_TRIED_NODES = 100_000;
const MOST_REFINEMENT = 64;
/** τd/h² from which a step is long. */
const LONG_STEP = 2;
/** The cosine of the angle between the normals of two neighbouring cells. */
const SHARP_TURN = 0.85;

/** Whether the region, or a gap in it, is too thin for a grid or falls between its nodes. */
export function isTooThin({ problem, solver }: Case, cells: number[]): boolean {
  const { value: cuts, mistake } = attempt(() => cutsOn(problem, meshOf(problem, { ...solver, cells })));
  return Boolean(mistake || cuts?.thin.length);
}

/** Whether the edge turns sharply into the region. Slopes are infinite at such a corner. */
export function hasInnerCorner({ problem, solver }: Case): boolean {
  const cuts = cutsOn(problem, meshOf(problem, solver));
  const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, k) => sum + x * b[k], 0);
  const minus = (a: readonly number[], b: readonly number[]): number[] => a.map((x, k) => x - b[k]);
  return [...(cuts?.cells ?? [])].some(([position, { point, normal }]) =>
    cuts?.frame.around(position, 1).some((neighbour) => {
      const other = cuts.cells.get(neighbour);
      if (!other || dot(normal, other.normal) >= SHARP_TURN * Math.hypot(...normal) * Math.hypot(...other.normal))
        return false;
      return dot(minus(normal, other.normal), minus(point, other.point)) < 0;
    }),
  );
}

export function thinFeatures(given: Case): Warning[] {
  const { problem, solver } = given;
  const [point] = attempt(() => cutsOn(problem, meshOf(problem, solver))).value?.thin ?? [];
  if (!point) return [];
  const times = (factor: number): number[] => cellsOf(given).map((n) => factor * n);
  const isTried = (factor: number): boolean =>
    factor < MOST_REFINEMENT && valueCount(problem, times(factor)) < MAX_TRIED_NODES * problem.species.length;
  let factor = 2;
  while (isTried(factor) && isTooThin(given, times(factor))) factor *= 2;
  const remedies = factor === 2 || isTried(factor) ? withCells(given, times(factor)) : [];
  const h = spacingOf(given, point);
  const place = placeText(
    problem,
    point.map((x, axis) => supported(x, h[axis] / 2, 6).value),
  );
  const text = `The region, or a gap in it, is too thin for the grid near ${place}: it is under a cell wide there, so the grid may cut it, bridge it or miss it. ${advice(remedies, "Use many more cells, or cluster the nodes there.")}`;
  return [{ kind: "thin", text, remedies }];
}

/** Whether equal steps of a split method meet an edge with a flux condition. */
export const splitsFluxEdge = ({ problem, solver: { steps, method } }: Case): boolean =>
  Boolean(steps) &&
  problem.axes.length > 1 &&
  !methodOf(method).isUnsplit &&
  problem.species.some(({ edge }) => edge?.kind === "flux");

/** A factor holds the cut cells' terms along one axis only, which costs long steps most of their order. */
export function splitAtFluxEdge(given: Case, frozen: readonly Frozen[]): Warning[] {
  const { problem, solver } = given;
  const { steps = 1, method } = solver;
  if (!splitsFluxEdge(given)) return [];
  const isLong = ({ one, d, h }: Frozen): boolean =>
    one.edge?.kind === "flux" && d.some((value, axis) => ((problem.end / steps) * value) / h[axis] ** 2 > LONG_STEP);
  if (!frozen.some(isLong)) return [];
  const remedies = [...withVariableSteps(solver), { label: "Use unsplit Radau", solver: { method: "radau" as const } }];
  const text = `At an edge with a flux condition, long equal steps leave ${methodOf(method).name} with an order in time of about 1 or less. Variable steps, much shorter ones, or the unsplit method radau avoid that.`;
  return [{ kind: "flux-edge", weight: "note", text, remedies }];
}
