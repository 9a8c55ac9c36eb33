import fc from "fast-check";
import { expect, test } from "vitest";
import { readProblem } from "../../src/scenario/problem.ts";
import { SIDE_NAMES } from "../../src/scenario/types.ts";
import { Simulation } from "../../src/simulation/simulation.ts";
import { range } from "../support/dense.ts";
import { plainAmfStep, plainSystem } from "../support/plainSolver.ts";

const NAMES = ["u", "v", "w"];
const END = 0.2;
const number = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((n) => n / 100);
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });

/** offset + size·sin(px + qy + rz + st), as text and as a function. Each coefficient is often zero. */
const wave = (dimensions, offset, size) =>
  fc
    .tuple(offset, fc.constantFrom(0, size), list(fc.oneof(fc.constant(0), number(-2, 2)), 4))
    .map(([c, amplitude, k]) => ({
      text: `(${c} + ${amplitude} sin(${range(dimensions)
        .map((axis) => `${k[axis]}${"xyz"[axis]}`)
        .join(" + ")} + ${k[3]}t))`,
      at: (point, t) => c + amplitude * Math.sin(point.reduce((phase, x, axis) => phase + k[axis] * x, k[3] * t)),
    }));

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

/** Any s-stage tableau with a heavy diagonal, and any iteration matrices. */
const method = fc.integer({ min: 1, max: 3 }).chain((s) => {
  const near = (diagonal) =>
    list(list(number(-0.1, 0.1), s), s).map((m) => m.map((row, r) => row.with(r, diagonal + row[r])));
  const lower = near(0).map((m) => m.map((row, r) => row.map((entry, c) => (c < r ? 5 * entry : 0))));
  const iterations = fc.array(fc.record({ S: near(1), L: lower }), { minLength: 1, maxLength: 3 });
  return fc.record({ A: near(0.5), b: list(number(0.1, 0.6), s), gamma: number(0.3, 0.6), iterations });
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
    end: END,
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
  const agrees = (model, coefficients) => {
    const simulation = new Simulation(readProblem(asScenario(model)), {
      cells: model.cells,
      steps: 2,
      method: coefficients,
    });
    const plain = plainSystem(asFunctions(model));
    let y = plain.initial;
    for (const t of [0, END / 2]) {
      simulation.step();
      y = plainAmfStep(plain, coefficients, t, END / 2, y);
    }
    for (const s of range(model.species.length)) {
      const [actual, expected] = [simulation.values(s), plain.field(y, END, s)];
      const gap = Math.max(...expected.map((value, p) => Math.abs(value - actual[p])));
      expect(gap).toBeLessThan(1e-11 * Math.max(1, ...expected.map(Math.abs)));
    }
  };
  fc.assert(fc.property(models(cells, mostSpecies), method, agrees), { numRuns, endOnFailure: true });
});
