import { paperProblem, STARTING_SCENARIO, UNIT_CUBE, UNIT_SQUARE } from "./paper.ts";
import { type Preset, scenario, slider } from "./preset.ts";

export const HEAT_PRESETS: Preset[] = [
  {
    id: "problem-1",
    lookFor: "Show the error: it sits along the sides and in the corners, until the correction is on.",
    scenario: STARTING_SCENARIO,
  },
  {
    id: "problem-2",
    lookFor: "The same bump in a cube. With β = 0 the data are fixed and there is no space error.",
    scenario: scenario("The paper’s Problem 2", paperProblem(3, 0), { cells: 48, steps: 24 }),
  },
  {
    id: "heat-wave",
    lookFor: "The left wall swings between warm and cold. The waves die within a skin of depth √(2d/ω).",
    scenario: scenario(
      "Waves of heat",
      {
        domain: UNIT_SQUARE,
        parameters: { d: slider(0.2, 0.01, 1), omega: slider(10, 1, 30) },
        equations: ["u_t = d lap(u)"],
        initial: { u: "0" },
        boundary: { u: { all: "u = 0", left: "u = sin(pi y) sin(omega t)" } },
        end: 2,
      },
      { cells: 96, steps: 200, boundaryCorrection: true },
    ),
  },
  {
    id: "robin-cooling",
    lookFor: "A hot bar loses heat through its skin. At a large Biot number the corners go cold at once.",
    scenario: scenario(
      "Robin cooling",
      {
        domain: { x: [-1, 1], y: [-1, 1] },
        parameters: { Bi: slider(2, 0, 20) },
        equations: ["T_t = lap(T)"],
        initial: { T: "1" },
        boundary: { T: { all: "T_n = -Bi T" } },
        end: 0.3,
      },
      { cells: 96, tolerance: 1e-8 },
    ),
  },
  {
    id: "nafems-t3",
    lookFor: "A steel wall, heated from one side. The NAFEMS benchmark asks for T = 36.60 at x = 0.08 and t = 32.",
    scenario: scenario(
      "NAFEMS T3",
      {
        domain: { x: [0, 0.1] },
        parameters: { k: slider(35, 5, 100), rho: slider(7200, 2000, 10000), c: slider(440.5, 100, 1000) },
        equations: ["T_t = k/(rho c) T_xx"],
        initial: { T: "0" },
        boundary: { T: { left: "T = 0", right: "T = 100 sin(pi t/40)" } },
        end: 32,
      },
      { cells: 400, steps: 128 },
    ),
  },
  {
    id: "tanh-front",
    lookFor: "A plane front crosses the cube, as in the RKC code’s second example. Try the isosurface.",
    scenario: scenario(
      "A tanh front in 3D",
      {
        domain: UNIT_CUBE,
        equations: ["u_t = lap(u)"],
        exact: { u: "tanh(5(x + 2y + 1.5z - 0.5 - t))" },
        manufactured: true,
        boundary: { u: { all: "dirichlet" } },
        end: 2,
      },
      { cells: 32, steps: 160, method: "amf3-radau", boundaryCorrection: true },
    ),
  },
  {
    id: "porous-medium",
    lookFor:
      "Diffusion that vanishes with u leaves a sharp edge, which moves at a finite speed: Barenblatt’s solution.",
    scenario: scenario(
      "Porous medium",
      {
        domain: { x: [-3, 3], y: [-3, 3] },
        equations: ["u_t = div(2 max(u, 0) grad(u))"],
        exact: { u: "max(0, 0.25 - (x^2 + y^2)/(16 sqrt(t + 0.1)))/sqrt(t + 0.1)" },
        boundary: { u: { all: "u_n = 0" } },
        end: 1.5,
      },
      { cells: 128, steps: 300 },
    ),
  },
];
