import { extent } from "d3-array";
import { call, div, mul, neg, pow, sub, sum } from "../../formula/algebra.ts";
import { applyDerivatives, differentiate } from "../../formula/derivative.ts";
import { COORDINATES, type Expr } from "../../formula/expression.ts";
import { holdsDerivative } from "../../formula/kinds.ts";
import { parseCondition, parseInequality } from "../../formula/parse.ts";
import { EDGE, keywordOf } from "../../scenario/condition.ts";
import { axisNamesOf } from "../../scenario/coordinates.ts";
import { scopeOf } from "../../scenario/declarations.ts";
import { attempt, inField } from "../../scenario/error.ts";
import { own } from "../../scenario/own.ts";
import { readSetting } from "../../scenario/problemSetting.ts";
import { readRegion } from "../../scenario/region.ts";
import type { ProblemSpec, TableSpec } from "../../scenario/types.ts";
import { digitsAcross } from "../moments.ts";
import { draftDeclarations } from "./drafts.ts";
import { widestScope } from "./mentions.ts";
import { conditionOf, eachSide, isCentre, sidesOf, suitsEdge } from "./problemEdits.ts";

type SideText = (name: string, side: number) => string;

const withEverySide = (problem: ProblemSpec, textOf: SideText): ProblemSpec => ({
  ...problem,
  boundary: Object.fromEntries(
    Object.keys(problem.boundary).map((name) => [name, eachSide(problem, (side) => textOf(name, side))]),
  ),
});

/** The condition of each species on the edge. */
export const edgesOf = (problem: ProblemSpec): Record<string, string> =>
  Object.fromEntries(Object.keys(problem.boundary).map((name) => [name, conditionOf(problem, name, EDGE)]));

/** Sides that had no need of a condition take that of the edge. */
function withoutRegion(problem: ProblemSpec): ProblemSpec {
  const { region: _, ...box } = problem;
  return withEverySide(
    box,
    (name, side) => conditionOf(problem, name, side) || (isCentre(box, side) ? "" : conditionOf(problem, name, EDGE)),
  );
}

/** The edge has only the slope along its normal. */
function hasAxisSlope(problem: ProblemSpec, text: string): boolean {
  const { value: sides = [] } = attempt(() => inField("", () => parseCondition(text, widestScope(problem))));
  return sides.some((side) => holdsDerivative(side));
}

/** An empty text is no region. A new edge takes its condition from `edges`, or from all sides, or else is insulated. */
export function withRegion(problem: ProblemSpec, region: string, edges: Record<string, string> = {}): ProblemSpec {
  if (!region.trim()) return withoutRegion(problem);
  if (problem.region?.trim()) return { ...problem, region };
  return withEverySide({ ...problem, region }, (name, side) => {
    const text = conditionOf(problem, name, side);
    return side === EDGE
      ? (own(edges, name) ?? (suitsEdge(text) && !hasAxisSlope(problem, text) ? text : `${name}_n = 0`))
      : text;
  });
}

/** The regions where a map is below and above the middle of its range: the dark and the light of a picture. */
export function regionsOfMap(problem: ProblemSpec, name: string, { axes, values }: TableSpec): string[] {
  const names = axisNamesOf(problem);
  const [low = 0, high = 0] = extent(values);
  if (axes.length !== 2 || names.length < 2 || low === high) return [];
  const middle = Number(((low + high) / 2).toPrecision(digitsAcross([low, high])));
  return ["<", ">"].map((relation) => `${name}(${names[0]}, ${names[1]}) ${relation} ${middle}`);
}

/** The sides that need a condition. Nothing is known of them while the region has a mistake. */
export function boundingSides(problem: ProblemSpec): number[] | undefined {
  if (!problem.region?.trim()) return sidesOf(problem);
  const reaches = attempt(() => readRegion(problem, readSetting(problem))).value?.reaches;
  const isPeriodic = (side: number): boolean =>
    Object.keys(problem.boundary).some((name) => keywordOf(conditionOf(problem, name, side)) === "periodic");
  return (
    reaches &&
    sidesOf(problem).filter((side) => side === EDGE || reaches[side] || (reaches[side ^ 1] && isPeriodic(side)))
  );
}

/** A formula that grows inwards across the edge, with the parameters still in it. */
function depthOf({ op, name, args }: Expr): Expr {
  if (op !== "compare") return call(op === "and" ? "min" : "max", ...args.map(depthOf));
  return name.startsWith("<") ? sub(args[1], args[0]) : sub(args[0], args[1]);
}

/** The slope of `formula` along the outward normal of the edge. `read` gives a typed formula in plain terms. */
export function slopeAcrossEdge(problem: ProblemSpec, formula: Expr, read: (typed: Expr) => Expr): Expr {
  const declarations = draftDeclarations(problem);
  const depth = read(depthOf(parseInequality(problem.region ?? "", scopeOf(declarations, "data"))));
  const [slopes, inwards] = [formula, depth].map((one) =>
    declarations.axes.map((axis) => differentiate(applyDerivatives(one), COORDINATES[axis])),
  );
  const length = call("sqrt", sum(inwards.map((part) => pow(part, 2))));
  return div(neg(sum(slopes.map((slope, axis) => mul(slope, inwards[axis])))), length);
}
