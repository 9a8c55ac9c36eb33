import { add, mul, sub } from "../formula/algebra.ts";
import type { System } from "../system/system.ts";
import { DouglasStep, twoRounds } from "./douglas.ts";
import type { Method, Stepper } from "./method.ts";
import { partByPartRefusal } from "./refusals.ts";

export const THETA = 1 / 2 + Math.sqrt(3) / 6;

function create(system: System): Stepper {
  const first = new DouglasStep(system, THETA);
  const { Y, start, end, tau } = first;
  const y = system.solution;
  // Z₀ − Y, where Z₀ is a step of the trapezoid rule.
  return twoRounds(system, first, (s, f) => add(sub(y[s], Y[s]), mul(mul(0.5, tau.expr), add(f(y, start), f(Y, end)))));
}

export const hundsdorferVerwer: Method = {
  name: "Hundsdorfer-Verwer",
  order: 2,
  citation:
    "Hundsdorfer and Verwer, Numerical Solution of Time-Dependent Advection-Diffusion-Reaction Equations, section IV.5.2",
  refusal: partByPartRefusal,
  create,
};
