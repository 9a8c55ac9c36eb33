import { largestOver, sampler, samples } from "../../analysis/sampling.ts";
import { sum, termsOf } from "../../formula/algebra.ts";
import { differentiate } from "../../formula/derivative.ts";
import { COORDINATES, type Expr, ZERO } from "../../formula/expression.ts";
import { parseCondition, parseDefinition, parseInequality } from "../../formula/parse.ts";
import { nameTex, toTex } from "../../formula/print.ts";
import { onProblemClock } from "../../scenario/clock.ts";
import { axisOfSide, EDGE, type Keyword, keywordOf } from "../../scenario/condition.ts";
import { type Declarations, readDeclarations, scopeOf } from "../../scenario/declarations.ts";
import type { Problem, Species } from "../../scenario/problem.ts";
import type { ProblemSpec } from "../../scenario/types.ts";
import { sideKey, sidesOf } from "../state/problemEdits.ts";

const COMMA = ",\\allowbreak\\quad ";

/** The added source of one species among `count`. */
export const sourceTex = (index: number, count: number): string => (count > 1 ? `g_${index + 1}` : "g");

function definitionsTex(spec: ProblemSpec): string[] {
  const scope = scopeOf(readDeclarations(spec), "definition");
  return Object.entries(spec.definitions ?? {}).map(
    ([name, text]) => `${nameTex(name)} = ${toTex(parseDefinition(text, scope).expr, scope.axes)}`,
  );
}

export const regionTex = (text: string, declarations: Declarations): string =>
  toTex(parseInequality(text, scopeOf(declarations, "data")), declarations.names);

export const whereTex = (spec: ProblemSpec, { region }: Pick<Problem, "region">): string | undefined =>
  region && spec.region ? `\\text{where }${regionTex(spec.region, readDeclarations(spec))}` : undefined;

/** The equations, their region, then the definitions. */
export function equationsTex(spec: ProblemSpec, { equations, species, names, region }: Problem): string {
  const lines = equations.map(({ typed }, index) => {
    const isDriven = species.some(({ equation, source }) => equation === index && source !== ZERO);
    return (
      typed.map((side) => toTex(side, names)).join(" = ") + (isDriven ? ` + ${sourceTex(index, equations.length)}` : "")
    );
  });
  const where = whereTex(spec, { region });
  return [lines.join(COMMA) + (where ? `\\allowbreak\\quad${where}` : ""), ...definitionsTex(spec)].join(COMMA);
}

const sideText = (spec: ProblemSpec, species: string, side: number): string =>
  spec.boundary[species]?.[sideKey(side)] ?? spec.boundary[species]?.all ?? "";

/** The terms of the exact solution that leave a trace in the data of `sides`. */
function dataTerms(problem: Problem, exact: Expr, keyword: Keyword, sides: number[]): Expr {
  const leavesTrace = (term: Expr): boolean =>
    sides.some((side) => {
      const across = side === EDGE ? problem.axes : [axisOfSide(side)];
      const traces = [
        ...(keyword === "neumann" ? [] : [term]),
        ...(keyword === "dirichlet" ? [] : across.map((axis) => differentiate(term, COORDINATES[axis]))),
      ];
      const noise = 1e-12 * largestOver(samples(problem, 8), sampler(problem, term));
      return traces.some((trace) => largestOver(samples(problem, 8, side), sampler(problem, trace)) > noise);
    });
  return sum(termsOf(exact).filter(leavesTrace));
}

/** The condition that `sides` of a species share. */
export function conditionTex(
  spec: ProblemSpec,
  problem: Problem,
  { name, exact = ZERO, sides: conditions }: Species,
  sides: number[],
): string {
  const text = sideText(spec, name, sides[0]);
  const keyword = keywordOf(text);
  if (!keyword)
    return parseCondition(text, scopeOf(readDeclarations(spec), "boundary"))
      .map((part) => toTex(part, problem.names))
      .join(" = ");
  const u = nameTex(name);
  if (keyword === "periodic") return `${u}\\text{ periodic}`;
  if (keyword === "free") return `${u}\\text{ free}`;
  if (keyword === "no-flux") {
    // Above order 2 a side needs a second condition.
    const isLevel = sides.every((side) => side !== EDGE && conditions[side].closes && !conditions[side].hasFreeSlope);
    return `\\text{no flux of }${u}${isLevel ? `\\text{ and }${u}_n = 0` : ""}`;
  }
  const data = dataTerms(problem, exact, keyword, sides);
  const [left, operator] = {
    dirichlet: [u, ""],
    neumann: [`${u}_n`, "\\partial_n"],
    robin: [`${u} + ${u}_n`, "(1 + \\partial_n)"],
  }[keyword];
  const shown = toTex(onProblemClock(problem, data), problem.names, 4);
  return `${left} = ${operator && data !== ZERO ? `${operator}[${shown}]` : shown}`;
}

/** All the boundary conditions, with sides that agree taken together. */
export function boundaryTex(spec: ProblemSpec, problem: Problem): string {
  const conditions = problem.species
    .filter(({ isVelocity }) => !isVelocity)
    .flatMap((one) => {
      const bounding = sidesOf(spec).filter((side) => problem.region?.reaches[side] !== false);
      const texts = bounding.map((side) => (one.sides[side]?.isCentre ? "" : sideText(spec, one.name, side)));
      return [...new Set(texts)].filter(Boolean).map((text) => {
        const sides = bounding.filter((_, k) => texts[k] === text);
        const place = sides.length === texts.length ? "" : `\\text{ (${sides.map(sideKey).join(", ")})}`;
        return conditionTex(spec, problem, one, sides) + place;
      });
    });
  return conditions.join(COMMA);
}
