import { div, mul, rebuild, replace } from "../../formula/algebra.ts";
import { withoutDerivatives } from "../../formula/derivative.ts";
import { type Expr, fold, nodesOf, TIME_AXIS, Uses } from "../../formula/expression.ts";
import type { Interval } from "../../formula/interval.ts";
import type { Ranges } from "../../formula/peaks.ts";
import { EDGE, EDGE_NORMAL } from "../../scenario/condition.ts";
import { withValues } from "../../scenario/declarations.ts";
import { type Problem, rangesOf } from "../../scenario/problem.ts";
import { SIDE_NAMES } from "../../scenario/types.ts";
import { bordersOf } from "../borders.ts";
import { spacingOf } from "./coefficients.ts";
import { edgeOf, insideOf, type Part } from "./parts.ts";
import type { Case } from "./warning.ts";

/** A formula without species that a problem is given, and the ranges over which it counts. */
export interface Datum {
  /** As in "the initial value of u". */
  role: string;
  formula: Expr;
  ranges: Ranges;
  /** It stands inside a derivative, and so is sampled between the nodes. */
  isInFlux?: boolean;
  /** It is a Dirichlet value. */
  isImposed?: boolean;
  /** Where the problem has a region, only the part of `ranges` in it counts, or only its edge. */
  part?: Part;
}

const isGiven = (expr: Expr): boolean => !(expr.uses & Uses.state);

/** The largest parts without a species. That of u/a is 1/a. */
function givenParts(roots: Expr[]): Expr[] {
  const asProducts = (root: Expr): Expr =>
    fold<Expr>(root, (expr, args) =>
      expr.op === "div" && !isGiven(args[0]) && isGiven(args[1]) ? mul(args[0], div(1, args[1])) : rebuild(expr, args),
    );
  return nodesOf(roots.map(asProducts), isGiven).filter(isGiven);
}

/** The features of n·∇u are those of the slopes, so any slanted direction will do for the edge's normal. */
const withoutNormal = (formula: Expr): Expr =>
  EDGE_NORMAL.reduce((known, leaf, axis) => replace(known, leaf, Math.cos(axis)), formula);

/** How far apart data are sampled along x, y, z and t. Zero stands for an axis that is missing, and for variable steps. */
export function samplingOf(given: Case, near?: readonly number[]): number[] {
  const [h, { steps }] = [spacingOf(given, near), given.solver];
  return [h[0], h[1] ?? 0, h[2] ?? 0, steps ? given.problem.end / steps : 0];
}

export function dataOf(problem: Problem): Datum[] {
  const ranges = rangesOf(problem);
  const [inside, edge] = problem.region ? [insideOf(problem), edgeOf(problem)] : [];
  const data = problem.species.flatMap((one): Datum[] => {
    const { name, rate, exact, source, initial } = one;
    const known = withValues(rate, problem.parameters);
    const fluxes = nodesOf([known]).flatMap(({ op, args }) =>
      op === "derivative" ? [withoutDerivatives(args[0])] : [],
    );
    const inFluxes = givenParts(fluxes);
    const role = `the equation of ${name}`;
    return [
      ...givenParts([withoutDerivatives(known)]).map((formula) => ({
        role,
        formula,
        ranges,
        isInFlux: inFluxes.includes(formula),
      })),
      // A manufactured source has the features of its solution, in a far longer formula.
      ...(exact && source.args.length ? [{ role: `the exact solution of ${name}`, formula: exact, ranges }] : []),
      { role: `the initial value of ${name}`, formula: initial, ranges: ranges.with(TIME_AXIS, [0, 0] as Interval) },
      ...bordersOf(problem, one).flatMap(({ border, condition: { kind, k, g, extra } }) =>
        [k, g, ...givenParts([withoutDerivatives(extra)])].map((formula) => ({
          role: `the ${border === EDGE ? "edge" : SIDE_NAMES[border]} condition of ${name}`,
          formula: withoutNormal(formula),
          isImposed: kind === "dirichlet",
          ...(border === EDGE ? { ranges, part: edge } : { ranges: rangesOf(problem, border) }),
        })),
      ),
    ];
  });
  return data
    .map((datum) => ({ part: inside, ...datum, formula: withValues(datum.formula, problem.parameters) }))
    .filter(({ formula }) => formula.uses & (Uses.space | Uses.time));
}
