import type { Expr } from "../formula/expression.ts";
import type { Pass } from "../kernels/passes.ts";
import type { Assignment, View } from "../kernels/view.ts";
import type { Scalar } from "../kernels/workspace.ts";
import type { Part } from "../space/splitting.ts";
import type { Factors } from "./factors.ts";
import type { State } from "./geometry.ts";
import type { Rows } from "./jacobian.ts";
import type { Rate } from "./rates.ts";
import type { Stages } from "./stages.ts";

export { sequence } from "../kernels/passes.ts";
export { across } from "./stages.ts";
export type { ByStage, IterationFormulas, StepFormulas } from "./stepFormulas.ts";
export type { Factors, Pass, Rate, Scalar, Stages, State, View };

/**
 * The semi-discrete system y′ = f(t, y), split into parts, as a method sees it. A method writes its formulas for one
 * species at one node, and gets back compiled passes over the grid.
 */
export interface System {
  /** yₙ, with the boundary data of tₙ. */
  readonly solution: State;
  readonly parts: readonly Part[];
  newState(): State;
  /** A number that the method sets from step to step. */
  scalar(): Scalar;
  /** A scalar that holds a time. */
  clock(): Scalar;
  /** Assignments at each species' unknowns. */
  pass(build: (species: number) => Assignment[]): Pass;
  /** The same for assignments that need f. The states that it reads must have their boundary in place. */
  ratePass(build: (species: number, f: Rate) => Assignment[]): Pass;
  /** Gives `state` the boundary data of `time`. */
  boundaryPass(state: State, time: Scalar): Pass;
  /** Renews the periodic ends of fields whose other boundary data are in place. */
  wrapPass(fields: readonly View[]): Pass;
  /** Π = ∏ (I − wJ) over some parts, or all. */
  factors(parts?: readonly Part[]): Factors;
  /** Stages at the times tₙ + cτ. Unless `keepsFunctions` is false, the costly functions of yₙ are stored for `stepPass`. */
  stages(c: readonly number[], keepsFunctions?: boolean): Stages;
  /** J·v, for a `rate` of one state. */
  jacobianTimes(rate: Expr, v: State): Expr;
  /** A bound on the spectral radius of J. It overwrites `scratch`. */
  spectralBound(time: Scalar, scratch: State, rows?: Rows): () => number;
  /** e ← (I − wR′)⁻¹e, with the reaction's Jacobian at `state`; and whether that is the same at every state. */
  reactionSolver(state: State, time: Scalar, weight: Expr, e: State): { solve: Pass; isLinear: boolean };
  /** The weight w, in units of 1/ρ, beyond which Π becomes a worse preconditioner for I − wJ. */
  readonly bestWeight: number;
  /** Whether f is affine, and the factor of each axis holds its whole Jacobian. */
  readonly hasExactFactors: boolean;
  /** Σ `term` over the unknowns of all species. */
  total(term: (species: number) => Expr): () => number;
  rootMeanSquare(term: (species: number) => Expr): () => number;
}
