import type { ProblemSpec } from "../types.ts";
import { UNIT_SQUARE } from "./paper.ts";
import { type Preset, scenario, slider } from "./preset.ts";

const both = (condition: "periodic" | "closed"): ProblemSpec["boundary"] =>
  condition === "periodic"
    ? { u: { all: "periodic" }, v: { all: "periodic" } }
    : { u: { all: "u_n = 0" }, v: { all: "v_n = 0" } };

const SEEDS = "H(0.25 - abs(x - 1.25)) H(0.25 - abs(y - 1.25)) (sin(4pi x) sin(4pi y))^2";

export const REACTION_PRESETS: Preset[] = [
  {
    id: "fisher-kpp",
    lookFor: "A population invades empty land at the speed 5/√6, in a wave that is known exactly.",
    scenario: scenario(
      "Fisher-KPP wave",
      {
        domain: { x: [-20, 50] },
        equations: ["u_t = u_xx + u(1 - u)"],
        exact: { u: "(1 + exp(x/sqrt(6) - 5t/6))^-2" },
        boundary: { u: { all: "dirichlet" } },
        end: 18,
      },
      { cells: 700, steps: 240 },
    ),
  },
  {
    id: "allen-cahn",
    lookFor: "Noise separates into two phases. Their borders then straighten, and small islands vanish.",
    scenario: scenario(
      "Allen-Cahn coarsening",
      {
        domain: UNIT_SQUARE,
        parameters: { eps: slider(0.008, 0.004, 0.03) },
        equations: ["u_t = eps^2 lap(u) + u - u^3"],
        initial: { u: "rand() - 0.5" },
        boundary: { u: { all: "periodic" } },
        end: 60,
      },
      { cells: 160, tolerance: 1e-5 },
    ),
  },
  {
    id: "brusselator",
    lookFor: "A uniform state is unstable once v diffuses much faster than u: Turing’s stripes grow from noise.",
    scenario: scenario(
      "Brusselator stripes",
      {
        domain: { x: [0, 60], y: [0, 60] },
        parameters: { a: slider(3, 1, 5), b: slider(4.9, 3, 12), D: slider(8, 1, 20) },
        equations: ["u_t = lap(u) + a - (b + 1)u + u^2 v", "v_t = D lap(v) + b u - u^2 v"],
        initial: { u: "a + 0.5(rand() - 0.5)", v: "b/a" },
        boundary: both("periodic"),
        end: 80,
      },
      { cells: 128, tolerance: 1e-5 },
    ),
  },
  {
    id: "stiff-brusselator",
    lookFor: "The third species reacts 10⁵ times faster than the rest, yet the steps follow the slow two.",
    scenario: scenario(
      "Stiff Brusselator",
      {
        domain: { x: [0, 1] },
        parameters: { d: slider(0.025, 0.001, 0.05) },
        equations: [
          "u_t = d u_xx + 0.6 - (w + 1)u + v u^2",
          "v_t = d v_xx + w u - v u^2",
          "w_t = d w_xx + (2 - w)/1e-5 - w u",
        ],
        initial: { u: "0.6 + 0.1sin(pi x)", v: "10/3 + 0.1sin(pi x)", w: "2 + 0.1sin(pi x)" },
        boundary: { u: { all: "u = 0.6" }, v: { all: "v = 10/3" }, w: { all: "w = 2" } },
        end: 10,
      },
      { cells: 200, tolerance: 1e-7 },
    ),
  },
  {
    id: "schnakenberg",
    lookFor: "One tiny bump sends out rings, which break up into a lattice of spots.",
    scenario: scenario(
      "Schnakenberg spots",
      {
        domain: UNIT_SQUARE,
        parameters: { a: slider(0.1305, 0, 0.3), b: slider(0.7695, 0.5, 1.5), kappa: slider(250, 50, 500) },
        equations: ["u_t = 0.05 lap(u) + kappa (a - u + u^2 v)", "v_t = lap(v) + kappa (b - u^2 v)"],
        initial: { u: "a + b + 0.001 exp(-100((x - 1/3)^2 + (y - 1/2)^2))", v: "b/(a + b)^2" },
        boundary: both("closed"),
        end: 0.4,
      },
      { cells: 112, steps: 600 },
    ),
  },
  {
    id: "gray-scott",
    lookFor: "Spots divide, and divide again. Paint more v, or move F and k, while it runs.",
    species: 1,
    scenario: scenario(
      "Gray-Scott",
      {
        domain: { x: [0, 2.5], y: [0, 2.5] },
        parameters: { F: slider(0.03, 0.01, 0.07), k: slider(0.06, 0.04, 0.07) },
        equations: ["u_t = 8e-5 lap(u) - u v^2 + F (1 - u)", "v_t = 4e-5 lap(v) + u v^2 - (F + k) v"],
        initial: { u: `1 - 0.5 ${SEEDS}`, v: `0.25 ${SEEDS}` },
        boundary: both("periodic"),
        end: 3600,
      },
      { cells: 160, steps: 2000 },
    ),
  },
  {
    id: "fitzhugh-nagumo",
    lookFor: "A broken wave curls into a spiral. Cut an arm with the brush, and new spirals form.",
    scenario: scenario(
      "FitzHugh-Nagumo spirals",
      {
        domain: { x: [-100, 100], y: [-100, 100] },
        parameters: { eps: slider(0.06, 0.01, 0.2), a: slider(0.5, 0, 1), c: slider(0.1, -0.4, 0.4) },
        equations: ["u_t = lap(u) + u - u^3 - v", "v_t = eps (u - a v + c)"],
        initial: { u: "tanh(y/3)", v: "0.4 tanh((abs(x) - 45)/5)" },
        boundary: both("closed"),
        end: 240,
      },
      { cells: 200, steps: 600 },
    ),
  },
  {
    id: "combustion",
    lookFor:
      "The mixture warms slowly, ignites in the corner near t = 0.29, and a flame races out. Watch the step size.",
    scenario: scenario(
      "Combustion front",
      {
        domain: UNIT_SQUARE,
        parameters: { R: slider(5, 3, 8), delta: slider(20, 10, 25) },
        equations: ["T_t = lap(T) + R/delta (2 - T) exp(delta (1 - 1/T))"],
        initial: { T: "1" },
        boundary: { T: { all: "T = 1", left: "T_n = 0", bottom: "T_n = 0" } },
        end: 0.32,
      },
      { cells: 100, tolerance: 1e-5 },
    ),
  },
];
