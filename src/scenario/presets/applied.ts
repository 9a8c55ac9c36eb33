import type { TableSpec } from "../types.ts";
import { type Preset, scenario, slider } from "./preset.ts";

/** Made up: a summer day with a shower in the afternoon, in °C at each hour from midnight to midnight. */
const AIR = [
  17.2, 16.4, 15.8, 15.1, 14.7, 14.9, 16.3, 18.6, 21.0, 23.5, 25.7, 27.6, 29.1, 30.2, 30.8, 23.5, 22.1, 25.3, 25.9,
  24.2, 22.0, 20.3, 19.1, 18.0, 17.2,
];

/** From black to white. */
const SHADES = " .o#";
const CAT = [
  "                        ",
  "   ##              ##   ",
  "   ###            ###   ",
  "   #o##          ##o#   ",
  "   #oo##        ##oo#   ",
  "   #ooo##########ooo#   ",
  "   #oo####o##o####oo#   ",
  "   #######o##o#######   ",
  "  ####################  ",
  "  ####################  ",
  "  ###o  o######o  o###  ",
  "  ###o  o######o  o###  ",
  "  ####oo########oo####  ",
  "o.########....########.o",
  "  ooo######..######ooo  ",
  " .#########oo#########. ",
  "o. ooo##.##..##.##ooo .o",
  "   ######..##..######   ",
  "    ################    ",
  "      ############      ",
  "        oooooooo        ",
  "       ####..####       ",
  "      #####..#####      ",
  "      ############      ",
];

function pictureOf(rows: readonly string[]): TableSpec {
  const shares = (count: number): number[] => Array.from({ length: count }, (_, k) => k / (count - 1));
  return {
    axes: [shares(rows[0].length), shares(rows.length)],
    values: rows.toReversed().flatMap((row) => [...row].map((shade) => SHADES.indexOf(shade) / (SHADES.length - 1))),
  };
}

export const APPLIED_PRESETS: Preset[] = [
  {
    id: "call-option",
    lookFor: "Black-Scholes runs back from expiry: the payoff’s kink at the strike K rounds off into today’s price.",
    scenario: scenario(
      "Call option",
      {
        domain: { S: [0, 300] },
        parameters: { sigma: slider(0.3, 0.1, 0.5), r: slider(0.05, 0, 0.1), K: slider(100, 60, 140) },
        equations: ["∂V/∂t + sigma^2 S^2/2 ∂²V/∂S² + r S ∂V/∂S - r V = 0"],
        initial: { V: "max(S - K, 0)" },
        boundary: { V: { left: "V = 0", right: "free" } },
        start: 1,
        end: 0,
      },
      { cells: 600, tolerance: 1e-6 },
    ),
  },
  {
    id: "heston",
    lookFor:
      "A call whose variance v is random too. Nodes cluster at the strike and at v = 0; t is the time to expiry.",
    scenario: scenario(
      "Heston model",
      {
        domain: { S: [0, 800], v: [0, 5] },
        // The first set of in 't Hout and Foulon, Int. J. Numer. Anal. Model. 7 (2010), 303–320.
        parameters: {
          kappa: slider(1.5, 0.5, 3),
          eta: slider(0.04, 0.02, 0.2),
          sigma: slider(0.3, 0.1, 0.6),
          rho: slider(-0.9, -0.9, 0.9),
          r: slider(0.025, 0, 0.1),
        },
        equations: ["V_t = S^2 v/2 V_SS + rho sigma S v V_Sv + sigma^2 v/2 V_vv + r S V_S + kappa (eta - v) V_v - r V"],
        initial: { V: "max(S - 100, 0)" },
        boundary: { V: { all: "free" } },
        end: 1,
      },
      {
        cells: [200, 100],
        steps: 80,
        method: "amf3-radau",
        cluster: { S: { at: 100, width: 20 }, v: { at: 0, width: 0.01 } },
      },
    ),
    explore: { probeAt: [100, 0.04] },
  },
  {
    id: "battery-particle",
    lookFor:
      "Lithium leaves a sphere 5 µm in radius for 30 minutes, and then evens out. c is in mol/m³, and t in seconds.",
    scenario: scenario(
      "Battery particle",
      {
        domain: { r: [0, 5e-6] },
        geometry: "spherical",
        parameters: { D: slider(4e-15, 3e-15, 2e-14), j: slider(1.4e-5, 0, 1.6e-5) },
        equations: ["c_t = div(D grad(c))"],
        initial: { c: "25000" },
        boundary: { c: { all: "-D c_r = if(t < 1800, j, 0)" } },
        end: 2700,
      },
      { cells: 100, tolerance: 1e-6 },
    ),
  },
  {
    id: "wall",
    lookFor:
      "A day of made-up weather works into a brick wall, later and fainter with depth. t is in hours, and T in °C.",
    scenario: scenario(
      "Wall in the weather",
      {
        domain: { x: [0, 0.24] },
        parameters: { k: slider(0.8, 0.1, 2), h: slider(25, 5, 50) },
        definitions: { rho: "1800", c: "900" },
        tables: { air: { axes: [AIR.map((_, hour) => hour)], values: AIR } },
        equations: ["rho c T_t = 3600k T_xx"],
        initial: { T: "21" },
        boundary: { T: { left: "-k T_n = h (T - air(t))", right: "-k T_n = 8(T - 21)" } },
        end: 24,
      },
      { cells: 96, tolerance: 1e-6 },
    ),
    explore: { lowerPlot: "followed", followed: [{ kind: "flux", formula: "-k T_n", side: "right" }] },
  },
  {
    id: "picture",
    lookFor: "Fine detail goes first, and the mean brightness stays. Under Tables, put in a picture of your own.",
    scenario: scenario(
      "A picture diffuses",
      {
        domain: { x: [0, 1], y: [0, 1] },
        parameters: { D: slider(0.002, 0.0005, 0.01) },
        tables: { picture: pictureOf(CAT) },
        equations: ["u_t = D lap(u)"],
        initial: { u: "picture(x, y)" },
        boundary: { u: { all: "no-flux" } },
        end: 1,
      },
      { cells: 184, steps: 200 },
    ),
  },
];
