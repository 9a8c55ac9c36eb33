import { add, mul, sub } from "../formula/algebra.ts";
import { type System, sequence } from "../system/system.ts";
import { DouglasStep } from "./douglas.ts";
import { type Method, plainStepper, type Stepper } from "./method.ts";
import { partByPartRefusal } from "./refusals.ts";

export const THETA = 1 / 2 + Math.sqrt(3) / 6;

function create(system: System): Stepper {
  const first = new DouglasStep(system, THETA);
  const { Y, scratch: E, start, end, tau } = first;
  const y = system.solution;
  // Linearised about Y, the second round of corrections is Z − Y = Π⁻¹(Z₀ − Y).
  const second = sequence([
    system.ratePass((s, f) => [[E[s], add(sub(y[s], Y[s]), mul(mul(0.5, tau.expr), add(f(y, start), f(Y, end))))]]),
    ...first.factors.map((factor) => factor.solver(E)),
    system.pass((s) => [[y[s], add(Y[s], E[s])]]),
  ]);
  return plainStepper(5, (t, length) => {
    first.take(t, length);
    second();
  });
}

export const hundsdorferVerwer: Method = {
  name: "Hundsdorfer-Verwer",
  order: 2,
  citation:
    "Hundsdorfer and Verwer, Numerical Solution of Time-Dependent Advection-Diffusion-Reaction Equations, section IV.5.2",
  refusal: partByPartRefusal,
  create,
};
