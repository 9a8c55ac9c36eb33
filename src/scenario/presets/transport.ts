import type { ProblemSpec } from "../types.ts";
import { UNIT_CUBE, UNIT_SQUARE } from "./paper.ts";
import { type Preset, scenario, slider } from "./preset.ts";

/** A pulse carried along the diagonal of a periodic box, with almost no diffusion. */
function drift(dimensions: 2 | 3): ProblemSpec {
  const axes = [..."xyz".slice(0, dimensions)];
  return {
    domain: dimensions === 2 ? UNIT_SQUARE : UNIT_CUBE,
    parameters: { a: slider(1, 0, 2), d: slider(0.0002, 0, 0.02) },
    equations: [`u_t = d lap(u) - a (${axes.map((axis) => `u_${axis}`).join(" + ")})`],
    initial: { u: `exp(-40(${axes.map((axis) => `(${axis} - 0.5)^2`).join(" + ")}))` },
    boundary: { u: { all: "periodic" } },
    end: 160,
  };
}

export const TRANSPORT_PRESETS: Preset[] = [
  {
    id: "rotating-pulse",
    lookFor: "A pulse spreads as it goes once round. On a coarser grid it leaves a wake of wiggles.",
    scenario: scenario(
      "Rotating pulse",
      {
        domain: { x: [-1, 1], y: [-1, 1] },
        parameters: { d: slider(0.006, 0, 0.02) },
        equations: ["u_t = d lap(u) + y u_x - x u_y"],
        exact: { u: "exp(-((x - cos(t)/2)^2 + (y - sin(t)/2)^2)/(0.08 + 4d t))/(1 + 50d t)" },
        boundary: { u: { all: "dirichlet" } },
        end: "2pi",
      },
      { cells: 176, steps: 200, boundaryCorrection: true },
    ),
  },
  {
    id: "boundary-layer",
    lookFor: "The flow piles a source up against two walls. Lower ε until the cell Péclet number passes 2.",
    scenario: scenario(
      "Boundary layer",
      {
        domain: UNIT_SQUARE,
        parameters: { eps: slider(0.01, 0.001, 0.05) },
        equations: ["u_t = eps lap(u) - u_x - 0.7u_y + 1"],
        initial: { u: "0" },
        boundary: { u: { all: "u = 0" } },
        end: 1.5,
      },
      { cells: 192, steps: 300 },
    ),
  },
  {
    id: "burgers",
    lookFor: "A sine wave steepens into a standing shock. Its slope peaks at 152 near t = 0.51.",
    scenario: scenario(
      "Burgers’ shock",
      {
        domain: { x: [-1, 1] },
        parameters: { nu: slider(0.01, 0.001, 0.1) },
        equations: ["u_t = nu/pi u_xx - (u^2/2)_x"],
        initial: { u: "-sin(pi x)" },
        boundary: { u: { all: "u = 0" } },
        end: 1,
      },
      { cells: 2000, steps: 400 },
    ),
  },
  {
    id: "drift-2d",
    lookFor: "Steps of five cells are far too long to be accurate, but with two parts the method stays stable.",
    scenario: scenario("Long steps in 2D: stable", drift(2), { cells: 24, steps: 768 }),
  },
  {
    id: "drift-3d",
    lookFor: "The same steps with three parts. Advection lies outside the 45° wedge, and the run blows up.",
    scenario: scenario("Long steps in 3D: unstable", drift(3), { cells: 24, steps: 768 }),
  },
];
