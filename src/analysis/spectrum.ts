import { differentiate } from "../formula/derivative.ts";
import { speciesLeaf, ZERO } from "../formula/expression.ts";
import { stageCount } from "../methods/chebyshev.ts";
import { withValues } from "../scenario/declarations.ts";
import type { Problem } from "../scenario/problem.ts";
import type { MethodSpec } from "../scenario/types.ts";
import { Grid, type SpaceSettings } from "../space/grid.ts";
import { split } from "../space/splitting.ts";
import { structureOf } from "../system/structure.ts";
import { type Complex, magnitude } from "./complex.ts";
import type { Level } from "./errorMeter.ts";
import { lineSpectrum, NOT_CONSTANT } from "./lineSpectrum.ts";
import { stabilityFunction } from "./stabilityFunction.ts";

/** τλ for each part. With constant coefficients the parts commute, so every combination is a mode. */
export interface Spectrum {
  parts: { name: string; values: Complex[] }[];
  /** τ times Gershgorin's bound, which sets RKC's stages. */
  radius: number;
  /** The same without the reaction, for IRKC. */
  transportRadius: number;
}

/** What keeps a problem from being a sum of banded parts, one for each axis. */
function whyNotBanded(problem: Problem): string | undefined {
  const { hasMixed, order } = structureOf(problem);
  const [{ sides }] = problem.species;
  if (problem.region) return "it has a region, whose grid lines differ in length, so that its parts share no modes";
  if (problem.species.some(({ isVelocity }) => isVelocity)) return "it is of second order in time";
  if (problem.species.length > 1) return "it has more than one species";
  if (order > 2) return `it has a derivative of order ${order}`;
  if (hasMixed) return "it has a mixed term, which belongs to no part";
  if (sides.some(({ extra }) => extra !== ZERO)) return "a flux condition is nonlinear";
  return sides.some(({ closes }) => closes) ? "its no-flux sides hold back more than diffusion" : undefined;
}

/** The spectrum, or the reason why the problem has none that is simple. */
export function spectrumOf(problem: Problem, { cells, steps }: Level, space: SpaceSettings = {}): Spectrum | string {
  const whyNot = whyNotBanded(problem);
  if (whyNot) return whyNot;
  const [one] = problem.species;
  const grid = new Grid(problem, cells, space);
  if (space.differences === "limited") return "limited differences are nonlinear, so they have no eigenvalues";
  if (grid.clusters) return "its nodes are clustered, so the differences change from node to node";
  const kappa = differentiate(withValues(split(one).reaction, problem.parameters), speciesLeaf(one.name));
  if (kappa.op !== "number") return NOT_CONSTANT;
  const found = problem.axes.map((axis) => lineSpectrum(grid, axis));
  const obstacle = found.find((line) => typeof line === "string");
  if (obstacle) return obstacle;
  const lines = found.filter((line) => typeof line !== "string");
  const tau = problem.end / steps;
  const named = [
    ...lines.map(({ values }, axis) => ({ name: problem.names[axis], values })),
    ...(kappa === ZERO ? [] : [{ name: "reaction", values: [[kappa.value, 0] as Complex] }]),
  ];
  const offDiagonal = lines.reduce((sum, { disc }) => sum + disc.radius, 0);
  const radiusWith = (reaction: number): number =>
    tau * (offDiagonal + Math.abs(lines.reduce((sum, { disc }) => sum + disc.centre, reaction)));
  return {
    parts: named.map(({ name, values }) => ({ name, values: values.map(([re, im]) => [tau * re, tau * im]) })),
    radius: radiusWith(kappa.value),
    transportRadius: radiusWith(0),
  };
}

export const modeCount = ({ parts }: Spectrum): number => parts.reduce((count, { values }) => count * values.length, 1);

/** The largest |R| over every mode. */
export function largestGrowth(spec: MethodSpec, { parts, radius, transportRadius }: Spectrum): number {
  const stages = stageCount(spec === "irkc" ? transportRadius : radius);
  const R = stabilityFunction(spec, stages, parts.at(-1)?.name === "reaction");
  const z: Complex[] = [];
  const search = (k: number): number => {
    if (k === parts.length) return magnitude(R(z));
    let largest = 0;
    for (z[k] of parts[k].values) largest = Math.max(largest, search(k + 1));
    return largest;
  };
  return search(0);
}
