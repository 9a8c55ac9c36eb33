import { differentiate } from "../../formula/derivative.ts";
import { AXIS_NAMES, speciesLeaf } from "../../formula/expression.ts";
import { widthOf } from "../../formula/interval.ts";
import type { Species } from "../../scenario/problem.ts";
import { about, placeText } from "../../simulation/wording.ts";
import { coefficientsAlong } from "../../space/coefficients.ts";
import { split } from "../../space/splitting.ts";
import { type Sample, sampler } from "../sampling.ts";
import { advice, type Case, cellsOf, type Warning, withCells } from "./warning.ts";

/** Of the largest diffusivity: a smaller negative one comes from a small undershoot of the solution. */
const NEGLIGIBLE = 0.01;

/** The equation of one species at one place, as Σ (d·u_xx − a·u_x) + κu. The lists go by axis. */
export interface Frozen {
  one: Species;
  sample: Sample;
  d: number[];
  a: number[];
  kappa: number;
}

export function freeze({ problem }: Case, points: readonly Sample[]): Frozen[] {
  return problem.species.flatMap((one) => {
    const along = problem.axes.map((axis) => coefficientsAlong(problem, one, axis));
    const d = along.map(({ diffusion }) => sampler(problem, diffusion));
    const a = along.map(({ advection }) => sampler(problem, advection));
    const kappa = sampler(problem, differentiate(split(one).reaction, speciesLeaf(one.name)));
    return points
      .map((sample) => ({
        one,
        sample,
        d: d.map((f) => f(sample)),
        a: a.map((f) => f(sample)),
        kappa: kappa(sample) || 0,
      }))
      .filter((frozen) => [...frozen.d, ...frozen.a].every(Number.isFinite));
  });
}

export const spacingOf = (given: Case): number[] =>
  cellsOf(given).map((n, axis) => widthOf(given.problem.domain[axis]) / n);

export const worstOf = <T>(items: readonly T[], badness: (item: T) => number): T | undefined =>
  items.length ? items.reduce((worst, item) => (badness(item) > badness(worst) ? item : worst)) : undefined;

export function backwardDiffusion({ problem }: Case, frozen: readonly Frozen[]): Warning[] {
  return problem.species.flatMap((one) => {
    const own = frozen.filter((place) => place.one === one);
    const worst = worstOf(own, ({ d }) => -Math.min(...d));
    const [least, most] = [Math.min(...(worst?.d ?? [])), Math.max(...own.flatMap(({ d }) => d))];
    if (!worst || !(least < -NEGLIGIBLE * Math.max(0, most))) return [];
    const place = most > least ? ` near ${placeText(worst.sample.point, undefined, 2)}` : "";
    const text = `Diffusion runs backward: the diffusivity of ${one.name} along ${AXIS_NAMES[worst.d.indexOf(least)]} is negative, ${about(least)}${place}. Such a problem is ill-posed, and no grid or step gives a true answer. Check the sign of that term.`;
    return [{ kind: "backward", text, remedies: [] }];
  });
}

export function highPeclet(given: Case, frozen: readonly Frozen[]): Warning[] {
  const h = spacingOf(given);
  const numbers = given.problem.species.flatMap((one) =>
    given.problem.axes.map((axis) => {
      const own = frozen.filter((place) => place.one === one && place.a[axis] !== 0);
      // A diffusivity that vanishes here and there, as on a side, says little about the rest.
      const finite = own.map(({ a, d }) => Math.abs((a[axis] * h[axis]) / d[axis])).filter(Number.isFinite);
      return { name: one.name, axis, peclet: own.length && !finite.length ? Infinity : Math.max(0, ...finite) };
    }),
  );
  const worst = worstOf(numbers, ({ peclet }) => peclet);
  if (!worst || !(worst.peclet > 2 + 1e-9)) return [];
  const enough = cellsOf(given).map((n, axis) =>
    Math.max(n, ...numbers.filter((one) => one.axis === axis).map(({ peclet }) => Math.ceil((n * peclet) / 2 - 1e-9))),
  );
  const remedies = withCells(given, enough);
  const [name, axis] = [worst.name, AXIS_NAMES[worst.axis]];
  const cause = Number.isFinite(worst.peclet)
    ? `The cell Péclet number of ${name} along ${axis} reaches about ${about(worst.peclet)}. Above 2, central`
    : `${name} is carried along ${axis} with no diffusion, so its cell Péclet number is infinite. Central`;
  const text = `${cause} differences make wiggles at steep fronts. ${advice(remedies, "Add some diffusion.")}`;
  return [{ kind: "peclet", weight: "suspicion", text, remedies }];
}
