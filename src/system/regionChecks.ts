import { differentiate, orderIn, orderOf } from "../formula/derivative.ts";
import { COORDINATES, ONE, ZERO } from "../formula/expression.ts";
import { pointValues } from "../formula/peaks.ts";
import { probeAnyState } from "../scenario/centre.ts";
import { ScenarioError } from "../scenario/error.ts";
import { largest } from "../scenario/probes.ts";
import type { Problem, Species } from "../scenario/problem.ts";
import { REGION_FIELD } from "../scenario/region.ts";
import { coefficientOf, pureOrder } from "../space/coefficients.ts";
import type { Cuts } from "../space/cuts.ts";
import { split } from "../space/splitting.ts";
import { systemsAlong } from "../space/waves.ts";
import { structureOf } from "./structure.ts";

const SAMPLES = 64;
/** Of the flux through the edge: a smaller part that comes from the slope along the edge is round-off. */
const ROUNDING = 1e-6;

/** Whether the flux of a species through the edge depends on slopes along it, which no condition gives. */
function hasObliqueFlux(problem: Problem, one: Species, { cells }: Cuts): boolean {
  const { axes, species, region, metric, end } = problem;
  if (orderOf(split(one).mixed) > 1 || axes.some((axis) => metric[axis].scale !== ONE)) return true;
  const slopes = axes.map((axis) => pointValues(differentiate(region?.level ?? ZERO, COORDINATES[axis])));
  const places = [...cells.values()]
    .filter((_, k) => k % Math.ceil(cells.size / SAMPLES) === 0)
    .map(({ point }) => [...COORDINATES.map((_, axis) => point[axis] ?? 0), 0.419 * end]);
  return species.some(({ name }) => {
    const diffusions = axes.map((axis) =>
      probeAnyState(coefficientOf(problem, one, pureOrder(axis, 2), name), problem),
    );
    return places.some((place) => {
      const [d, n] = [diffusions, slopes].map((all) => all.map((valueAt) => valueAt(place)));
      // A level that jumps has no slope, and its edge may lie any way.
      const normal = largest(n) > 0 ? n.map((component) => component / largest(n)) : n.map(() => 1);
      return axes.some((a) =>
        axes.some((b) => Math.abs((d[a] - d[b]) * normal[a] * normal[b]) > ROUNDING * largest(d)),
      );
    });
  });
}

/** Refuses what the stencils at an edge cannot do. */
export function checkRegion(problem: Problem, cuts: Cuts): void {
  const { species } = problem;
  const [given, free] = ["dirichlet", "flux"].map((kind) => species.find(({ edge }) => edge?.kind === kind));
  if (given && free && structureOf(problem).isCoupled)
    throw new ScenarioError(
      REGION_FIELD,
      `Species that are coupled through derivatives need the same kind of condition on the edge. ${given.name} has a value there, and ${free.name} a flux.`,
    );
  const waves = problem.axes
    .flatMap((axis) => systemsAlong(problem, axis))
    .find((members) => members.every(({ edge }) => edge?.kind === "flux" && !edge.closes));
  if (waves)
    throw new ScenarioError(
      `problem.boundary.${species[waves[0].equation].name}.edge`,
      `${waves[0].name} and ${waves[1].name} form waves of first order, for which conditions on slopes are not supported on an edge. For a wall, write no-flux for what is conserved.`,
    );
  for (const one of species) {
    if (one.edge?.kind !== "flux" || one.edge.closes || orderOf(one.rate) < 2) continue;
    const name = species[one.equation].name;
    const field = `problem.boundary.${name}.edge`;
    const differentiates = (other: Species): boolean => orderIn(one.rate, other.name) > 1;
    const unknown = species.find((other) => other.edge?.hasFreeSlope && differentiates(other));
    if (unknown)
      throw new ScenarioError(
        field,
        `The flux of ${name} needs the slope of ${unknown.name} on the edge, which no-flux leaves open. Use no-flux for both.`,
      );
    if (hasObliqueFlux(problem, one, cuts))
      throw new ScenarioError(
        field,
        `A condition on ${name}_n is not supported on this edge, since the diffusion differs with the direction, or has an angle for a coordinate. For an insulated edge write no-flux.`,
      );
  }
}
