import type { DifferencesId } from "../../scenario/types.ts";
import { type Complex, plus, times } from "../complex.ts";

// What the differences make of a derivative, on a mode with θ radians to a cell.

function central(order: number, theta: number, h: number): Complex {
  const even = (-4 * (Math.sin(theta / 2) / h) ** 2) ** (order >> 1);
  return order & 1 ? [0, (even * Math.sin(theta)) / h] : [even, 0];
}

/** `speed` is that of a first derivative which an upwind scheme differences. */
export function symbolOf(differences: DifferencesId, order: number, theta: number, h: number, speed = 0): Complex {
  const fine = central(order, theta, h);
  if (differences === "central4")
    return plus(times([4 / 3, 0], fine), times([-1 / 3, 0], central(order, 2 * theta, 2 * h)));
  if (differences === "central2" || order !== 1 || !speed) return fine;
  const damping = (Math.sign(speed) * (1 - Math.cos(theta))) / h;
  // On a smooth solution, the limiter leaves the third-order scheme.
  return differences === "upwind1"
    ? [damping, fine[1]]
    : [(damping * (1 - Math.cos(theta))) / 3, (fine[1] * (4 - Math.cos(theta))) / 3];
}
