import { type Preset, scenario, slider } from "./preset.ts";

export const PATTERN_PRESETS: Preset[] = [
  {
    id: "cahn-hilliard",
    lookFor: "A mixture separates, and the amount of each phase is kept. Move the mean m to 0.3 for droplets.",
    scenario: scenario(
      "Cahn-Hilliard separation",
      {
        domain: { x: [0, 80], y: [0, 80] },
        parameters: { m: slider(0, -0.5, 0.5), kappa: slider(1, 0.8, 3) },
        definitions: { mu: "c^3 - c - kappa lap(c)" },
        equations: ["c_t = lap(mu)"],
        initial: { c: "m + rand() - 0.5" },
        boundary: { c: { all: "no-flux" } },
        end: 100,
      },
      { cells: 128, tolerance: 1e-4 },
    ),
  },
  {
    id: "swift-hohenberg",
    lookFor: "Noise settles into stripes 2π apart, like a fingerprint. Raise g to 1 for a lattice of spots.",
    scenario: scenario(
      "Swift-Hohenberg stripes",
      {
        domain: { x: [0, 60], y: [0, 60] },
        parameters: { r: slider(0.3, -0.1, 0.8), g: slider(0, -1.2, 1.2) },
        equations: ["u_t = r u - (u + 2lap(u) + lap(lap(u))) + g u^2 - u^3"],
        initial: { u: "rand() - 0.5" },
        boundary: { u: { all: "periodic" } },
        end: 60,
      },
      { cells: 160, steps: 600, method: "amf3-radau" },
    ),
  },
  {
    id: "keller-segel",
    lookFor:
      "Cells u climb towards a scent v of their own making, and gather in crowds. Below χ = 4.8 they stay apart.",
    scenario: scenario(
      "Keller-Segel chemotaxis",
      {
        domain: { x: [0, 30], y: [0, 30] },
        parameters: { chi: slider(12, 3, 16), m: slider(0.3, 0.15, 0.7) },
        equations: ["u_t = lap(u) - div(chi u (1 - u) grad(v))", "v_t = lap(v) + u - v"],
        initial: { u: "m + 0.2(rand() - 0.5)", v: "m" },
        boundary: { u: { all: "no-flux" }, v: { all: "no-flux" } },
        end: 30,
      },
      { cells: 128, steps: 300, method: "amf3-radau" },
    ),
  },
  {
    id: "kuramoto-sivashinsky",
    lookFor: "Long waves grow and short ones die. One bump spreads into cells that split and merge without end.",
    scenario: scenario(
      "Kuramoto-Sivashinsky chaos",
      {
        domain: { x: [-50, 50] },
        parameters: { nu: slider(1, 0.4, 4) },
        equations: ["u_t + u u_x + u_xx + nu u_xxxx = 0"],
        initial: { u: "exp(-x^2/4)" },
        boundary: { u: { all: "periodic" } },
        end: 80,
      },
      { cells: 4000, steps: 1600, method: "amf3-radau" },
    ),
  },
];
