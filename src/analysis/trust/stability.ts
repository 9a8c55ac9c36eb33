import { methodOf } from "../../methods/catalogue.ts";
import { stageCount } from "../../methods/chebyshev.ts";
import { MAX_STEPS } from "../../scenario/limits.ts";
import { about } from "../../simulation/wording.ts";
import { pureOrder } from "../../space/coefficients.ts";
import { structureOf } from "../../system/structure.ts";
import { type Complex, magnitude, plus, times } from "../complex.ts";
import { cellsText } from "../convergence.ts";
import { stabilityFunction } from "../stabilityFunction.ts";
import { type Frozen, isMixed, type Term } from "./coefficients.ts";
import { advice, USE_AMF3, withSteps, withVariableSteps } from "./remedies.ts";
import { symbolOf } from "./symbols.ts";
import { type Case, cellsOf, type Warning, worstOf } from "./warning.ts";

/** As fractions of π. */
const WAVE_NUMBERS = [1, 0.75, 0.5, 0.3, 0.15, 0.07, 0.03, 0];
/** Over the whole run. */
const TOLERATED_GROWTH = 2;

const combinationsOf = <T>(lists: readonly (readonly T[])[]): T[][] =>
  lists.reduce<T[][]>((all, values) => all.flatMap((some) => values.map((one) => [...some, one])), [[]]);

/** The most by which `steps` steps multiply a Fourier mode, with the coefficients frozen: von Neumann's analysis. */
function growthOver(given: Case, { h, d, a, kappa, rest }: Frozen, steps: number): number {
  const { problem, solver } = given;
  const [cells, tau] = [cellsOf(given), problem.end / steps];
  const { differences = "central2" } = solver;
  const mixed = rest.filter(isMixed);
  const zOf = (terms: readonly Term[], thetas: readonly number[]): Complex =>
    terms.reduce<Complex>(
      (z, { orders, value }) =>
        plus(
          z,
          thetas.reduce<Complex>(
            (all, theta, axis) =>
              times(all, symbolOf(differences, orders[axis], theta, h[axis], isMixed({ orders }) ? 0 : -value)),
            [tau * value, 0],
          ),
        ),
      [0, 0],
    );
  const modes = problem.axes.map((axis) => {
    const terms = [
      { orders: pureOrder(axis, 1), value: -a[axis] },
      { orders: pureOrder(axis, 2), value: d[axis] },
      ...rest.filter((term) => !isMixed(term) && term.orders[axis]),
    ];
    return WAVE_NUMBERS.filter((k) => k === 0 || k >= 1 / cells[axis])
      .map((k) => Math.PI * Math.min(k, problem.periodic[axis] ? 1 : 1 - 1 / cells[axis]))
      .flatMap((theta) => (axis && (a[axis] || rest.length) ? [theta, -theta] : [theta]))
      .map((theta) => {
        const [re, im] = zOf(
          terms,
          h.map(() => theta),
        );
        // Growth that the equation itself has is no instability.
        return { theta, z: [Math.min(0, re), im] as Complex };
      });
  });
  const decay: Complex[] = kappa < 0 ? [[tau * kappa, 0]] : [];
  const implicitDecay = solver.method === "irkc" ? Math.min(0, tau * kappa) : 0;
  const spectrum = combinationsOf(modes).map((mode) => {
    const parts = [...mode.map(({ z }) => z), ...decay];
    const [re, im] = zOf(
      mixed,
      mode.map(({ theta }) => theta),
    );
    const [damping, swing] = parts.reduce((total, z) => plus(total, z));
    const explicit: Complex = [Math.min(re, -damping), im];
    return { parts, explicit, size: Math.abs(swing + im) - damping - explicit[0] + implicitDecay };
  });
  const stages = stageCount(Math.max(...spectrum.map(({ size }) => size)));
  // RKC takes as many stages as its real interval needs, so with many of them only advection is left to judge.
  if (methodOf(solver.method).isChebyshev && stages > 200) return 1;
  const R = stabilityFunction(solver.method, stages, decay.length > 0);
  return Math.max(...spectrum.map(({ parts, explicit }) => magnitude(R(parts, explicit)) - 1e-12)) ** steps;
}

/** The limit belongs to one grid, and a study has several, so the sentence names it. */
export function describeStepLimit(limit: number, tau: number, cells: readonly number[], place?: string): string {
  const verdict = tau > limit * (1 + 1e-9) ? `${about(tau / limit, 3)} times too long` : "within it";
  return `With ${cellsText(cells)} cells, forward Euler’s step limit${place ? ` ${place}` : ""} is τ = 2/ρ = ${about(limit, 3)}. The step, ${about(tau, 3)}, is ${verdict}.`;
}

/** `stepLimit` is forward Euler's, from the Jacobian of a run. */
export function unstableSteps(given: Case, frozen: readonly Frozen[], stepLimit?: number): Warning[] {
  const { problem, solver } = given;
  const { steps } = solver;
  if (!steps) return [];
  const overAxes = (term: (axis: number) => number): number =>
    problem.axes.reduce<number>((total, axis) => total + term(axis), 0);
  const strains: ((place: Frozen) => number)[] = [
    ({ d, kappa, h }) => overAxes((axis) => (4 * d[axis]) / h[axis] ** 2) - kappa,
    ({ a, h }) => overAxes((axis) => Math.abs(a[axis]) / h[axis]),
    ({ a, d }) => overAxes((axis) => a[axis] ** 2 / d[axis] || 0),
    ({ d, rest }) => rest.reduce((total, { value }) => total + Math.abs(value), 0) / (overAxes((axis) => d[axis]) || 1),
  ];
  const { hasCrossDiffusion, hasMixed, linesOfMixed } = structureOf(problem);
  // The factors then hold more than one species' terms along one axis, and the estimate is left to judge.
  const isBeyond = hasCrossDiffusion || linesOfMixed === "stiff";
  const places = isBeyond ? [] : [...new Set(strains.flatMap((strain) => worstOf(frozen, strain) ?? []))];
  const grows = (count: number): boolean => places.some((place) => growthOver(given, place, count) > TOLERATED_GROWTH);
  const bounded = Math.ceil(problem.end / (stepLimit ?? Infinity) - 1e-9);
  let safe = Math.max(steps, bounded);
  while (safe <= MAX_STEPS && grows(safe)) safe *= 2;
  const tau = problem.end / steps;
  const limit = stepLimit === undefined ? undefined : describeStepLimit(stepLimit, tau, cellsOf(given));
  if (safe === steps) return limit ? [{ kind: "step-limit", weight: "note", text: limit, remedies: [] }] : [];
  const remedies = [...withSteps(safe), ...withVariableSteps(solver)];
  const amf3: Case = { ...given, solver: { ...solver, method: "amf3-radau" } };
  if (hasMixed && places.every((place) => growthOver(amf3, place, steps) <= TOLERATED_GROWTH) && bounded <= steps)
    remedies.unshift(USE_AMF3);
  const cause =
    bounded > steps
      ? `${limit} Past that stability limit, errors grow at every step.`
      : `The step, ${about(tau, 3)}, is past the stability limit of ${methodOf(solver.method).name} on this problem, so errors grow at every step.`;
  const stricter =
    stepLimit !== undefined && safe > bounded
      ? ` Modes that oscillate, as with advection, need steps shorter than 2/ρ = ${about(stepLimit, 3)}.`
      : "";
  return [{ kind: "unstable", text: `${cause}${stricter} ${advice(remedies, "")}`, remedies }];
}
