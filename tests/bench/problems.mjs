import { solve } from "../../lib/index.js";

const SQUARE = { x: [0, 1], y: [0, 1] };

export const problem1 = (beta) => ({
  domain: SQUARE,
  parameters: { eps: 0.1, beta },
  equations: ["u_t = eps lap(u)"],
  exact: { u: "10x(1-x)y(1-y)e^t + beta exp(2x-y-t)" },
  manufactured: true,
  boundary: { u: { all: "dirichlet" } },
  end: 1,
});

export const problem2 = (beta) => ({
  ...problem1(beta),
  domain: { ...SQUARE, z: [0, 1] },
  exact: { u: "64x(1-x)y(1-y)z(1-z)e^t + beta exp(2x-y-z-t)" },
});

export const problemOnLine = { ...problem1(1), domain: { x: [0, 1] }, exact: { u: "10x(1-x)e^t + exp(2x-t)" } };

export const variableCoefficients = {
  ...problem1(1),
  equations: ["u_t = div(eps (1 + x y) grad(u)) - ((0.5 - y) u)_x - ((x - 0.5) u)_y"],
};

const SEED = "H(0.25 - abs(x - 1.25)) H(0.25 - abs(y - 1.25)) (sin(4pi x) sin(4pi y))^2";

export const grayScott = {
  domain: { x: [0, 2.5], y: [0, 2.5] },
  equations: ["u_t = 8e-5 lap(u) - u v^2 + 0.024(1 - u)", "v_t = 4e-5 lap(v) + u v^2 - 0.084v"],
  initial: { u: `1 - ${SEED}/2`, v: `${SEED}/4` },
  boundary: { u: { all: "periodic" }, v: { all: "periodic" } },
  end: 800,
};

const BUMP = "(sin(2pi x/2.5) sin(3pi y/2.5))^8";

/** That of grayScott.c. Nothing in it is stiff. */
export const mildGrayScott = {
  ...grayScott,
  equations: ["u_t = 2e-5 lap(u) - u v^2 + 0.04(1 - u)", "v_t = 1e-5 lap(v) + u v^2 - 0.1v"],
  initial: { u: `1 - ${BUMP}/2`, v: `${BUMP}/4` },
  end: 500,
};

const onSquare = (equations, side, end) => ({
  domain: SQUARE,
  equations,
  initial: Object.fromEntries(equations.map(([name]) => [name, "0.3 + 0.1cos(2pi x) cos(4pi y)"])),
  boundary: Object.fromEntries(equations.map(([name]) => [name, { all: side.replace(/^u/, name) }])),
  end,
});

export const heat = onSquare(["u_t = lap(u)"], "u = 0.3", 0.01);
export const mixedTerm = onSquare(["u_t = lap(u) + 1.4u_xy"], "u = 0.3", 0.01);
export const crossDiffusion = onSquare(["u_t = lap(u) + 0.5lap(v)", "v_t = 0.3lap(u) + lap(v)"], "u = 0.3", 0.01);
export const chemotaxis = onSquare(["u_t = lap(u) - div(u grad(v))", "v_t = lap(v) + u - v"], "u_n = 0", 0.01);
export const cahnHilliard = onSquare(["u_t = lap(u^3 - u - 0.001lap(u))"], "no-flux", 1e-3);

export const swirl = onSquare(["u_t = 0.001lap(u) - ((0.5 - y) u)_x - ((x - 0.5) u)_y"], "u = 0.3", 0.02);

export const scenarioOf = (problem, solver) => ({ version: 1, problem, solver: { method: "amf2-radau", ...solver } });

/** The time loop's seconds, the correct digits, and AMF₂'s nanoseconds for each unknown and iteration. */
export async function ours(problem, solver, options) {
  const { seconds, setupSeconds, steps, species } = await solve(scenarioOf(problem, solver), options);
  const side = problem.boundary.u.all === "periodic" ? solver.cells : solver.cells - 1;
  const unknowns = problem.equations.length * side ** Object.keys(problem.domain).length;
  return {
    seconds,
    setupSeconds,
    species,
    digits: -Math.log10(species.u.error?.rms),
    cost: (1e9 * seconds) / (2 * steps * unknowns),
  };
}

export async function withSetup(problem, solver, solve = ours) {
  const result = await solve(problem, solver);
  return { ...result, seconds: result.seconds + result.setupSeconds };
}
