import { add, dot, mul, sub } from "../formula/algebra.ts";
import type { ByStage, StepFormulas } from "../system/system.ts";
import type { Matrix } from "./matrix.ts";
import type { AmfScheme } from "./scheme.ts";

/** (M ⊗ I)V. */
const kronecker = (M: Matrix, V: ByStage): ByStage => M.map((row) => dot(row, V));

/** Π = ∏ (I − γτJ_j) stands in for I − γτJ. This is its weight. */
export const weightOf = ({ gamma }: AmfScheme, tau: number): number => gamma * tau;

/** AMF_q-RK, as in section 2 of the paper: q splitting iterations on the stage equations of a Runge-Kutta method. */
export function amfFormulas({ A, iterations, beta, varpi }: AmfScheme, boundaryCorrection = false): StepFormulas {
  return {
    // D = e ⊗ yₙ − Y + τ(A ⊗ I)F(Y)
    defect: (y, tau, Y, F) =>
      A.map((row, i) =>
        add(
          sub(y, Y[i]),
          dot(
            row.map((a) => mul(a, tau)),
            F,
          ),
        ),
      ),

    // From the predictor Y⁰ = e ⊗ yₙ, for ν = 1, …, q:
    iterations: iterations.map(({ M, L, S }) => ({
      // [I ⊗ Π]E = ((I − L)S⁻¹ ⊗ I)D + (L ⊗ I)E
      rightHandSide: (D) => kronecker(M, D),
      coupling: (E) => kronecker(L, E),
      // Y ← Y + (S ⊗ I)E
      change: (E) => kronecker(S, E),
    })),

    // yₙ₊₁ = ϖyₙ + (βᵀ ⊗ I)Y
    corrector: (y, Y) => add(mul(varpi, y), dot(beta, Y)),

    // Not in the paper: on the boundary, the first iteration has E = (S⁻¹ ⊗ I)(g(tₙ + cτ) − g(tₙ)).
    boundaryIncrements: boundaryCorrection ? (motion) => kronecker(iterations[0].inverseS, motion) : undefined,
  };
}
