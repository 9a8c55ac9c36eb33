import fc from "fast-check";
import { test } from "vitest";
import { SIDE_NAMES } from "../../src/scenario/types.ts";
import { plainSystem } from "../support/plainSolver.ts";
import { expectAgreement, list, method, NAMES, number, wave } from "../support/randomModels.ts";

const speciesIn = (dimensions, count) =>
  fc.record({
    d: list(wave(dimensions, number(0.3, 1), 0.2), dimensions),
    a: list(wave(dimensions, number(-1, 1), 0.5), dimensions),
    linear: list(fc.oneof(fc.constant(0), number(-1, 1)), count),
    quadratic: fc.constantFrom(0, -0.3),
    source: wave(dimensions, number(-1, 1), 1),
    initial: wave(dimensions, number(0, 1), 1),
    sides: list(
      fc.record({ k: fc.constantFrom(undefined, undefined, 0, 1.5), g: wave(dimensions, number(-1, 1), 1) }),
      2 * dimensions,
    ),
  });

const models = (cells, mostSpecies) =>
  fc.tuple(cells, fc.integer({ min: 1, max: mostSpecies })).chain(([counts, count]) =>
    fc.record({
      cells: fc.constant(counts),
      lengths: list(number(0.5, 2), counts.length),
      periodic: list(fc.constantFrom(false, false, true), counts.length),
      species: list(speciesIn(counts.length, count), count),
    }),
  );

function asScenario({ lengths, periodic, species }) {
  const bySpecies = (describe) => Object.fromEntries(species.map((one, s) => [NAMES[s], describe(one, NAMES[s])]));
  const partner = NAMES[species.length - 1];
  const equation = ({ d, a, linear, quadratic, source }, u) =>
    `${u}_t = ${[
      ...lengths.map(
        (_, axis) => `(${d[axis].text} ${u}_${"xyz"[axis]})_${"xyz"[axis]} - ${a[axis].text} ${u}_${"xyz"[axis]}`,
      ),
      ...linear.map((weight, other) => `${weight} ${NAMES[other]}`),
      `${quadratic} ${u} ${partner} + ${source.text}`,
    ].join(" + ")}`;
  const condition = ({ k, g }, u) => (k === undefined ? `${u} = ${g.text}` : `${k}${u} + ${u}_n = ${g.text}`);
  return {
    domain: Object.fromEntries(lengths.map((length, axis) => ["xyz"[axis], [0, length]])),
    equations: Object.values(bySpecies(equation)),
    initial: bySpecies(({ initial }) => initial.text),
    boundary: bySpecies(({ sides }, u) =>
      Object.fromEntries(
        sides.map((one, side) => [SIDE_NAMES[side], periodic[side >> 1] ? "periodic" : condition(one, u)]),
      ),
    ),
    end: 0.2,
  };
}

const asFunctions = (model) => ({
  ...model,
  species: model.species.map(({ d, a, linear, quadratic, source, initial, sides }, s) => ({
    d: (point, t, axis) => d[axis].at(point, t),
    a: (point, t, axis) => a[axis].at(point, t),
    reaction: (values, point, t) =>
      linear.reduce(
        (sum, weight, other) => sum + weight * values[other],
        quadratic * values[s] * values.at(-1) + source.at(point, t),
      ),
    initial: (point) => initial.at(point, 0),
    sides: sides.map(({ k, g }) => ({ k, g: g.at })),
  })),
});

const counts = (...largest) => fc.tuple(...largest.map((max) => fc.integer({ min: 2, max })));

test.each([
  ["1D", counts(25), 3, 40],
  ["2D", counts(7, 7), 2, 40],
  [
    "2D, more rows than one sweep takes",
    fc.tuple(fc.integer({ min: 2, max: 4 }), fc.integer({ min: 9, max: 21 })),
    1,
    15,
  ],
  ["3D", counts(4, 4, 3), 2, 15],
])("the kernels agree with a plain solver on random problems and methods: %s", (_, cells, mostSpecies, numRuns) => {
  const agrees = (model, coefficients) =>
    expectAgreement(asScenario(model), model.cells, plainSystem(asFunctions(model)), coefficients);
  fc.assert(fc.property(models(cells, mostSpecies), method, agrees), { numRuns, endOnFailure: true });
});
