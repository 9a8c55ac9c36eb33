import { type Preset, scenario, slider } from "./preset.ts";

export const WAVE_PRESETS: Preset[] = [
  {
    id: "membrane",
    lookFor: "A plucked drum sends out a ring. Each clamped side throws it back upside down, and the echoes cross.",
    scenario: scenario(
      "Vibrating membrane",
      {
        domain: { x: [0, 1], y: [0, 1] },
        parameters: { a: slider(0.35, 0.3, 0.7), b: slider(0.35, 0.3, 0.7), damping: slider(0, 0, 5) },
        equations: ["u_tt + damping u_t = lap(u)"],
        initial: { u: "exp(-((x - a)^2 + (y - b)^2)/0.1^2)", u_t: "0" },
        boundary: { u: { all: "u = 0" } },
        end: 1.5,
      },
      { cells: 224, steps: 300, method: "amf3-radau" },
    ),
    explore: { colours: "diverging", range: "frame" },
  },
  {
    id: "solitons",
    lookFor: "The tall wave overtakes the short one. Both come out unchanged, one pushed ahead and one set back.",
    scenario: scenario(
      "Colliding solitons (KdV)",
      {
        domain: { x: [-30, 30] },
        parameters: { a: slider(1, 0.7, 1.2), b: slider(0.5, 0.35, 0.65) },
        definitions: { p: "a (x - 4a^2 (t - 4.5))", q: "b (x - 4b^2 (t - 4.5))" },
        equations: ["u_t + 6u u_x + u_xxx = 0"],
        exact: { u: "2(a^2 - b^2)(a^2 cosh(q)^2 + b^2 sinh(p)^2)/(a cosh(p) cosh(q) - b sinh(p) sinh(q))^2" },
        boundary: { u: { all: "periodic" } },
        end: 9,
      },
      { cells: 4000, steps: 1500 },
    ),
  },
  {
    id: "wave-packet",
    lookFor: "ψ = u + iv meets a barrier of height V, just above its energy k²/2. Part tunnels through, part returns.",
    scenario: scenario(
      "Schrödinger wave packet",
      {
        domain: { x: [-40, 40] },
        parameters: { k: slider(2, 1, 2.5), V: slider(2.2, -4, 6), w: slider(0.5, 0.2, 2) },
        definitions: { barrier: "V/cosh(x/w)^2", envelope: "exp(-(x + 16)^2/36)" },
        equations: ["u_t = -v_xx/2 + barrier v", "v_t = u_xx/2 - barrier u"],
        initial: { u: "envelope cos(k x)", v: "envelope sin(k x)" },
        boundary: { u: { all: "periodic" }, v: { all: "periodic" } },
        end: 17,
      },
      { cells: 3200, steps: 680, method: "amf3-radau" },
    ),
  },
];
