import { mul, sub } from "../formula/algebra.ts";
import type { System } from "../system/system.ts";
import { DouglasStep, twoRounds } from "./douglas.ts";
import type { Method, Stepper } from "./method.ts";
import { partByPartRefusal } from "./refusals.ts";

/** With mixed terms, ⅓ is unstable in 3D. */
export const thetaFor = (dimensions: number): number => (dimensions < 3 ? 1 / 3 : 6 / 13);

function create(system: System): Stepper {
  const { parts, solution: y } = system;
  const theta = thetaFor(parts.filter((part) => part !== "reaction").length);
  const first = new DouglasStep(system, theta);
  const { Y, start, end, tau } = first;
  // Z₀ − Y₀ = θτΔ₀ + (½ − θ)τΔ, where Δ₀ is Δ without the parts.
  return twoRounds(system, first, (_, f) => {
    const [whole, ofParts] = [undefined, parts].map((those) => sub(f(Y, end, those), f(y, start, those)));
    return mul(tau.expr, sub(mul(1 / 2, whole), mul(theta, ofParts)));
  });
}

export const craigSneyd: Method = {
  name: "Craig-Sneyd",
  order: 2,
  citation: "The modified scheme: in 't Hout and Welfert, Appl. Numer. Math. 59 (2009), 677–692",
  refusal: partByPartRefusal,
  create,
};
