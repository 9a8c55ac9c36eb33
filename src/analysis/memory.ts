import { methodOf } from "../methods/catalogue.ts";
import { headsIn } from "../scenario/declarations.ts";
import { attempt } from "../scenario/error.ts";
import { cellsPerAxis, dimensionsOf } from "../scenario/settings.ts";
import type { Run } from "../simulation/run.ts";

/** Fields for each species: those of any run and its frames, and those that a method with a Krylov solve adds. */
const [BASE, KRYLOV] = [8, 16];
/** For each axis: the bands of variable coefficients, for each pair of species; and the measures of a region. */
const [BANDS, MEASURES] = [3, 8];

/** A generous figure, from the text alone. A run that cannot start needs nothing. */
export function expectedBytes({ problem, solver }: Run): number {
  const bytes = attempt(() => {
    const [dimensions, { isUnsplit, isChebyshev }] = [dimensionsOf(problem), methodOf(solver.method)];
    const nodes = cellsPerAxis(solver.cells, dimensions).reduce((count, n) => count * (n + 1), 1);
    const species = problem.equations.length + headsIn(problem).filter((head) => head?.order === 2).length;
    const mayGoUnsplit = !isChebyshev && (isUnsplit || solver.tolerance !== undefined);
    const fields = species * (BASE + (mayGoUnsplit ? KRYLOV : 0) + dimensions * BANDS * Math.sqrt(species));
    return 8 * nodes * (fields + (problem.region ? dimensions * MEASURES : 0));
  });
  return bytes.value ?? 0;
}
