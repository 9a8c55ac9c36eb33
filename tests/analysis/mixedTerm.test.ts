import { describe, expect, test } from "vitest";
import { correlationLimit, mixedRange } from "../../src/analysis/mixedTerm.ts";
import { stabilityFunction, whyNotWithExplicitPart } from "../../src/analysis/stabilityFunction.ts";
import { METHODS } from "../../src/methods/catalogue.ts";
import { METHOD_IDS } from "../../src/scenario/types.ts";
import { range } from "../support/dense.ts";
import { expectWithin } from "../support/solve.ts";

const sum = (values) => values.reduce((a, b) => a + b, 0);
const limitOf = (method, dimensions) => correlationLimit(stabilityFunction(method), dimensions);

/** Two stages, each iteration solving (I − wT)ΔY = D by Cramer's rule, where 1 − γw = ∏(1 − γz_j). */
function plainAmf({ A, gamma, iterations }, parts, z0) {
  const z = z0 + sum(parts);
  const w = (1 - parts.reduce((product, zj) => product * (1 - gamma * zj), 1)) / gamma;
  let Y = [1, 1];
  for (const { T } of iterations) {
    const D = Y.map((y, i) => 1 - y + z * (A[i][0] * Y[0] + A[i][1] * Y[1]));
    const [a, b, c, d] = [1 - w * T[0][0], -w * T[0][1], -w * T[1][0], 1 - w * T[1][1]];
    Y = [Y[0] + (d * D[0] - b * D[1]) / (a * d - b * c), Y[1] + (a * D[1] - c * D[0]) / (a * d - b * c)];
  }
  return Y[1];
}

/** Y_j = Y_{j−1} + θz_j(Y_j − about), one part after another. */
const corrected = (start, parts, theta, about) =>
  parts.reduce((Y, zj) => (Y - theta * zj * about) / (1 - theta * zj), start);

function plainStep(method, parts, z0) {
  const z = z0 + sum(parts);
  if (method === "douglas") return corrected(1 + z, parts, 1 / 2, 1);
  if (method !== "hundsdorfer-verwer") return plainAmf(METHODS[method].scheme, parts, z0);
  const theta = 1 / 2 + Math.sqrt(3) / 6;
  const Y = corrected(1 + z, parts, theta, 1);
  return corrected(1 + z + (z * (Y - 1)) / 2, parts, theta, Y);
}

/** The parts of the central differences' Fourier mode with these angles, at τ/h² = `ratio`. */
function symbols(angles, ratio, rho) {
  const pairs = angles.flatMap((a, i) => angles.slice(0, i).map((b) => Math.sin(a) * Math.sin(b)));
  return [angles.map((a) => -4 * ratio * Math.sin(a / 2) ** 2), -2 * rho * ratio * sum(pairs)];
}

/** Long waves, where a mixed term is strongest, and short ones, in both directions. */
const ANGLES = [0.008, 0.01, 0.0125, 0.3, 2].flatMap((angle) => [angle, -angle]);
const modesIn = (dimensions) =>
  range(dimensions - 1).reduce((modes) => modes.flatMap((mode) => ANGLES.map((angle) => [...mode, angle])), [[0.01]]);

function plainGrowth(method, dimensions, rho) {
  const modes = modesIn(dimensions);
  const sizes = range(100).flatMap((k) =>
    modes.map((angles) => Math.abs(plainStep(method, ...symbols(angles, 10 ** (2 + k / 25), rho)))),
  );
  return Math.max(...sizes);
}

describe.each(["amf1-radau", "amf2-radau", "amf3-radau", "amf2-sdirk", "douglas", "hundsdorfer-verwer"])(
  "%s",
  (method) => {
    test("R with an explicit part is a plain step", () => {
      for (const [parts, z0] of [
        [[-1, -2], 1.5],
        [[-0.3, -40, -7], -20],
        [[-5], 0.4],
      ]) {
        const [re] = stabilityFunction(method)(
          parts.map((z) => [z, 0]),
          [z0, 0],
        );
        expectWithin(re, plainStep(method, parts, z0), 1e-11);
      }
    });

    test.each([2, 3])("in %iD, Fourier modes start to grow at the limit of the correlation", (dimensions) => {
      const limit = limitOf(method, dimensions);
      expect(plainGrowth(method, dimensions, limit === 1 ? 1 : limit - 0.005)).toBeLessThan(1 + 1e-9);
      if (limit < 1) expect(plainGrowth(method, dimensions, limit + 0.005)).toBeGreaterThan(1 + 1e-6);
    });
  },
);

test("AMF₁ fails near 1 in 2D and near 0.6 in 3D, AMF₂ above 0.9 in 3D, and AMF₃ never", () => {
  expectWithin(limitOf("amf1-radau", 2), 0.95, 0.02);
  expectWithin(limitOf("amf1-radau", 3), 0.6, 0.02);
  expect(limitOf("amf2-radau", 3)).toBeGreaterThan(0.9);
  expect(limitOf("amf2-radau", 3)).toBeLessThan(1);
  expect([limitOf("amf2-radau", 2), limitOf("amf3-radau", 2), limitOf("amf3-radau", 3)]).toEqual([1, 1, 1]);
});

test("explicit methods have no limit, and unsplit Radau is always stable", () => {
  expect(["euler", "rkc2", "radau"].map((method) => limitOf(method, 3))).toEqual([null, null, 1]);
});

test.each([2, 3])("in %iD, the range of z₀ holds every mode, and long waves reach its ends", (dimensions) => {
  const places = modesIn(dimensions).map((angles) => {
    const [parts, z0] = symbols(angles, 3, 0.7);
    const [low, high] = mixedRange(parts, 0.7);
    return (z0 - low) / (high - low);
  });
  expectWithin(Math.min(...places), 5e-5, 5e-5);
  expectWithin(Math.max(...places), 1 - 5e-5, 5e-5);
});

test.each(METHOD_IDS)("%s takes a complex explicit part, or says why not", (method) => {
  const R = stabilityFunction(method);
  const parts = [
    [-1e-4, 2e-4],
    [-3e-4, 0],
  ];
  expect(R(parts, [0, 0])).toEqual(R(parts));
  const reason = whyNotWithExplicitPart(method);
  expect(reason !== undefined).toBe(method === "peaceman-rachford");
  if (reason) return expect(() => R(parts, [0, 1])).toThrow(reason);
  // Consistency: R = 1 + z + O(z²), with z the sum of everything.
  const [re, im] = R(parts, [1e-4, 3e-4]);
  expectWithin(re, 1 - 3e-4, 1e-6);
  expectWithin(im, 5e-4, 1e-6);
});
