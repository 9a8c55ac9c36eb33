import { add, dot, mul, sub } from "../formula/algebra.ts";
import { Uses } from "../formula/expression.ts";
import { type Pass, sequence } from "../kernels/compiler.ts";
import { boundaryCorrection } from "../kernels/correction.ts";
import type { State } from "../kernels/geometry.ts";
import { rootMeanSquare } from "../kernels/reductions.ts";
import type { SplitSystem } from "../kernels/system.ts";
import type { Tolerance } from "../scenario/settings.ts";
import { type StepOptions, type Stepper, weighted } from "./method.ts";
import type { AmfScheme, Iteration } from "./scheme.ts";
import { Stages } from "./stages.ts";

/** With Z_i = Y_i − yₙ, these make τf(tₙ, yₙ) + Σ w_i Z_i vanish to O(τ³) for two-stage Radau IIA. */
const ESTIMATE_WEIGHTS = [-4.5, 0.5];

export interface AmfOptions extends StepOptions {
  /** Starts from the exact solution at the stage times, which leaves out the predictor's error. */
  exactStages?: boolean;
}

/** One iteration from the stage values `from`. The last one of a fixed step goes straight to yₙ₊₁. */
function iterationPass(
  system: SplitSystem,
  stages: Stages,
  iteration: Iteration,
  from: readonly State[],
  concludes: boolean,
): Pass {
  const residual = system.ratePass((s, f) => {
    const D = stages.defects(s, f, from);
    return stages.E.map((increment, i) => [increment[s], dot(iteration.M[i], D)]);
  });
  const update = system.pass((s) => {
    const values = stages.increments(s, iteration).map((increment, i) => add(from[i][s], increment));
    return concludes
      ? [[system.solution[s], stages.result(s, values)]]
      : values.map((value, i) => [stages.Y[i][s], value]);
  });
  return stages.solver(iteration, residual, update);
}

function errorEstimate(
  system: SplitSystem,
  stages: Stages,
  gamma: number,
  tolerance: Tolerance,
): (t: number) => number {
  const { solution } = system;
  const [error] = stages.E;
  const start = system.clock();
  const fill = system.ratePass((s, f) => {
    const Z = stages.Y.map((stage) => sub(stage[s], solution[s]));
    return [[error[s], mul(gamma, add(mul(stages.tau.expr, f(solution, start)), dot(ESTIMATE_WEIGHTS, Z)))]];
  });
  const filter = stages.factors.solver(error, { before: fill });
  const norm = rootMeanSquare(system, (s) => weighted(system, tolerance, error[s], solution[s], stages.result(s)));
  return (t) => {
    start.set(t);
    filter();
    return norm();
  };
}

function iterationsPass(system: SplitSystem, stages: Stages, scheme: AmfScheme, options: AmfOptions): Pass {
  const { Y, E, factors, times } = stages;
  const dataMove = system.problem.species.some(({ sides }) => sides.some(({ g }) => g.uses & Uses.time));
  // When the first iteration sees the data of tₙ, it can read yₙ itself and needs no copy.
  const readsSolution = !options.exactStages && (options.boundaryCorrection || !dataMove);
  const [first, ...later] = scheme.iterations.map((iteration, nu) => {
    const from = nu === 0 && readsSolution ? Y.map(() => system.solution) : Y;
    return iterationPass(system, stages, iteration, from, !options.tolerance && nu === scheme.iterations.length - 1);
  });
  const wrap = system.wrapPass(Y.flat());
  const rest = later.flatMap((pass) => [wrap, pass]);
  if (options.exactStages) return sequence([...Y.map((stage, i) => system.exactPass(stage, times[i])), first, ...rest]);
  if (!readsSolution) return sequence([stages.predictorPass(), stages.boundaryPass(), first, ...rest]);
  const stageTimes = times.map(({ expr }) => expr);
  const correction = boundaryCorrection(system, {
    factors,
    increments: E,
    stageTimes,
    mixing: scheme.iterations[0].inverseS,
  });
  return sequence([
    correction.apply,
    first,
    correction.clear,
    ...(later.length ? [stages.boundaryPass()] : []),
    ...rest,
  ]);
}

/** AMF_q-RK: q splitting iterations on the stage equations of an implicit Runge-Kutta method. */
export function amfStepper(system: SplitSystem, scheme: AmfScheme, options: AmfOptions): Stepper {
  const stages = new Stages(system, scheme);
  const iterate = iterationsPass(system, stages, scheme, options);
  const estimate = options.tolerance && errorEstimate(system, stages, scheme.gamma, options.tolerance);
  const accept = system.pass((s) => [[system.solution[s], stages.result(s)]]);
  const stepper = {
    evaluations: 0,
    step(t: number, tau: number, limit: number): number {
      stages.begin(t, tau);
      iterate();
      stepper.evaluations += scheme.c.length * scheme.iterations.length + (estimate ? 1 : 0);
      if (!estimate) return 0;
      const error = estimate(t);
      if (error <= limit) accept();
      return error;
    },
  };
  return stepper;
}
