import { type Expr, Uses } from "../formula/expression.ts";
import type { Problem, Species } from "../scenario/problem.ts";
import { findSwitches } from "../simulation/switches.ts";
import { largestOver, type Sample, sampler, samples } from "./sampling.ts";

/** Relative to the size of the data: less than this is round-off, as in sin(π)eᵗ. */
const NOISE = 1e-12;

function changesInTime(problem: Problem, formula: Expr, side: number): boolean {
  if (!(formula.uses & Uses.time)) return false;
  const value = sampler(problem, formula);
  const spread = samples(problem, 64, side);
  // A short pulse lies between two switches, where even samples would miss it.
  const pulses = findSwitches(problem, 0, problem.end).slice(0, 32);
  const onSide: Sample[] = [
    ...spread,
    ...pulses.flatMap(({ after }) => spread.slice(0, 4).map(({ point }) => ({ point, time: after }))),
  ];
  const size = largestOver([...onSide, ...samples(problem, 16)], value);
  return largestOver(onSide, (sample) => value(sample) - value({ ...sample, time: 0 })) > NOISE * size;
}

/** Whether the data of each side move, judged by their values: 10x(1 − x)eᵗ is fixed at x = 1. */
export function movingSides(problem: Problem, { sides }: Species): boolean[] {
  return sides.map(({ g }, side) => changesInTime(problem, g, side));
}

export const hasMovingData = (problem: Problem): boolean =>
  problem.species.some((one) => movingSides(problem, one).includes(true));
