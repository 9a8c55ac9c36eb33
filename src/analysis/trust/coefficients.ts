import { differentiate } from "../../formula/derivative.ts";
import { COORDINATES, speciesLeaf } from "../../formula/expression.ts";
import { widthOf } from "../../formula/interval.ts";
import { nodeCoordinate, spacingNear } from "../../lattice/nodes.ts";
import { isCentreOf } from "../../scenario/centre.ts";
import { axisOfSide } from "../../scenario/condition.ts";
import type { Species } from "../../scenario/problem.ts";
import { meshOf } from "../../simulation/fields.ts";
import { coefficientOf, coefficientsAlong, type Orders, ordersIn } from "../../space/coefficients.ts";
import { split } from "../../space/splitting.ts";
import { type Sample, sampler } from "../sampling.ts";
import type { Case } from "./warning.ts";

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
