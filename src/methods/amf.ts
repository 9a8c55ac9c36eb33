import { add, dot, mul, sub } from "../formula/algebra.ts";
import { Uses } from "../formula/expression.ts";
import { type Pass, sequence } from "../kernels/compiler.ts";
import { boundaryCorrection } from "../kernels/correction.ts";
import type { State } from "../kernels/geometry.ts";
import { rootMeanSquare } from "../kernels/reductions.ts";
import type { SplitSystem } from "../kernels/system.ts";
import type { Assignment } from "../kernels/view.ts";
import type { Tolerance } from "../scenario/settings.ts";
import { SIDE_NAMES } from "../scenario/types.ts";
import type { Box } from "../space/grid.ts";
import { type StepOptions, type Stepper, weighted } from "./method.ts";
import type { AmfScheme, Iteration } from "./scheme.ts";
import { Stages } from "./stages.ts";

/** With Z_i = Y_i − yₙ, these make τf(tₙ, yₙ) + Σ w_i Z_i vanish to O(τ³) for two-stage Radau IIA. */
const ESTIMATE_WEIGHTS = [-4.5, 0.5];

/**
 * The estimate trusts the stages. An iteration that cycles, as across a steep reaction, can make it vanish,
 * so this share of the last increment counts as error too.
 */
const UNCONVERGED_SHARE = 0.05;

export interface AmfOptions extends StepOptions {
  /** Starts from the exact solution at the stage times, which leaves out the predictor's error. */
  exactStages?: boolean;
}

/** E_k = f(Y_k), at every unknown or in the boxes `only`. Stages that are one state share their stencil. */
function ratesPass(system: SplitSystem, { E, times }: Stages, from: readonly State[], only?: Box[]): Pass {
  const ratesOf = (state: State): Pass =>
    system.ratePass(
      (s, f) => from.flatMap((stage, k): Assignment[] => (stage === state ? [[E[k][s], f(stage, times[k])]] : [])),
      only,
    );
  return sequence([...new Set(from)].map(ratesOf));
}

/** Turns the rates in E into (I − L)S⁻¹D. As one kernel with the rates, it would run out of registers. */
function residualPass(system: SplitSystem, stages: Stages, { M }: Iteration, from: readonly State[]): Pass {
  return system.pass((s) => {
    const D = stages.defects(
      s,
      stages.E.map((rate) => rate[s]),
      from,
    );
    return stages.E.map((increment, i) => [increment[s], dot(M[i], D)]);
  });
}

/** Y = `from` + SE. The last update of a fixed step goes straight to yₙ₊₁. */
function updatePass(
  system: SplitSystem,
  stages: Stages,
  iteration: Iteration,
  from: readonly State[],
  concludes: boolean,
): Pass {
  return system.pass((s) => {
    const values = stages.increments(s, iteration).map((increment, i) => add(from[i][s], increment));
    return concludes
      ? [[system.solution[s], stages.result(s, values)]]
      : values.map((value, i) => [stages.Y[i][s], value]);
  });
}

function errorEstimate(
  system: SplitSystem,
  stages: Stages,
  scheme: AmfScheme,
  tolerance: Tolerance,
): (t: number) => number {
  const { solution } = system;
  const { gamma, beta, iterations } = scheme;
  const [error] = stages.E;
  const start = system.clock();
  const fill = system.ratePass((s, f) => {
    const Z = stages.Y.map((stage) => sub(stage[s], solution[s]));
    return [[error[s], mul(gamma, add(mul(stages.tau.expr, f(solution, start)), dot(ESTIMATE_WEIGHTS, Z)))]];
  });
  const filter = stages.factors.solver(error, { before: fill });
  const norm = rootMeanSquare(system, (s) => weighted(system, tolerance, error[s], solution[s], stages.result(s)));
  const lastChange = rootMeanSquare(system, (s) =>
    weighted(
      system,
      tolerance,
      dot(beta, stages.increments(s, iterations[iterations.length - 1])),
      solution[s],
      stages.result(s),
    ),
  );
  return (t) => {
    const unconverged = UNCONVERGED_SHARE * lastChange();
    start.set(t);
    filter();
    return Math.max(norm(), unconverged);
  };
}

function iterationsPass(system: SplitSystem, stages: Stages, scheme: AmfScheme, options: AmfOptions): Pass {
  const { Y, E, factors, times } = stages;
  const { grid, problem, solution } = system;
  const iterate = (nu: number, from: readonly State[], ...mend: Pass[]): Pass => {
    const iteration = scheme.iterations[nu];
    const concludes = !options.tolerance && nu === scheme.iterations.length - 1;
    const residual = sequence([
      ratesPass(system, stages, from),
      ...mend,
      residualPass(system, stages, iteration, from),
    ]);
    return stages.solver(iteration, residual, updatePass(system, stages, iteration, from, concludes));
  };
  const wrap = system.wrapPass(Y.flat());
  const later = scheme.iterations.slice(1).flatMap((_, k) => [wrap, iterate(k + 1, Y)]);
  if (options.exactStages)
    return sequence([...Y.map((stage, i) => system.exactPass(stage, times[i])), iterate(0, Y), ...later]);

  // The stages start as yₙ, so the first iteration reads yₙ itself, with the boundary data of tₙ.
  const start = Y.map(() => solution);
  if (options.boundaryCorrection) {
    const stageTimes = times.map(({ expr }) => expr);
    const { apply, clear } = boundaryCorrection(system, {
      factors,
      increments: E,
      stageTimes,
      mixing: scheme.iterations[0].inverseS,
    });
    return sequence([apply, iterate(0, start), clear, ...(later.length ? [stages.boundaryPass()] : []), ...later]);
  }
  // The plain method wants the data of the stage times. That changes the rates next to moving sides only.
  const moving = SIDE_NAMES.map((_, side) => side).filter((side) =>
    problem.species.some(({ sides }) => sides[side]?.g.uses & Uses.time),
  );
  const predict = moving.map((side) => stages.predictorPass((unknowns) => grid.rim(unknowns, side, 2)));
  const nearSides = ratesPass(
    system,
    stages,
    Y,
    moving.map((side) => grid.rim(grid.active, side, 1)),
  );
  return sequence([...predict, stages.boundaryPass(), iterate(0, start, nearSides), ...later]);
}

/** AMF_q-RK: q splitting iterations on the stage equations of an implicit Runge-Kutta method. */
export function amfStepper(system: SplitSystem, scheme: AmfScheme, options: AmfOptions): Stepper {
  const stages = new Stages(system, scheme);
  const iterate = iterationsPass(system, stages, scheme, options);
  const estimate = options.tolerance && errorEstimate(system, stages, scheme, options.tolerance);
  const accept = estimate && system.pass((s) => [[system.solution[s], stages.result(s)]]);
  const stepper = {
    evaluations: 0,
    step(t: number, tau: number, limit: number): number {
      stages.begin(t, tau);
      iterate();
      stepper.evaluations += scheme.c.length * scheme.iterations.length + (estimate ? 1 : 0);
      if (!estimate) return 0;
      const error = estimate(t);
      if (error <= limit) accept?.();
      return error;
    },
  };
  return stepper;
}
