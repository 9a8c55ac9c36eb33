import { add, dot, mul, sub } from "../formula/algebra.ts";
import { type Expr, ZERO } from "../formula/expression.ts";
import { across, type Pass, type Stages, type System, sequence } from "../system/system.ts";
import { amfFormulas, weightOf } from "./amf.ts";
import type { Trial, Weigh } from "./method.ts";
import { type Newton, newtonOn } from "./newton.ts";
import type { AmfScheme } from "./scheme.ts";

/** With Z_i = Y_i − yₙ, these make τf(tₙ, yₙ) + Σ w_i Z_i vanish to O(τ³) for two-stage Radau IIA. */
const ESTIMATE_WEIGHTS = [-4.5, 0.5];

/**
 * The estimate trusts the stages. An iteration that cycles, as across a steep reaction, can make it vanish,
 * so this share of the last increment counts as error too.
 */
const UNCONVERGED_SHARE = 0.05;

/**
 * What the iterations leave undone may be this many last increments, as for one that contracts steadily, but no more
 * than this many tolerances. Beyond that they have stalled.
 */
const [STEADY_LAG, LARGEST_LAG] = [5, 15];

/** Finishing a stalled step: what may remain, in units of the tolerance, and the work to spend on it. */
const [FINISHED, MAX_NEWTON_STEPS, LINEAR_REDUCTION] = [0.1, 6, 1e-4];

/** A function that judges the stages of a variable step of AMF on Radau IIA, whose last stage is yₙ₊₁. */
export function amfTrials(
  system: System,
  stages: Stages,
  scheme: AmfScheme,
  weigh: Weigh,
  count: (evaluations: number) => void,
): (t: number, tau: number) => Trial {
  const { solution } = system;
  const { Y, E, times, factors } = stages;
  const [error, unfiltered] = E;
  const next = Y[Y.length - 1];
  const sizeOf = (term: (s: number) => Expr): (() => number) =>
    system.rootMeanSquare((s) => weigh(s, term(s), next[s]));
  const start = system.clock();
  const { defect, iterations, corrector } = amfFormulas(scheme);

  const estimate = system.ratePass((s, f) => {
    const Z = Y.map((stage) => sub(stage[s], solution[s]));
    return [
      [unfiltered[s], mul(scheme.gamma, add(mul(stages.tau.expr, f(solution, start)), dot(ESTIMATE_WEIGHTS, Z)))],
    ];
  });
  const copy = system.pass((s) => [[error[s], unfiltered[s]]]);
  const filter = factors.solver(error, { before: sequence([estimate, copy]) });
  const norm = sizeOf((s) => error[s]);
  const lastChange = sizeOf((s) => corrector(ZERO, iterations[iterations.length - 1].change(across(E, s))));
  const accept = system.pass((s) => [[solution[s], next[s]]]);

  // Where τ is stiff along two factors at once, Π⁻¹ shrinks the increments and the estimate alike. One factor does not.
  const singleFilters = factors.parts.map((part) => factors.solver(error, {}, [part]));
  const leastFiltered = (fill: Pass, enough: number, filters = 1): number => {
    fill();
    let least = Infinity;
    for (const single of singleFilters.toReversed()) {
      copy();
      for (let k = 0; k < filters; k++) single();
      least = Math.min(least, norm());
      if (least <= enough) break;
    }
    return least;
  };
  const lastDefect = sequence([
    system.wrapPass(Y.flat()),
    system.ratePass((s, f) => {
      const rates = Y.map((stage, k) => f(stage, times[k]));
      return [[unfiltered[s], defect(solution[s], stages.tau.expr, across(Y, s), rates)[Y.length - 1]]];
    }),
    () => count(Y.length),
  ]);

  // It needs seven more copies of the stages, so it is made only once a step has stalled.
  let newton: (Newton & { change(): number }) | undefined;
  const finish = (t: number, tau: number): boolean => {
    if (!newton) {
      const made = newtonOn(system, scheme, stages, () => count(Y.length));
      newton = { ...made, change: sizeOf((s) => made.delta[Y.length - 1][s]) };
    }
    for (let k = 0; k < MAX_NEWTON_STEPS; k++) {
      newton.begin(t, tau);
      if (!newton.iterate(LINEAR_REDUCTION)) return false;
      stages.begin(t, tau, weightOf(scheme, tau));
      if (newton.change() <= FINISHED || leastFiltered(lastDefect, FINISHED) <= FINISHED) return true;
    }
    return false;
  };

  let unsplitUntil = Number.NaN;
  const unsplit = (t: number, tau: number): Trial => {
    // After a split step, the estimate also holds what that step left undone. A second filter takes it out.
    const filters = Math.abs(t - unsplitUntil) < 1e-9 * tau ? 1 : 2;
    const error = finish(t, tau) ? leastFiltered(estimate, 0, filters) : Infinity;
    const acceptUnsplit = (): void => {
      unsplitUntil = t + tau;
      accept();
    };
    return { error, next, isUnsplit: true, accept: acceptUnsplit };
  };

  return (t, tau) => {
    const change = lastChange();
    start.set(t);
    filter();
    count(1);
    const trial = { error: Math.max(norm(), UNCONVERGED_SHARE * change), next, accept };
    if (singleFilters.length < 2) return trial;
    const allowed = Math.max(1, Math.min(STEADY_LAG * change, LARGEST_LAG));
    const hasStalled = trial.error <= 1 && !(leastFiltered(lastDefect, allowed) <= allowed);
    return hasStalled ? unsplit(t, tau) : { ...trial, unsplit: () => unsplit(t, tau) };
  };
}
