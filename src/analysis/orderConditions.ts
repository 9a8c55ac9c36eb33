import { inner, inverse, minus, times } from "../methods/matrix.ts";
import type { AmfScheme } from "../methods/scheme.ts";

/** Entries typed to ten digits or so still count as meeting a condition. */
const TOLERANCE = 1e-9;

export interface ConditionCheck {
  /** The largest entry of what should be zero. */
  residual: number;
  holds: boolean;
}

function check(entries: readonly number[] = [Number.NaN]): ConditionCheck {
  const residual = Math.max(...entries.map(Math.abs));
  return { residual, holds: residual < TOLERANCE };
}

/** For each iteration: (A − T)c = 0, which gains an order in the first, and e_sᵀT⁻¹(A − T) = 0, which damps stiff modes. */
export function orderConditions({ A, c, iterations }: AmfScheme): { order: ConditionCheck; damping: ConditionCheck }[] {
  return iterations.map(({ T }) => {
    const [gap, inverseT] = [minus(A, T), inverse(T)];
    return { order: check(gap.map((row) => inner(row, c))), damping: check(inverseT && times(inverseT, gap).at(-1)) };
  });
}
