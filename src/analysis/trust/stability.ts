import { methodOf } from "../../methods/catalogue.ts";
import { stageCount } from "../../methods/chebyshev.ts";
import { MAX_STEPS } from "../../scenario/limits.ts";
import { about } from "../../simulation/wording.ts";
import { type Complex, magnitude, stabilityFunction } from "../stabilityFunction.ts";
import { type Frozen, spacingOf, worstOf } from "./coefficients.ts";
import { advice, type Case, cellsOf, variableSteps, type Warning, withSteps } from "./warning.ts";

/** As fractions of π. */
const WAVE_NUMBERS = [1, 0.75, 0.5, 0.3, 0.15, 0.07, 0.03, 0];
/** Over the whole run. */
const TOLERATED_GROWTH = 2;

/** The most by which `steps` steps multiply a Fourier mode, with the coefficients frozen: von Neumann's analysis. */
function growthOver(given: Case, { d, a, kappa }: Frozen, steps: number): number {
  const { problem, solver } = given;
  const [h, cells, tau] = [spacingOf(given), cellsOf(given), problem.end / steps];
  const modes = problem.axes.map((axis) =>
    WAVE_NUMBERS.filter((k) => k === 0 || k >= 1 / cells[axis])
      .map((k) => Math.PI * Math.min(k, problem.periodic[axis] ? 1 : 1 - 1 / cells[axis]))
      .flatMap((theta) => (axis && a[axis] ? [theta, -theta] : [theta]))
      .map(
        (theta): Complex => [
          -4 * tau * Math.max(0, d[axis]) * (Math.sin(theta / 2) / h[axis]) ** 2,
          (-tau * a[axis] * Math.sin(theta)) / h[axis],
        ],
      ),
  );
  const parts = kappa < 0 ? [...modes, [[tau * kappa, 0] as const]] : modes;
  const radius = parts.reduce((total, values) => total + Math.max(...values.map(([re, im]) => Math.abs(im) - re)), 0);
  const stages = stageCount(radius);
  // RKC takes as many stages as its real interval needs, so with many of them only advection is left to judge.
  if (solver.method === "rkc2" && stages > 200) return 1;
  const R = stabilityFunction(solver.method, stages);
  const combinations = parts.reduce<Complex[][]>(
    (all, values) => all.flatMap((z) => values.map((one) => [...z, one])),
    [[]],
  );
  return Math.max(...combinations.map((z) => magnitude(R(z)) - 1e-12)) ** steps;
}

export function describeStepLimit(limit: number, tau: number): string {
  const verdict = tau > limit * (1 + 1e-9) ? `${about(tau / limit, 3)} times too long` : "within it";
  return `Forward Euler’s step limit on this grid is τ = 2/ρ = ${about(limit, 3)}. The step, ${about(tau, 3)}, is ${verdict}.`;
}

/** `stepLimit` is forward Euler's, from the Jacobian of a run. */
export function unstableSteps(given: Case, frozen: readonly Frozen[], stepLimit?: number): Warning[] {
  const { problem, solver } = given;
  const { steps } = solver;
  if (!steps) return [];
  const h = spacingOf(given);
  const overAxes = (term: (axis: number) => number): number => h.reduce((total, _, axis) => total + term(axis), 0);
  const strains: ((place: Frozen) => number)[] = [
    ({ d, kappa }) => overAxes((axis) => (4 * d[axis]) / h[axis] ** 2) - kappa,
    ({ a }) => overAxes((axis) => Math.abs(a[axis]) / h[axis]),
    ({ a, d }) => overAxes((axis) => a[axis] ** 2 / d[axis] || 0),
  ];
  const places = [...new Set(strains.flatMap((strain) => worstOf(frozen, strain) ?? []))];
  const grows = (count: number): boolean => places.some((place) => growthOver(given, place, count) > TOLERATED_GROWTH);
  const bounded = Math.ceil(problem.end / (stepLimit ?? Infinity) - 1e-9);
  let safe = Math.max(steps, bounded);
  while (safe <= MAX_STEPS && grows(safe)) safe *= 2;
  const tau = problem.end / steps;
  const limit = stepLimit === undefined ? undefined : describeStepLimit(stepLimit, tau);
  if (safe === steps) return limit ? [{ kind: "step-limit", weight: "note", text: limit, remedies: [] }] : [];
  const remedies = [...withSteps(safe), ...variableSteps(solver)];
  const cause =
    bounded > steps
      ? `${limit} Past that stability limit, errors grow at every step.`
      : `The step, ${about(tau, 3)}, is past the stability limit of ${methodOf(solver.method).name} on this problem, so errors grow at every step.`;
  return [{ kind: "unstable", text: `${cause} ${advice(remedies, "")}`, remedies }];
}
