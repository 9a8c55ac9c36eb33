import { mul } from "../../formula/algebra.ts";
import type { Axis } from "../../formula/expression.ts";
import { directionOf } from "../../scenario/clock.ts";
import type { Problem, Species } from "../../scenario/problem.ts";
import { about, placeText } from "../../simulation/wording.ts";
import { coefficientOf, type Orders, pureOrder } from "../../space/coefficients.ts";
import { structureOf } from "../../system/structure.ts";
import { type Sample, sampler } from "../sampling.ts";
import type { Warning } from "./warning.ts";
import { worstOf } from "./warning.ts";

/** Of the largest value of a coefficient: a smaller negative one comes from a small undershoot of the solution. */
const NEGLIGIBLE = 0.01;

/** A quantity that a well-posed problem keeps from being negative, and the words for its being so. */
interface Sign {
  at: (sample: Sample) => number;
  fault: (value: number) => string;
  /** What a negative value is compared with, if not the largest of the same quantity. */
  size?: (sample: Sample) => number;
}

const determinant = (rows: number[][]): number =>
  rows.length === 0
    ? 1
    : rows[0].reduce(
        (total, entry, k) =>
          entry ? total + (-1) ** k * entry * determinant(rows.slice(1).map((row) => row.toSpliced(k, 1))) : total,
        0,
      );

/** The highest derivatives of a species in its own equation. Those of u_tt = … follow the same rules of sign. */
function ownSigns(problem: Problem, one: Species, points: readonly Sample[]): Sign[] {
  const { name } = problem.species[one.equation];
  // A second derivative in time is the same in either direction.
  const sign = one.isVelocity ? directionOf(problem) : 1;
  const factor = (orders: Orders): Sign["at"] => sampler(problem, mul(sign, coefficientOf(problem, one, orders, name)));
  const fourth = problem.axes.map((axis) => factor(pureOrder(axis, 4)));
  const second = problem.axes.map((axis) => factor(pureOrder(axis, 2)));
  const isFourth = fourth.map((at) => points.some((sample) => at(sample)));
  const pure = problem.axes.map((axis): Sign => {
    const x = problem.names[axis];
    if (isFourth[axis])
      return {
        at: (sample) => -fourth[axis](sample),
        fault: (value) =>
          `Fine ripples grow without bound: the factor of ${name}_${x.repeat(4)} is positive, ${about(-value)}`,
      };
    return {
      at: second[axis],
      size: (sample) => Math.max(...second.map((at) => at(sample))),
      fault: (value) =>
        one.isVelocity
          ? `Fine ripples grow without bound: the square of the wave speed of ${name} along ${x} is negative, ${about(value)}`
          : `Diffusion runs backward: the diffusivity of ${name} along ${x} is negative, ${about(value)}`,
    };
  });
  const pairs = problem.axes.flatMap((j) => problem.axes.slice(0, j).map((i) => [i, j]));
  const slanted = (isFourth.includes(true) ? [] : pairs).map(([i, j]): Sign => {
    const mixed = factor(pureOrder(i, 1).with(j, 1));
    const term = `${name}_${problem.names[i]}${problem.names[j]}`;
    const eigenvalue = (sample: Sample, sign: number): number => {
      const [a, b] = [second[i](sample), second[j](sample)];
      return (a + b + sign * Math.hypot(a - b, mixed(sample))) / 2;
    };
    return {
      at: (sample) => eigenvalue(sample, -1),
      size: (sample) => eigenvalue(sample, 1),
      fault: (value) =>
        `Diffusion runs backward along a slant: the factor of ${term} is so large that the least diffusivity is ${about(value)}`,
    };
  });
  return [...pure, ...slanted];
}

/** No eigenvalue of a matrix of diffusivities may have a negative real part, which bounds its trace and determinant. */
function matrixSigns(problem: Problem, axis: Axis): Sign[] {
  const entries = problem.species.map((one) =>
    problem.species.map(({ name }) => sampler(problem, coefficientOf(problem, one, pureOrder(axis, 2), name))),
  );
  const matrix = (sample: Sample): number[][] => entries.map((row) => row.map((at) => at(sample)));
  const diagonal = (sample: Sample): number[] => entries.map((row, s) => row[s](sample));
  const fault = (what: string) => (value: number) =>
    `Diffusion runs backward for a mixture of the species: the ${what} of their diffusivities along ${problem.names[axis]} is negative, ${about(value)}`;
  return [
    { at: (sample) => diagonal(sample).reduce((a, b) => a + b), fault: fault("sum") },
    {
      at: (sample) => determinant(matrix(sample)),
      size: (sample) => Math.abs(diagonal(sample).reduce((a, b) => a * b)),
      fault: fault("determinant"),
    },
  ];
}

function breach(problem: Problem, { at, fault, size = at }: Sign, points: readonly Sample[]): Warning[] {
  const found = points.map((sample) => ({ sample, value: at(sample) })).filter(({ value }) => Number.isFinite(value));
  const worst = worstOf(found, ({ value }) => -value);
  const most = Math.max(0, ...found.map(({ sample }) => size(sample) || 0));
  if (!worst || !(worst.value < -NEGLIGIBLE * most)) return [];
  const varies = found.some(({ value }) => value > worst.value);
  const place = varies ? ` near ${placeText(problem, worst.sample.point, undefined, 2)}` : "";
  const text = `${fault(worst.value)}${place}. Such a problem is ill-posed, and no grid or step gives a true answer. Check the sign of that term${directionOf(problem) < 0 ? ", and that the run is meant to go backward in time" : ""}.`;
  return [{ kind: "backward", text, remedies: [] }];
}

/** Highest derivatives whose signs make the finest modes grow fastest. */
export function illPosed(problem: Problem, points: readonly Sample[]): Warning[] {
  const { hasCrossDiffusion, order } = structureOf(problem);
  const hasVelocity = problem.species.some(({ isVelocity }) => isVelocity);
  const asMatrix = hasCrossDiffusion && !hasVelocity && order === 2;
  const groups = asMatrix
    ? [problem.axes.flatMap((axis) => matrixSigns(problem, axis))]
    : problem.species.map((one) => ownSigns(problem, one, points));
  return groups.flatMap((signs) => signs.flatMap((sign) => breach(problem, sign, points)).slice(0, 1));
}
