import { widthOf } from "../../formula/interval.ts";
import { isCentreOf, powerAt } from "../../scenario/centre.ts";
import { axisOfSide, outward } from "../../scenario/condition.ts";
import { isReached, type Species } from "../../scenario/problem.ts";
import { SIDE_NAMES } from "../../scenario/types.ts";
import { about } from "../../simulation/wording.ts";
import { coefficientsAlong } from "../../space/coefficients.ts";
import { split } from "../../space/splitting.ts";
import { systemsAlong } from "../../space/waves.ts";
import { sampler, samples } from "../sampling.ts";
import type { Case, Warning } from "./warning.ts";

const SAMPLES = 8;
/** Of the axis. */
const NEAR = 1e-6;

/** The speed into the box and the diffusivity, at some places `depth` inside a side. */
function inflows({ problem }: Case, one: Species, side: number, depth: number): { speed: number; d: number }[] {
  const axis = axisOfSide(side);
  const { advection, diffusion } = coefficientsAlong(problem, one, axis);
  const [a, d] = [advection, diffusion].map((formula) => sampler(problem, formula));
  return samples(problem, SAMPLES, side).map(({ point, time }) => {
    const sample = { time, point: point.with(axis, point[axis] - outward(side) * depth) };
    return { speed: -outward(side) * a(sample), d: d(sample) };
  });
}

/** In uᵣᵣ + (m/r)uᵣ with m ≥ 1, a value at r = 0 is felt by the grid only, unless a term such as u/r² sets it anyway. */
function pinnedCentre(given: Case, one: Species, side: number): Warning[] {
  const { problem, spec } = given;
  const axis = axisOfSide(side);
  if (one.exact || !isCentreOf(one.rate, side, problem) || powerAt(split(one).reaction, side, problem) < 0) return [];
  const depth = NEAR * widthOf(problem.domain[axis]);
  if (!inflows(given, one, side, depth).every(({ speed, d }) => d > 0 && -speed * depth > 0.99 * d)) return [];
  const { name } = problem.species[one.equation];
  const [x, place] = [problem.names[axis], about(problem.domain[axis][side & 1], 6)];
  const level = `${name}_${x} = 0`;
  const boundary = { ...spec.boundary, [name]: { ...spec.boundary[name], [SIDE_NAMES[side]]: level } };
  const text = `${name} is given a value at ${x} = ${place}, a centre without area, where no value can hold: its pull fades as the grid is refined. Write ${level} there.`;
  return [{ kind: "side", text, remedies: [{ label: `Write ${level}`, problem: { boundary } }] }];
}

function freeInlet(given: Case, one: Species, side: number): Warning[] {
  if (systemsAlong(given.problem, axisOfSide(side)).flat().includes(one)) return [];
  const isInlet = inflows(given, one, side, 0).some(({ speed, d }) => speed > 0 && d === 0);
  const text = `${one.name} is carried in through the ${SIDE_NAMES[side]} side, which is free, so nothing says what enters. Give it a value there.`;
  return isInlet ? [{ kind: "side", text, remedies: [] }] : [];
}

/** Conditions that the equation cannot use, and missing ones that it needs. */
export function unsuitableSides(given: Case): Warning[] {
  return given.problem.species.flatMap((one) =>
    one.sides.flatMap(({ kind, isFree }, side) => {
      if (!isReached(given.problem, side)) return [];
      return kind === "dirichlet" ? pinnedCentre(given, one, side) : isFree ? freeInlet(given, one, side) : [];
    }),
  );
}
