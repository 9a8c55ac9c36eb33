import { ZERO } from "../formula/expression.ts";
import { withValues } from "../scenario/declarations.ts";
import type { Problem, Species } from "../scenario/problem.ts";
import { split } from "../space/splitting.ts";

// What a method needs to know of a problem's terms to say whether it applies.

export const reactingSpecies = ({ species, parameters }: Problem): Species | undefined =>
  species.find((one) => withValues(split(one).reaction, parameters) !== ZERO);
