import fc from "fast-check";
import { expect, test } from "vitest";
import { converge, parseScenario } from "../../src/index.ts";
import { SIDE_NAMES } from "../../src/scenario/types.ts";
import { range } from "../support/dense.ts";
import { kindFor, plainOperators } from "../support/plainOperators.ts";
import { expectAgreement, list, method, NAMES, number, wave } from "../support/randomModels.ts";

const AXES = "xyz";
/** The highest order that each kind of side takes. A mirror takes even orders only, and a ghost node no mixed ones. */
const ORDERS = { periodic: [0, 1, 2, 3, 4], "no-flux": [0, 2, 4], value: [0, 1, 2], flux: [0, 2], both: [0, 2] };
const hasFlux = (kind) => kind === "flux" || kind === "both";
const constant = (low, high) => number(low, high).map((c) => ({ text: `(${c})`, at: () => c }));
const isMixed = (orders) => orders.filter(Boolean).length > 1;

function termsIn(sides, count) {
  const axes = range(sides.length);
  const of = fc.integer({ min: 0, max: count - 1 });
  const nonZero = fc.oneof(number(-0.3, -0.05), number(0.05, 0.3));
  const c = sides.includes("no-flux") ? constant(0.05, 0.3) : wave(sides.length, nonZero, 0.04);
  const orders = fc
    .tuple(...sides.map((kind) => fc.constantFrom(0, ...ORDERS[kind])))
    .filter((one) => one.reduce((a, b) => a + b) <= 4)
    .filter((one) => !isMixed(one) || axes.every((axis) => !one[axis] || !hasFlux(sides[axis])));
  const among = (kinds) => axes.filter((axis) => kinds.includes(sides[axis]));
  const [plain, carrying] = [among(["periodic", "value"]), among(["periodic", "value", "no-flux"])];
  // With the other sign, u_xxxx makes a problem ill-posed.
  const damping = sides.includes("no-flux") ? constant(-0.3, -0.05) : wave(sides.length, number(-0.3, -0.05), 0.04);
  const derivative = orders.chain((one) =>
    fc.record({ c: one.includes(4) ? damping : c, of, orders: fc.constant(one) }),
  );
  const kinds = [derivative, derivative];
  if (carrying.length) kinds.push(fc.record({ c, of, axis: fc.constantFrom(...carrying) }));
  if (plain.length > 1)
    kinds.push(
      fc
        .record({ c, of, pair: fc.shuffledSubarray(plain, { minLength: 2, maxLength: 2 }) })
        .map(({ pair, ...term }) => ({
          ...term,
          axis: pair[0],
          across: pair[1],
        })),
    );
  return fc.array(fc.oneof(...kinds), { minLength: 1, maxLength: 4 });
}

const speciesIn = (sides, count) =>
  fc.record({
    terms: termsIn(sides, count),
    g: wave(sides.length, number(-1, 1), 1),
    k: fc.constantFrom(0, 0.5),
    initial: wave(sides.length, number(0, 1), 1),
    velocity: sides.some(hasFlux)
      ? fc.constant(undefined)
      : fc.option(wave(sides.length, number(0, 1), 1), { nil: undefined, freq: 2 }),
    damping: fc.constantFrom(0, 0.5),
  });

/** Every species also diffuses along every axis. */
const withDiffusion = (model) => ({
  ...model,
  species: model.species.map((one, s) => ({
    ...one,
    terms: [
      ...model.sides.map((_, axis) => ({
        c: { text: "0.7", at: () => 0.7 },
        of: s,
        orders: model.sides.map((_, other) => (other === axis ? 2 : 0)),
      })),
      ...one.terms,
    ],
  })),
});

/** Beside a drift, `no-flux` is no mirror, and another species' mixed term sees that. The last test has such a problem. */
const isMirrored = ({ sides, species }) =>
  sides.every((kind, axis) => {
    const drifts = (s) => species[s].terms.some((term) => term.axis === axis && term.of !== s);
    const readsSlope = ({ of, orders }) => orders?.[axis] && isMixed(orders) && drifts(of);
    return kind !== "no-flux" || !species.some(({ terms }) => terms.some(readsSlope));
  });

const models = (largest, mostSpecies) =>
  fc
    .tuple(list(fc.constantFrom(...Object.keys(ORDERS)), largest.length), fc.integer({ min: 1, max: mostSpecies }))
    .chain(([sides, count]) =>
      fc.record({
        cells: fc.tuple(...largest.map((max) => fc.integer({ min: 4, max }))),
        lengths: list(number(3, 6), sides.length),
        sides: fc.constant(sides),
        species: list(speciesIn(sides, count), count),
      }),
    )
    .map(withDiffusion)
    .filter(isMirrored);

function termText({ c, of, orders, axis, across }, u) {
  const [w, x] = [NAMES[of], AXES[axis]];
  if (across !== undefined) return `${c.text} ${u}_${x} ${w}_${AXES[across]}`;
  if (!orders) return `${c.text} (${u} ${w}_${x})_${x}`;
  const suffix = orders.map((order, k) => AXES[k].repeat(order)).join("");
  return `${c.text} ${w}${suffix && `_${suffix}`}`;
}

function asScenario({ lengths, sides, species }) {
  const bySpecies = (describe) => species.flatMap((one, s) => describe(one, NAMES[s]));
  const condition = (kind, { g, k }, u) =>
    ({ value: `${u} = ${g.text}`, flux: `${u}_n = ${g.text} - ${k} ${u} ${NAMES[species.length - 1]}` })[kind] ?? kind;
  const conditions = (one, u) =>
    Object.fromEntries(
      range(2 * sides.length).map((side) => [
        SIDE_NAMES[side],
        condition(kindFor(sides[side >> 1], NAMES.indexOf(u)), one, u),
      ]),
    );
  return {
    domain: Object.fromEntries(lengths.map((length, axis) => [AXES[axis], [0, length]])),
    equations: bySpecies(({ terms, velocity, damping }, u) => {
      const left = velocity ? `${u}_tt + ${damping} ${u}_t` : `${u}_t`;
      return `${left} = ${terms.map((term) => termText(term, u)).join(" + ")}`;
    }),
    initial: Object.fromEntries(
      bySpecies(({ initial, velocity }, u) => [[u, initial.text], ...(velocity ? [[`${u}_t`, velocity.text]] : [])]),
    ),
    boundary: Object.fromEntries(bySpecies((one, u) => [[u, conditions(one, u)]])),
    end: 0.1,
  };
}

const asFunctions = (model) => ({
  ...model,
  species: model.species.map(({ terms, g, initial, velocity, ...rest }) => ({
    ...rest,
    terms: terms.map((term) => ({ ...term, c: term.c.at })),
    g: g.at,
    rateOfG: g.rate,
    initial: (point) => initial.at(point, 0),
    velocity: velocity && ((point) => velocity.at(point, 0)),
  })),
});

const RUNS = Number(process.env.RUNS ?? 1);

test.each([
  ["1D", [14], 3, 25],
  ["2D", [5, 6], 2, 20],
  ["3D", [4, 4, 4], 1, 4],
])("coupled and higher-order operators agree with a plain solver: %s", (_, largest, mostSpecies, numRuns) => {
  const agrees = (model, coefficients) =>
    expectAgreement(asScenario(model), model.cells, plainOperators(asFunctions(model)), coefficients);
  fc.assert(fc.property(models(largest, mostSpecies), method, agrees), { numRuns: RUNS * numRuns, endOnFailure: true });
});

test("a mixed term in a species that drifts against a closed side has order 2", async () => {
  const sides = { left: "no-flux", right: "no-flux", all: "dirichlet" };
  const problem = {
    domain: { x: [0, "pi"], y: [0, 3] },
    equations: ["u_t = 0.7lap(u) + 0.3(u v_x)_x", "v_t = 0.7lap(v) + 0.2u_xxy"],
    exact: { u: "2 + cos(x) sin(y + 0.3) exp(-t)", v: "cos(2x) cos(y) exp(-t)" },
    manufactured: true,
    boundary: { u: sides, v: sides },
    end: 0.01,
  };
  const solver = { cells: 8, steps: 10, method: "amf3-radau" };
  const { levels } = await converge(parseScenario({ version: 1, problem, solver }), { levels: 3 });
  expect(levels[2].order.max).toBeCloseTo(2, 1);
});
