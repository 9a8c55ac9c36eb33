import { type Condition, EDGE } from "../scenario/condition.ts";
import { isReached, type Problem, type Species } from "../scenario/problem.ts";
import { SIDE_NAMES } from "../scenario/types.ts";
import type { Mesh } from "../simulation/fields.ts";
import { type Cuts, cutsOf } from "../space/cuts.ts";
import { Grid } from "../space/grid.ts";

// A border is a side of the box, by its number, or `EDGE`.

export const borderName = (border: number): string => (border === EDGE ? "edge" : `${SIDE_NAMES[border]} side`);

/** How a problem's region lies on a mesh, if it has one. */
export function cutsOn(problem: Problem, { cells, clusters = [] }: Mesh): Cuts | undefined {
  const cluster = Object.fromEntries(clusters.flatMap((one, axis) => (one ? [[problem.names[axis], one]] : [])));
  return problem.region && cutsOf(new Grid(problem, cells, { cluster }));
}

/** The conditions that count: those of the sides that the region reaches, then that of its edge. */
export function bordersOf(problem: Problem, { sides, edge }: Species): { border: number; condition: Condition }[] {
  return [
    ...sides.flatMap((condition, border) => (isReached(problem, border) ? [{ border, condition }] : [])),
    ...(edge ? [{ border: EDGE, condition: edge }] : []),
  ];
}
