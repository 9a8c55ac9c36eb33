import { add, dot } from "../formula/algebra.ts";
import { Uses } from "../formula/expression.ts";
import { type Pass, sequence } from "../kernels/compiler.ts";
import { boundaryCorrection } from "../kernels/correction.ts";
import type { State } from "../kernels/geometry.ts";
import type { SplitSystem } from "../kernels/system.ts";
import type { Assignment } from "../kernels/view.ts";
import { SIDE_NAMES } from "../scenario/types.ts";
import type { Box } from "../space/grid.ts";
import { amfTrials } from "./amfTrials.ts";
import type { StepOptions, Stepper, Trial } from "./method.ts";
import type { AmfScheme, Iteration } from "./scheme.ts";
import { Stages } from "./stages.ts";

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

function iterationsPass(system: SplitSystem, stages: Stages, scheme: AmfScheme, options: AmfOptions): Pass {
  const { Y, E, factors, times } = stages;
  const { grid, problem, solution } = system;
  const iterate = (nu: number, from: readonly State[], ...mend: Pass[]): Pass => {
    const iteration = scheme.iterations[nu];
    const concludes = !options.weigh && nu === scheme.iterations.length - 1;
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
  const count = (evaluations: number): void => {
    stepper.evaluations += evaluations;
  };
  const judge = options.weigh && amfTrials(system, stages, scheme, options.weigh, count);
  const stepper = {
    evaluations: 0,
    step(t: number, tau: number): Trial | undefined {
      stages.begin(t, tau);
      iterate();
      count(scheme.c.length * scheme.iterations.length);
      return judge?.(t, tau);
    },
  };
  return stepper;
}
