import { methodOf } from "../methods/catalogue.ts";
import { chebyshevStages } from "../methods/chebyshev.ts";
import { THETA } from "../methods/hundsdorferVerwer.ts";
import type { AmfScheme } from "../methods/scheme.ts";
import type { MethodId, MethodSpec } from "../scenario/types.ts";

export type Complex = readonly [re: number, im: number];

/**
 * One step with τ = 1 on y′ = (z₀ + z₁ + … + z_d)y, from y = 1. The part z₀ is `explicit`: like a mixed term, it
 * is in f but in no factor. Methods that do not split treat it like any other part.
 */
export type StabilityFunction = (parts: readonly Complex[], explicit?: Complex) => Complex;

const ZERO: Complex = [0, 0];
const ONE: Complex = [1, 0];
export const plus = (a: Complex, b: Complex, weight = 1): Complex => [a[0] + weight * b[0], a[1] + weight * b[1]];
export const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const over = (a: Complex, b: Complex): Complex =>
  times(a, [b[0] / (b[0] ** 2 + b[1] ** 2), -b[1] / (b[0] ** 2 + b[1] ** 2)]);

export const magnitude = (z: Complex): number => Math.sqrt(z[0] * z[0] + z[1] * z[1]);

const sumOf = (parts: readonly Complex[], explicit: Complex = ZERO): Complex =>
  parts.reduce((a, b) => plus(a, b), explicit);
/** ∏(1 − wz_k). */
const factors = (parts: readonly Complex[], w: number): Complex =>
  parts.reduce((product, z) => times(product, plus(ONE, z, -w)), ONE);

/** Real and imaginary parts lie in separate arrays: a search calls this millions of times. */
function amf({ A, gamma, iterations, beta, varpi }: AmfScheme): StabilityFunction {
  const s = A.length;
  const [Yr, Yi, Dr, Di, Er, Ei] = [0, 1, 2, 3, 4, 5].map(() => new Float64Array(s));
  const row = (weights: readonly number[], values: Float64Array): number => {
    let total = 0;
    for (let k = 0; k < s; k++) if (weights[k]) total += weights[k] * values[k];
    return total;
  };
  return (parts, explicit) => {
    const [zr, zi] = sumOf(parts, explicit);
    const [pr, pi] = over(ONE, factors(parts, gamma));
    Yr.fill(1);
    Yi.fill(0);
    for (const { M, L, S } of iterations) {
      for (let i = 0; i < s; i++) {
        const re = row(A[i], Yr);
        const im = row(A[i], Yi);
        Dr[i] = 1 - Yr[i] + zr * re - zi * im;
        Di[i] = -Yi[i] + zr * im + zi * re;
      }
      for (let i = 0; i < s; i++) {
        const re = row(M[i], Dr) + row(L[i], Er);
        const im = row(M[i], Di) + row(L[i], Ei);
        Er[i] = pr * re - pi * im;
        Ei[i] = pr * im + pi * re;
      }
      for (let i = 0; i < s; i++) {
        Yr[i] += row(S[i], Er);
        Yi[i] += row(S[i], Ei);
      }
    }
    return [varpi + row(beta, Yr), row(beta, Yi)];
  };
}

function chebyshev(stages: number): StabilityFunction {
  const coefficients = chebyshevStages(stages);
  return (parts, explicit) => {
    const z = sumOf(parts, explicit);
    let [last, beforeLast] = [ONE, ONE];
    for (const { mu, nu, muTilde, gammaTilde } of coefficients) {
      const mixed = plus(plus([1 - mu - nu, 0], last, mu), beforeLast, nu);
      [last, beforeLast] = [plus(plus(mixed, times(z, last), muTilde), z, gammaTilde), last];
    }
    return last;
  };
}

const douglasWith =
  (theta: number): StabilityFunction =>
  (parts, explicit) =>
    plus(ONE, over(sumOf(parts, explicit), factors(parts, theta)));

const CLASSICAL: Record<Exclude<MethodId, `amf${string}`>, (stages: number) => StabilityFunction> = {
  radau: () => (parts, explicit) => {
    const z = sumOf(parts, explicit);
    return over(plus(ONE, z, 1 / 3), plus(plus(ONE, z, -2 / 3), times(z, z), 1 / 6));
  },
  douglas: () => douglasWith(1 / 2),
  "hundsdorfer-verwer": () => (parts, explicit) => {
    const Y = douglasWith(THETA)(parts, explicit);
    const Z0 = plus(ONE, times(sumOf(parts, explicit), plus(ONE, Y)), 1 / 2);
    return plus(Y, over(plus(Z0, Y, -1), factors(parts, THETA)));
  },
  "peaceman-rachford": () => (parts, explicit) => {
    if (explicit && magnitude(explicit) > 0) throw new RangeError(whyNotWithExplicitPart("peaceman-rachford"));
    return over(factors(parts, -1 / 2), factors(parts, 1 / 2));
  },
  rkc2: chebyshev,
  euler: () => (parts, explicit) => plus(ONE, sumOf(parts, explicit)),
};

/** `stages` matters to RKC only. */
export function stabilityFunction(spec: MethodSpec, stages = 2): StabilityFunction {
  const { scheme } = methodOf(spec);
  return scheme ? amf(scheme) : CLASSICAL[spec as keyof typeof CLASSICAL](stages);
}

export function whyNotWithParts(spec: MethodSpec, parts: number): string | undefined {
  return spec === "peaceman-rachford" && parts > 2
    ? "Peaceman-Rachford alternates between two parts, and has no form for more."
    : undefined;
}

/** Ask this first: the stability function of such a method throws on an explicit part other than zero. */
export function whyNotWithExplicitPart(spec: MethodSpec): string | undefined {
  return spec === "peaceman-rachford"
    ? "Peaceman-Rachford solves for each part in turn, and has no place for a mixed term. Hundsdorfer-Verwer has one."
    : undefined;
}
