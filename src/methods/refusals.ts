import type { Problem } from "../scenario/problem.ts";
import { structureOf } from "../system/structure.ts";

/** Why a method that corrects one part at a time cannot solve a problem, if it cannot. */
export function partByPartRefusal(problem: Problem): string | undefined {
  const { isWave, linesOfMixed } = structureOf(problem);
  if (isWave) return "It takes the two halves of a wave equation one after the other, which is unstable.";
  return linesOfMixed === "stiff"
    ? "It takes mixed terms explicitly, and here they hold the diffusion itself."
    : undefined;
}

/** The same for an explicit method whose stability lies along the real axis. */
export function explicitRefusal(problem: Problem): string | undefined {
  return structureOf(problem).oscillates
    ? "It is made for modes that decay, and makes waves and dispersion grow."
    : undefined;
}
