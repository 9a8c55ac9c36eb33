import { about } from "../../simulation/wording.ts";
import { schemeOf } from "../../space/schemes.ts";
import { structureOf } from "../../system/structure.ts";
import type { Frozen } from "./coefficients.ts";
import { advice, LIMITING, withCells } from "./remedies.ts";
import { type Case, cellsOf, type Warning, worstOf } from "./warning.ts";

/** Beyond this, enough cells would be more than four times as many along the axis. */
const FAR_TOO_HIGH = 8;

export function highPeclet(given: Case, frozen: readonly Frozen[]): Warning[] {
  const { order, oscillates } = structureOf(given.problem);
  // Other terms than diffusion then set the width of a front.
  if (order > 2 || oscillates || schemeOf(given.solver).face) return [];
  const numbers = given.problem.species.flatMap((one) =>
    given.problem.axes.map((axis) => {
      const own = frozen.filter((place) => place.one === one && place.drift[axis] > 0);
      // A diffusivity that vanishes here and there, as on a side, says little about the rest.
      const finite = own.map(({ drift, d, h }) => Math.abs((drift[axis] * h[axis]) / d[axis])).filter(Number.isFinite);
      return { name: one.name, axis, peclet: own.length && !finite.length ? Infinity : Math.max(0, ...finite) };
    }),
  );
  const worst = worstOf(numbers, ({ peclet }) => peclet);
  if (!worst || !(worst.peclet > 2 + 1e-9)) return [];
  const enough = cellsOf(given).map((n, axis) =>
    Math.max(n, ...numbers.filter((one) => one.axis === axis).map(({ peclet }) => Math.ceil((n * peclet) / 2 - 1e-9))),
  );
  const finer = withCells(given, enough);
  const remedies = worst.peclet > FAR_TOO_HIGH ? [LIMITING, ...finer] : [...finer, LIMITING];
  const [name, axis] = [worst.name, given.problem.names[worst.axis]];
  const cause = Number.isFinite(worst.peclet)
    ? `The cell Péclet number of ${name} along ${axis} reaches about ${about(worst.peclet)}. Above 2, central`
    : `${name} is carried along ${axis} with no diffusion, so its cell Péclet number is infinite. Central`;
  const text = `${cause} differences make wiggles at steep fronts. ${advice(remedies, "")}`;
  return [{ kind: "peclet", weight: "suspicion", text, remedies }];
}
