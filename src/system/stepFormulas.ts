import { add, mul, sum } from "../formula/algebra.ts";
import { type Expr, ONE, ZERO } from "../formula/expression.ts";

/** One value for each stage, of one species at one node. */
export type ByStage = readonly Expr[];

/** One iteration on the stage equations: ΠE = `rightHandSide`(D) + `coupling`(E), then Y + `change`(E). */
export interface IterationFormulas {
  rightHandSide(D: ByStage): ByStage;
  /** Each stage may read the earlier ones only. */
  coupling(E: ByStage): ByStage;
  change(E: ByStage): ByStage;
}

/** A step that starts every stage at yₙ, iterates, and makes yₙ₊₁ of the stages. */
export interface StepFormulas {
  defect(y: Expr, tau: Expr, Y: ByStage, F: ByStage): ByStage;
  iterations: IterationFormulas[];
  corrector(y: Expr, Y: ByStage): Expr;
  /** The boundary data of the first increments, if the first iteration is to move them by `motion`. */
  boundaryIncrements?(motion: ByStage): ByStage;
}

/** `rightHandSide`(`defect`), with the matrices multiplied outside the loop over the nodes. Both are linear in the rates F. */
export function rightHandSides(
  { defect }: StepFormulas,
  { rightHandSide }: IterationFormulas,
  y: Expr,
  tau: Expr,
  Y: ByStage,
  F: ByStage,
): ByStage {
  const none = Y.map(() => ZERO);
  const terms = [...new Set(F)].map((rate) => {
    const weights = rightHandSide(
      defect(
        ZERO,
        tau,
        none,
        F.map((one) => (one === rate ? ONE : ZERO)),
      ),
    );
    return weights.map((weight) => mul(weight, rate));
  });
  return rightHandSide(defect(y, tau, Y, none)).map((value, i) => add(value, sum(terms.map((term) => term[i]))));
}
