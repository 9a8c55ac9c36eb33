import { differentiate } from "../../formula/derivative.ts";
import { COORDINATES, speciesLeaf } from "../../formula/expression.ts";
import { widthOf } from "../../formula/interval.ts";
import { nodeCoordinate, spacingNear } from "../../lattice/nodes.ts";
import { isCentreOf } from "../../scenario/centre.ts";
import { axisOfSide } from "../../scenario/condition.ts";
import type { Species } from "../../scenario/problem.ts";
import { meshOf } from "../../simulation/fields.ts";
import { about } from "../../simulation/wording.ts";
import { coefficientOf, coefficientsAlong, type Orders, ordersIn } from "../../space/coefficients.ts";
import { schemeOf } from "../../space/schemes.ts";
import { split } from "../../space/splitting.ts";
import { structureOf } from "../../system/structure.ts";
import { type Sample, sampler } from "../sampling.ts";
import { advice, type Case, cellsOf, type Remedy, type Warning, withCells } from "./warning.ts";

export interface Term {
  orders: Orders;
  value: number;
}

/** The equation of one species at one place, as Σ (d·u_xx − a·u_x) + κu + the rest. The lists go by axis. */
export interface Frozen {
  one: Species;
  sample: Sample;
  /** The spacing there. */
  h: number[];
  d: number[];
  a: number[];
  /** The part of a that is no slope of d, and so carries the species along. */
  drift: number[];
  kappa: number;
  /** Mixed derivatives, and those above order 2. */
  rest: Term[];
}

export const isMixed = ({ orders }: Pick<Term, "orders">): boolean => orders.filter(Boolean).length > 1;

/** In cells. Nearer to a centre, its curvature would pass for a fast drift. */
const CLEAR_OF_CENTRE = 2;

function clearOfCentres(given: Case, one: Species, points: readonly Sample[]): readonly Sample[] {
  const { problem } = given;
  const mesh = meshOf(problem, given.solver);
  return [...one.sides.keys()]
    .filter((side) => isCentreOf(one.rate, side, problem))
    .reduce((moved, side) => {
      const axis = axisOfSide(side);
      const nearest = nodeCoordinate(mesh, axis, side & 1 ? mesh.cells[axis] - CLEAR_OF_CENTRE : CLEAR_OF_CENTRE);
      const clamp = side & 1 ? Math.min : Math.max;
      return moved.map((sample) => ({ ...sample, point: sample.point.with(axis, clamp(sample.point[axis], nearest)) }));
    }, points);
}

export function freeze(given: Case, points: readonly Sample[]): Frozen[] {
  const { problem } = given;
  const mesh = meshOf(problem, given.solver);
  return problem.species.flatMap((one) => {
    const along = problem.axes.map((axis) => coefficientsAlong(problem, one, axis));
    const d = along.map(({ diffusion }) => sampler(problem, diffusion));
    const a = along.map(({ advection }) => sampler(problem, advection));
    const slopes = along.map(({ diffusion }, axis) => sampler(problem, differentiate(diffusion, COORDINATES[axis])));
    const kappa = sampler(problem, differentiate(split(one).reaction, speciesLeaf(one.name)));
    const rest = ordersIn(problem, one)
      .filter((orders) => isMixed({ orders }) || Math.max(...orders) > 2)
      .map((orders) => ({ orders, at: sampler(problem, coefficientOf(problem, one, orders)) }));
    return clearOfCentres(given, one, points)
      .map((sample) => ({
        one,
        sample,
        h: problem.axes.map((axis) => spacingNear(mesh, axis, sample.point[axis])),
        d: d.map((f) => f(sample)),
        a: a.map((f) => f(sample)),
        drift: a.map((f, axis) => Math.min(Math.abs(f(sample)), Math.abs(f(sample) + (slopes[axis](sample) || 0)))),
        kappa: kappa(sample) || 0,
        rest: rest.map(({ orders, at }) => ({ orders, value: at(sample) || 0 })),
      }))
      .filter((frozen) => [...frozen.d, ...frozen.a].every(Number.isFinite));
  });
}

/** Around a point, or else the mean. */
export function spacingOf({ problem, solver }: Case, point?: readonly number[]): number[] {
  const mesh = meshOf(problem, solver);
  return mesh.cells.map((n, axis) => (point ? spacingNear(mesh, axis, point[axis]) : widthOf(mesh.domain[axis]) / n));
}

export const worstOf = <T>(items: readonly T[], badness: (item: T) => number): T | undefined =>
  items.length ? items.reduce((worst, item) => (badness(item) > badness(worst) ? item : worst)) : undefined;

/** Beyond this, enough cells would be more than four times as many along the axis. */
const FAR_TOO_HIGH = 8;

export const LIMITING: Remedy = { label: "Use limited upwind differences", solver: { differences: "limited" } };

export function highPeclet(given: Case, frozen: readonly Frozen[]): Warning[] {
  const { order, oscillates } = structureOf(given.problem);
  // Other terms than diffusion then set the width of a front.
  if (order > 2 || oscillates || schemeOf(given.solver).face) return [];
  const numbers = given.problem.species.flatMap((one) =>
    given.problem.axes.map((axis) => {
      const own = frozen.filter((place) => place.one === one && place.drift[axis] > 0);
      // A diffusivity that vanishes here and there, as on a side, says little about the rest.
      const finite = own.map(({ drift, d, h }) => Math.abs((drift[axis] * h[axis]) / d[axis])).filter(Number.isFinite);
      return { name: one.name, axis, peclet: own.length && !finite.length ? Infinity : Math.max(0, ...finite) };
    }),
  );
  const worst = worstOf(numbers, ({ peclet }) => peclet);
  if (!worst || !(worst.peclet > 2 + 1e-9)) return [];
  const enough = cellsOf(given).map((n, axis) =>
    Math.max(n, ...numbers.filter((one) => one.axis === axis).map(({ peclet }) => Math.ceil((n * peclet) / 2 - 1e-9))),
  );
  const finer = withCells(given, enough);
  const remedies = worst.peclet > FAR_TOO_HIGH ? [LIMITING, ...finer] : [...finer, LIMITING];
  const [name, axis] = [worst.name, given.problem.names[worst.axis]];
  const cause = Number.isFinite(worst.peclet)
    ? `The cell Péclet number of ${name} along ${axis} reaches about ${about(worst.peclet)}. Above 2, central`
    : `${name} is carried along ${axis} with no diffusion, so its cell Péclet number is infinite. Central`;
  const text = `${cause} differences make wiggles at steep fronts. ${advice(remedies, "")}`;
  return [{ kind: "peclet", weight: "suspicion", text, remedies }];
}
