import { MAX_THREADS } from "../kernels/board.ts";
import { cellsPerAxis, dimensionsOf } from "../scenario/settings.ts";
import type { Run } from "../simulation/run.ts";

const MAX_IN_PAGE = 4;
/** A smaller run keeps ahead of its playback, and seldom wins back the start of its threads. */
const SLOW_FROM_NODES = 200_000;
/** The page's own thread and the browser's drawing. A team that shares its cores with them is slower than one thread. */
const CORES_OF_PAGE = 2;
/** Many threads would otherwise cut a grid into slivers. */
const NODES_A_THREAD = 32_000;

/** The nodes that threads can share, with the cells doubled `doublings` times. A single line has none. */
function sharedNodes({ problem, solver }: Run, doublings = 0): number {
  const cells = cellsPerAxis(solver.cells, dimensionsOf(problem));
  return cells.length === 1 ? 0 : cells.reduce((count, n) => count * n * 2 ** doublings, 1);
}

/** The threads for a played run, which is one of `sideBySide` on a machine of `cores`. */
export function threadsFor(run: Run, cores: number, sideBySide: number): number {
  if (sharedNodes(run) < SLOW_FROM_NODES) return 1;
  return Math.max(1, Math.min(MAX_IN_PAGE, Math.floor((cores - CORES_OF_PAGE) / sideBySide)));
}

/** The threads that a command takes unasked, for a run or for a study of some `levels`. */
export function threadsOfCommand(run: Run, cores: number, levels = 1): number {
  const nodes = sharedNodes(run, levels - 1);
  return nodes < SLOW_FROM_NODES ? 1 : Math.min(MAX_THREADS, cores, Math.floor(nodes / NODES_A_THREAD));
}
