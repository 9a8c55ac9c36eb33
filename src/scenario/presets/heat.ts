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
  {
    id: "fibres",
    lookFor:
      "Heat runs along fibres in the direction (−y, sx) and hardly crosses them. Move s from circles to saddles.",
    scenario: scenario(
      "Diffusion along fibres",
      {
        domain: { x: [-1, 1], y: [-1, 1] },
        parameters: { s: slider(1, -1, 1.25), d: slider(0.005, 0.005, 0.05) },
        equations: ["u_t = d lap(u) + y^2 u_xx - 2s x y u_xy + (s x)^2 u_yy - s (x u_x + y u_y)"],
        initial: {
          u: "0.5exp(-100((x - 0.25)^2 + y^2)) + exp(-100((x + 0.3)^2 + (y - 0.4)^2)) + 1.5exp(-100(x^2 + (y + 0.72)^2))",
        },
        boundary: { u: { all: "u = 0" } },
        end: 0.5,
      },
      { cells: 256, steps: 160, method: "amf3-radau" },
    ),
    explore: { range: "frame" },
  },
  {
    id: "radiating-plate",
    lookFor: "A beam of P watts circles a metal plate h metres thick, which cools only by glowing. T is in kelvin.",
    scenario: scenario(
      "Radiating plate",
      {
        domain: { x: [-0.05, 0.05], y: [-0.05, 0.05] },
        parameters: {
          P: slider(200, 0, 400),
          eps: slider(0.8, 0, 1),
          k: slider(20, 5, 200),
          h: slider(0.001, 0.0005, 0.004),
        },
        definitions: {
          glow: "eps 5.67e-8 (T^4 - 293^4)",
          beam: "P/(pi 0.006^2) exp(-((x - 0.03cos(t/4))^2 + (y - 0.03sin(t/4))^2)/0.006^2)",
          rho: "7900",
          c: "500",
        },
        equations: ["rho c T_t = k lap(T) + (beam - 2glow)/h"],
        initial: { T: "293" },
        boundary: { T: { all: "-k T_n = glow" } },
        end: 45,
      },
      { cells: 96, steps: 360 },
    ),
  },
];
