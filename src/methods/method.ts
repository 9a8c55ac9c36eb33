import { add, call, div, mul } from "../formula/algebra.ts";
import { type Expr, Uses } from "../formula/expression.ts";
import type { SplitSystem } from "../kernels/system.ts";
import type { Problem } from "../scenario/problem.ts";
import type { Tolerance } from "../scenario/settings.ts";
import type { AmfScheme } from "./scheme.ts";

export interface StepOptions {
  boundaryCorrection: boolean;
  /** Present when steps are variable. */
  tolerance?: Tolerance;
}

export interface Stepper {
  /**
   * Moves the system's unknowns from t to t + τ, and returns the error estimate in units of the tolerance
   * (0 with fixed steps). Unless that is at most `limit`, the solution stays as it was.
   */
  step(t: number, tau: number, limit: number): number;
  /** Evaluations of the whole of f so far. */
  readonly evaluations: number;
}

export interface Method {
  name: string;
  /** The classical order, for a fixed system of ODEs. Unknown for a user's own method. */
  order?: number;
  citation?: string;
  hasEstimate?: boolean;
  /** Present for AMF-RK methods, which are also the ones that take the boundary correction. */
  scheme?: AmfScheme;
  /** Why the method cannot solve `problem`, if it cannot. */
  refusal?(problem: Problem): string | undefined;
  create(system: SplitSystem, options: StepOptions): Stepper;
}

/** A step that could not be taken. The message continues "The run failed at t = …: ". */
export class StepFailure extends Error {}

/** `error` in units of the tolerance, at a node whose value goes from `before` to `after`. */
export function weighted(system: SplitSystem, tolerance: Tolerance, error: Expr, before: Expr, after: Expr): Expr {
  const [relative, absolute] = [tolerance.relative, tolerance.absolute].map((value) =>
    system.workspace.store(value, Uses.parameter),
  );
  return div(error, add(absolute, mul(relative, call("max", call("abs", before), call("abs", after)))));
}

/** A stepper without an error estimate, whose every step costs the same. */
export function plainStepper(evaluationsPerStep: number, take: (t: number, tau: number) => void): Stepper {
  const stepper = {
    evaluations: 0,
    step(t: number, tau: number): number {
      take(t, tau);
      stepper.evaluations += evaluationsPerStep;
      return 0;
    },
  };
  return stepper;
}
