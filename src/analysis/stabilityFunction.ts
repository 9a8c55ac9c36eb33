import { methodOf } from "../methods/catalogue.ts";
import { chebyshevStages, imexStages } from "../methods/chebyshev.ts";
import { thetaFor } from "../methods/craigSneyd.ts";
import { THETA } from "../methods/hundsdorferVerwer.ts";
import type { AmfScheme } from "../methods/scheme.ts";
import type { MethodId, MethodSpec } from "../scenario/types.ts";
import { type Complex, magnitude, over, plus, times } from "./complex.ts";

/**
 * One step with τ = 1 on y′ = (z₀ + z₁ + … + z_d)y, from y = 1. The part z₀ is `explicit`: like a mixed term, it
 * is in f but in no factor. Methods that do not split treat it like any other part.
 */
export type StabilityFunction = (parts: readonly Complex[], explicit?: Complex) => Complex;

interface Setting {
  stages: number;
  endsInReaction: boolean;
}

const ZERO: Complex = [0, 0];
const ONE: Complex = [1, 0];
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

/** With `endsInReaction`, the last part is R. */
function imexChebyshev({ stages, endsInReaction }: Setting): StabilityFunction {
  const coefficients = imexStages(stages);
  const m = coefficients[0].gammaTilde;
  return (parts, explicit) => {
    const [E, R] = endsInReaction
      ? [sumOf(parts.slice(0, -1), explicit), parts[parts.length - 1]]
      : [sumOf(parts, explicit), ZERO];
    const implicit = plus(ONE, R, -m);
    let [last, beforeLast] = [over(plus(ONE, E, m), implicit), ONE];
    for (const { mu, nu, muTilde, gammaTilde } of coefficients.slice(1)) {
      const fromStart = plus(times([1 - mu - nu, 0], implicit), plus(E, R), gammaTilde);
      const V = plus(plus(fromStart, times(last, plus([mu, 0], E, muTilde))), times(beforeLast, implicit), nu);
      [last, beforeLast] = [over(V, implicit), last];
    }
    return last;
  };
}

/** The larger root of BDF2's (3 − 2z)R² − 4R + 1 = 0: what many equal steps multiply a mode by, each. */
function backwardRoot([re, im]: Complex): Complex {
  const [size, angle] = [Math.sqrt(Math.hypot(1 + 2 * re, 2 * im)), Math.atan2(2 * im, 1 + 2 * re) / 2];
  return over(ONE, [2 - size * Math.cos(angle), -size * Math.sin(angle)]);
}

const douglasWith =
  (theta: number): StabilityFunction =>
  (parts, explicit) =>
    plus(ONE, over(sumOf(parts, explicit), factors(parts, theta)));

const CLASSICAL: Record<Exclude<MethodId, `amf${string}`>, (setting: Setting) => StabilityFunction> = {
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
  "craig-sneyd":
    ({ endsInReaction }) =>
    (parts, explicit) => {
      const theta = thetaFor(parts.length - Number(endsInReaction));
      const Y = douglasWith(theta)(parts, explicit);
      const weight = plus(times([1 / 2, 0], sumOf(parts, explicit)), sumOf(parts), -theta);
      return plus(Y, over(times(weight, plus(Y, ONE, -1)), factors(parts, theta)));
    },
  bdf: () => (parts, explicit) => backwardRoot(sumOf(parts, explicit)),
  irkc: imexChebyshev,
  rkc2: ({ stages }) => chebyshev(stages),
  euler: () => (parts, explicit) => plus(ONE, sumOf(parts, explicit)),
};

/** `stages` matters to the Chebyshev methods only. Unless the last part is said to be a reaction, each is an axis. */
export function stabilityFunction(spec: MethodSpec, stages = 2, endsInReaction = false): StabilityFunction {
  const { scheme } = methodOf(spec);
  return scheme ? amf(scheme) : CLASSICAL[spec as keyof typeof CLASSICAL]({ stages, endsInReaction });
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
