import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { expectWithin, order, run } from "../support/solve.ts";

const { cos, exp, PI, sin, sqrt } = Math;
const FINE = { method: "amf3-radau", cells: 50, tolerance: 1e-6 };

const problemOf = (domain, equation, initial, sides, rest) => ({
  domain,
  equations: [equation],
  initial: initial && { u: initial },
  boundary: { u: typeof sides === "string" ? { all: sides } : sides },
  end: 1,
  ...rest,
});
const radial = (...parts) => problemOf({ r: [0, 1] }, ...parts);
const line = (...parts) => problemOf({ x: [0, 1] }, ...parts);
/** Without the estimate, pure advection stays under suspicion. */
const checked = (problem, at = [], solver = FINE) =>
  solve(
    { version: 1, problem, solver },
    { at, estimate: Object.values(problem.boundary.u).some((side) => /free|_xx/.test(side)) },
  );

async function expectSound(problem, point, value, within, solver) {
  const { species, warnings } = await checked(problem, [point], solver);
  expectWithin(species.u.at[0], value, within);
  expect(warnings).toEqual([]);
}

describe("a centre", () => {
  test.each([
    ["u_t = lap(u)", "spherical"],
    ["u_t = 1/r^2 (r^2 u_r)_r"],
    ["u_t = u_rr + 2/r u_r"],
    ["r u_t = r u_rr + 2u_r"],
    ["u_t = (r u)_rr/r"],
    ["r^2 u_t = 2(r^2 u_r)_r + r^2 u"],
  ])("needs no condition in %s", (equation, geometry) =>
    expectSound(radial(equation, "sin(r)/r", { right: "u = exp(-t) sin(1)" }, { geometry }), [0], exp(-1), 1e-5),
  );

  test("is passed over by `all` under a geometry, and warned of where a value pins it", async () => {
    await expectSound(radial("u_t = lap(u)", "1", "u = 0", { geometry: "cylindrical", end: 0.2 }), [0], 0.501487, 1e-4);
    expect((await checked(radial("u_t = u_rr + u_r/r", "1", "u = 0"))).warnings[0]).toMatch(/Write u_r = 0/);
    expect((await checked(radial("u_t = u_rr + u_r/r - u/r^2", "r(1 - r)", "u = 0"))).warnings).toEqual([]);
  });

  test("keeps the mass, in any units and with a drift", () => {
    const keeps = (geometry, inner, power, cells) => {
      const R = 10 ** power;
      const equation = `u_t = div(${R * R}(1 + u^2) grad(u)) - div([r u])`;
      const problem = problemOf({ r: [inner * R, R] }, equation, `cos(3r/${R})`, "no-flux", { geometry, end: 0.05 });
      const [early, late] = [1e-30, 0.05].map((end) => run({ ...problem, end }, { cells, steps: 8 }).species.u.mean);
      expectWithin(late, early, 1e-13);
    };
    const geometries = fc.constantFrom("cylindrical", "spherical");
    fc.assert(
      fc.property(
        geometries,
        fc.constantFrom(0, 0, 0.3),
        fc.integer({ min: -8, max: 5 }),
        fc.integer({ min: 3, max: 30 }),
        keeps,
      ),
      { numRuns: 8 },
    );
  });

  test.each([
    ["cylindrical", { r: [0, 1], z: [0, 2] }, "exp(-(r^2 + z^2)/(4t + 1))/(t + 0.25)^1.5", {}],
    [
      "cylindrical",
      { r: [0, 1], theta: [0, "2pi"] },
      "exp(-t) sin(r cos(theta) + 0.4)",
      { bottom: "periodic", top: "periodic" },
    ],
    ["spherical", { r: [0, 1], theta: [0, "pi"] }, "exp(-t) sin(r cos(theta) + 0.4)", {}],
  ])("leaves order 2 in a %s geometry over %j", (geometry, domain, u, sides) => {
    const problem = problemOf(
      domain,
      "u_t = lap(u)",
      undefined,
      { all: "dirichlet", ...sides },
      { geometry, exact: { u } },
    );
    expectWithin(order(problem, { cells: 16, steps: 32, boundaryCorrection: true }), 2, 0.15);
  });

  test("takes waves, order four, poles and a manufactured source", async () => {
    const geometry = "spherical";
    const wave = {
      ...radial("u_tt = lap(u)", "", "u = 0", { geometry, end: 0.7 }),
      initial: { u: "sin(pi r)/(pi r)", u_t: "0" },
    };
    await expectSound(wave, [0], cos(0.7 * PI), 1e-3);
    // The first root of tan k = k.
    const k = 4.493409458;
    await expectSound(
      radial("u_t = -0.001lap(lap(u))", `sin(${k}r)/r`, "no-flux", { geometry }),
      [0],
      k * exp(-0.001 * k ** 4),
      3e-3,
    );
    await expectSound(problemOf({ a: [0, "pi"] }, "u_t = (sin(a) u_a)_a/sin(a)", "cos(a)", {}), [0], exp(-2), 3e-4);
    const made = { geometry, exact: { u: "exp(-t) sin(3r)/r" }, manufactured: true };
    await expectSound(radial("u_t = lap(u) - u^2", undefined, "robin", made), [0], 3 / Math.E, 3e-4);
  });
});

test.each([
  ["(1 - cos(x))/x^2", 0, 0.5],
  ["sin(40x)/x", 0, 40],
  ["abs(x) log(abs(x)) + 2", 0, 2],
  ["sin(pi x)/(x - 1)", 1, -PI],
])("%s has its limit at x = %d", (initial, x, limit) =>
  expectSound(problemOf({ x: [-1, 1] }, "u_t = 0", initial, "u_n = 0"), [x], limit, 1e-7, { ...FINE, cells: 400 }),
);

describe("a delta", () => {
  test("has the integral 1 anywhere in the box, on a side and across a periodic one", () => {
    const places = fc.oneof(fc.constantFrom(0, 0.5, 1), fc.double({ min: 0, max: 1, noNaN: true }));
    const holds = (a, side, cells) =>
      expectWithin(run(line("u_t = 0", `6delta(${2 * a} - 2x)`, side), { cells, steps: 1 }).species.u.mean, 3, 1e-9);
    fc.assert(fc.property(places, fc.constantFrom("u_n = 0", "periodic"), fc.integer({ min: 2, max: 40 }), holds), {
      numRuns: 25,
    });
  });

  test("gives Green's function as a source, and the heat kernel at the centre of a sphere", async () => {
    await expectSound(
      line("u_t = u_xx + 3e-9delta(x - 0.373)", "0", "u = 0", { end: 5 }),
      [0.8],
      3e-9 * 0.373 * 0.2,
      1e-15,
    );
    const release = problemOf({ r: [0, 8] }, "u_t = lap(u)", "delta(r)/(4pi r^2)", "u = 0", { geometry: "spherical" });
    await expectSound(release, [0], (4 * PI) ** -1.5, 5e-5, { ...FINE, cells: 100 });
  });
});

describe("a free side", () => {
  test.each(["free", "u_xx = 0"])("written %s lets a flow out", (right) =>
    expectSound(line("u_t = -u_x + 20 - u", "20 + 60exp(-x)", { left: "u = 80", right }), [1], 20 + 60 / Math.E, 0.01),
  );

  test("is exact for a plane, beside a mixed term", () => {
    const problem = problemOf({ x: [0, 1], y: [0, 1] }, "u_t = (1 + x) lap(u) + u_xy - u_x", undefined, "free", {
      exact: { u: "x + 2y - t" },
    });
    expect(run(problem, { cells: 6, steps: 40, method: "radau" }).species.u.error.max).toBeLessThan(1e-11);
  });

  test("warns where the flow enters", async () =>
    expect((await checked(line("u_t = -u_x", "sin(x)", "free"))).warnings).toEqual([
      expect.stringMatching(/left side, which is free/),
    ]));
});

describe("the start", () => {
  test("may be late, with short steps, and snapshots have the problem's time", async () => {
    const times = [];
    const problem = line("u_t = u_xx + H(t - 1.7e9 - 0.25)", "0", "u_n = 0", { start: 1.7e9, end: 1.7e9 + 1 });
    const report = await solve({ version: 1, problem, solver: FINE }, { onSnapshot: ({ time }) => times.push(time) });
    expect([times[0], times.at(-1), report.time]).toEqual([1.7e9, 1.7e9 + 1, 1.7e9 + 1]);
    expectWithin(report.species.u.mean, 0.75, 1e-6);
  });

  test("may lie after the end, for a wave too", () => {
    const problem = line("u_tt = u_xx", undefined, "dirichlet", {
      start: 1.3,
      end: -0.4,
      exact: { u: "sin(3(x - t))" },
    });
    return expectSound(problem, [0.5], sin(2.7), 1e-3);
  });

  test("is never passed by round-off", () =>
    expectSound(
      line("u_t = -sqrt(t - 0.1)", "0", "u_n = 0", { start: 1, end: 0.1 }),
      [0],
      (0.9 * sqrt(0.9)) / 1.5,
      1e-5,
    ));

  test("counts in a failure's time and term", () =>
    expect(checked(line("u_t = sqrt(1990.5 - t)", "0", "u = 0", { start: 1990, end: 1991 }))).rejects.toMatchObject({
      time: expect.closeTo(1990.5, 3),
      message: expect.stringMatching(/t = 1990.5: .*sqrt\(1990.5 - t\)/),
    }));
});

test.each([
  [/has no area/, radial("u_t = lap(u)", "0", { left: "u_r = -1", right: "u = 0" }, { geometry: "cylindrical" })],
  [/cannot be negative/, problemOf({ r: [-1, 1] }, "u_t = lap(u)", "0", "u = 0", { geometry: "spherical" })],
  [/radius first/, problemOf({ z: [0, 1], r: [0, 1] }, "u_t = lap(u)", "0", "u = 0", { geometry: "cylindrical" })],
  [/only angles/, problemOf({ r: [0, 1], z: [0, 1] }, "u_t = lap(u)", "0", "u = 0", { geometry: "spherical" })],
  [/is the time/, problemOf({ t: [0, 1] }, "u_t = 0", "0", "u = 0")],
  [/declared twice/, radial("u_t = 0", "0", "u = 0", { parameters: { r: 1 } })],
  [/not finite.* at r = 0/, radial("u_t = 0", "1/r", "u_n = 0")],
  [/delta in time/, line("u_t = delta(t - 0.5)", "0", "u = 0")],
  [/no power, function or derivative/, line("u_t = delta(x - 0.5)^2", "0", "u = 0")],
  [/one coordinate/, line("u_t = 0", "delta(x^2 - 0.5)", "u = 0")],
  [/give a start/, line("u_t = 0", "0", "u = 0", { end: -1 })],
])("refused: %s", (message, problem) => expect(() => run(problem, FINE)).toThrow(message));
