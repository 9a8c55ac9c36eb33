import { expect, test } from "vitest";
import { presetById } from "../../src/scenario/presets/gallery.ts";
import { expectWithin, run } from "../support/solve.ts";

/** A preset's equations and sides, with other parameters and another start. */
function varied(id, { parameters, ...rest }, cells) {
  const { problem } = presetById(id).scenario;
  const changed = { ...problem, parameters: { ...problem.parameters, ...parameters }, ...rest };
  return run(changed, { cells, steps: 100, method: "amf3-radau" }).species;
}

const SMALL = 1e-5;

/** The growth rate of a small ripple, which is one wavelength of cos(kx) cos(ky) with k² a half of `k2`. */
function growth(id, k2, { parameters, initial }, axes = ["x", "y"]) {
  const k = Math.sqrt(k2 / axes.length);
  const domain = Object.fromEntries(axes.map((axis) => [axis, [0, (2 * Math.PI) / k]]));
  const ripple = `${SMALL} ${axes.map((axis) => `cos(${k} ${axis})`).join(" ")}`;
  const [{ min, max }] = Object.values(varied(id, { domain, parameters, initial: initial(ripple), end: 2 }, 64));
  return Math.log((max - min) / 2 / SMALL) / 2;
}

test.each([0, 0.3, 0.7])("Cahn-Hilliard about the mean %d grows at k²(1 − 3m² − κk²)", (m) => {
  const rate = growth("cahn-hilliard", 0.5, { parameters: { m }, initial: (ripple) => ({ c: `m + ${ripple}` }) });
  expectWithin(rate, 0.5 * (1 - 3 * m * m - 0.5), 2e-3);
});

test.each([0.25, 1, 1.5])("Swift-Hohenberg at k² = %d grows at r − (1 − k²)²", (k2) => {
  expectWithin(growth("swift-hohenberg", k2, { initial: (u) => ({ u }) }), 0.3 - (1 - k2) ** 2, 2e-3);
});

test.each([0.5, 1, 1.25])("Kuramoto-Sivashinsky at k² = %d grows at k² − k⁴", (k2) => {
  expectWithin(growth("kuramoto-sivashinsky", k2, { initial: (u) => ({ u }) }, ["x"]), k2 - k2 * k2, 2e-3);
});

test.each([4.7, 12])("Keller-Segel with χ = %d grows as its linearisation does", (chi) => {
  // The larger root of (s + k²)(s + k² + 1) = χm(1 − m)k², which is negative for every k while χm(1 − m) < 1.
  const k2 = 0.25;
  const rate = (Math.sqrt(1 + 4 * chi * 0.3 * 0.7 * k2) - 1) / 2 - k2;
  const initial = (ripple) => ({ u: `m + ${ripple}`, v: `m + ${ripple}/${rate + k2 + 1}` });
  expectWithin(growth("keller-segel", k2, { parameters: { chi }, initial }), rate, 2e-3);
  expect(rate > 0).toBe(chi > 4.8);
});

test("without its beam, a plate that conducts well cools as one lump by Stefan and Boltzmann's law", () => {
  const { T } = varied("radiating-plate", { parameters: { P: 0, k: 1e4 }, initial: { T: "1000" } }, 8);
  // The integral of 1/(T⁴ − 293⁴), and the radiating area of both faces and the rim for each unit of volume.
  const clock = (value) => -(Math.atanh(293 / value) + Math.atan(value / 293)) / (2 * 293 ** 3);
  const area = 2 / 0.001 + 4 / 0.1;
  expectWithin(((clock(1000) - clock(T.mean)) * 7900 * 500) / (0.8 * 5.67e-8 * area), 45, 0.01);
});
