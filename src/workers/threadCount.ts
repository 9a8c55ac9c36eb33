import { cellsPerAxis, dimensionsOf } from "../scenario/settings.ts";
import type { Run } from "../simulation/run.ts";

const MAX_THREADS = 4;
/** A smaller run keeps ahead of its playback. */
const SLOW_FROM_NODES = 200_000;
/** The page's own thread and the browser's drawing. A team that shares its cores with them is slower than one thread. */
const CORES_OF_PAGE = 2;

/** The threads for a played run, which is one of `sideBySide` on a machine of `cores`. */
export function threadsFor({ problem, solver }: Run, cores: number, sideBySide: number): number {
  const cells = cellsPerAxis(solver.cells, dimensionsOf(problem));
  if (cells.length === 1 || cells.reduce((count, n) => count * n) < SLOW_FROM_NODES) return 1;
  return Math.max(1, Math.min(MAX_THREADS, Math.floor((cores - CORES_OF_PAGE) / sideBySide)));
}
