import { add, replace } from "../../formula/algebra.ts";
import { orderOf, withoutDerivatives } from "../../formula/derivative.ts";
import { type Expr, speciesLeaf, ZERO } from "../../formula/expression.ts";
import { bounds, EVERYTHING, type Interval, sizeOf } from "../../formula/interval.ts";
import { type Ranges, rangesIn } from "../../formula/peaks.ts";
import { EDGE } from "../../scenario/condition.ts";
import { withValues } from "../../scenario/declarations.ts";
import { type Problem, rangesOf, type Species } from "../../scenario/problem.ts";
import { meshOf, nodeAt, pointOf, rangeOf } from "../../simulation/fields.ts";
import { about, placeText } from "../../simulation/wording.ts";
import { split } from "../../space/splitting.ts";
import { bordersOf } from "../borders.ts";
import type { Course } from "./course.ts";
import { advice } from "./remedies.ts";
import type { Case, Remedy, Warning } from "./warning.ts";

/** Of the size of a species now, or of a tenth of its size over the run. */
const NOTICEABLE = 1e-3;
const NOT_NEGATIVE: Interval = [0, 1e50];

/** Whether a species has no way down from zero, as long as those in `positive` stay at or above it. */
function cannotFall(problem: Problem, one: Species, positive: readonly Species[]): boolean {
  const atZero = (formula: Expr): Expr => replace(withValues(formula, problem.parameters), speciesLeaf(one.name), 0);
  const isNotNegative = (formula: Expr, ranges: Ranges): boolean => {
    const range = bounds(atZero(formula), (leaf) => {
      if (leaf.op !== "species") return rangesIn(ranges)(leaf);
      return positive.some(({ name }) => name === leaf.name) ? NOT_NEGATIVE : EVERYTHING;
    });
    return range[0] >= -1e-12 * Math.min(1, range[1]);
  };
  const { along, mixed, reaction, source } = split(one);
  return (
    orderOf(one.rate) <= 2 &&
    [...along, mixed].every((terms) => withoutDerivatives(atZero(terms)) === ZERO) &&
    isNotNegative(add(reaction, source), rangesOf(problem)) &&
    bordersOf(problem, one).every(({ border, condition: { g, extra } }) =>
      isNotNegative(add(g, extra), rangesOf(problem, border === EDGE ? undefined : border)),
    )
  );
}

/** The species that the equations keep from going negative. */
function positiveSpecies(problem: Problem, { initial }: Course): Species[] {
  let positive = problem.species.filter((_, s) => initial[s][0] >= -1e-12 * initial[s][1]);
  for (const _ of problem.species) positive = positive.filter((one, _k, all) => cannotFall(problem, one, all));
  return positive;
}

export function negativeValues(
  given: Case,
  course: Course,
  values: readonly Float64Array[],
  remedies: Remedy[],
): Warning[] {
  const { problem } = given;
  return problem.species.flatMap((one, s) => {
    const [least, most] = rangeOf(values[s]);
    const isNotable = least < -NOTICEABLE * Math.max(most, 0.1 * sizeOf(course.extent[s]));
    if (!isNotable || !positiveSpecies(problem, course).includes(one)) return [];
    const mesh = meshOf(problem, given.solver);
    const place = placeText(problem, pointOf(mesh, nodeAt(mesh, values[s].indexOf(least))), undefined, 3);
    const text = `${one.name} has gone negative, to ${about(least)} at ${place}, which its equation cannot make it. ${given.solver.differences === "upwind3" ? "Third-order upwinding undershoots beside a steep front." : "The steps or the cells are too long for how fast it falls there."} ${advice(remedies, "Use more cells.")}`;
    return [{ kind: "negative", text, remedies }];
  });
}
