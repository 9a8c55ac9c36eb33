import { add, div, mul, neg, replace, sub, substitute } from "../formula/algebra.ts";
import { withComparisonsAt } from "../formula/cases.ts";
import { bySlopes, differentiate, differentiateAlong } from "../formula/derivative.ts";
import type { Span } from "../formula/error.ts";
import {
  type Axis,
  COORDINATES,
  contains,
  type Expr,
  leaf,
  node,
  nodesOf,
  ONE,
  speciesLeaf,
  Uses,
  ZERO,
} from "../formula/expression.ts";
import { mapTerms } from "../formula/linearPart.ts";
import { lower } from "../formula/lower.ts";
import { parseCondition } from "../formula/parse.ts";
import { type Declarations, scopeOf, withValues } from "./declarations.ts";
import { expanded } from "./definitions.ts";
import { checkDeltas } from "./delta.ts";
import { isLinearIn } from "./equations.ts";
import { inField, ScenarioError } from "./error.ts";
import { SIDE_NAMES } from "./types.ts";

/** A side's condition in normal form: u = g if Dirichlet, and k u + uₙ = g + extra if a flux. */
export interface Condition {
  kind: "dirichlet" | "flux" | "periodic";
  k: Expr;
  g: Expr;
  /** What is not linear in the species, or names others. It may hold their slopes. */
  extra: Expr;
  /** For `no-flux`, where that is more than uₙ = 0: the flux that is zero. */
  closes?: Expr;
  /** That condition leaves the slope free. */
  hasFreeSlope?: boolean;
  /** There is no condition: the equation holds on the side, without its second derivative across it. */
  isFree?: boolean;
  /** The side has no area, as at r = 0. */
  isCentre?: boolean;
}

export const LEVEL: Condition = { kind: "flux", k: ZERO, g: ZERO, extra: ZERO };

/** Whether a condition on the slope is uₙ = 0. */
export const isLevel = ({ k, g, extra }: Condition): boolean => [k, g, extra].every((part) => part === ZERO);

const FREE: Condition = { ...LEVEL, hasFreeSlope: true, isFree: true };

export const KEYWORDS = ["dirichlet", "neumann", "robin", "periodic", "no-flux", "free"] as const;
export type Keyword = (typeof KEYWORDS)[number];

export const keywordOf = (text: string): Keyword | undefined =>
  KEYWORDS.find(
    (keyword) =>
      keyword ===
      text
        .trim()
        .toLowerCase()
        .replace(/^no[ _]?flux$/, "no-flux"),
  );

export const axisOfSide = (side: number): Axis => (side >> 1) as Axis;
/** The sign of the outward normal. */
export const outward = (side: number): number => (side & 1 ? 1 : -1);

/** The derivative of a species along the axis of a side, on that side. */
export const slopeOn = (side: number, species: Expr): Expr => node("normal", [species], "", side);

/** uₙ while conditions are being solved, which needs it to be a leaf. */
export const normalOf = (species: string): Expr => leaf("load", species, Uses.state);
export const isNormal = ({ op }: Expr): boolean => op === "load";

/** In place of a side: the edge of a region. */
export const EDGE = -1;

/** The components of the outward normal on the edge. */
export const EDGE_NORMAL: readonly Expr[] = COORDINATES.map(({ name }) => leaf("variable", `n_${name}`, Uses.space));

export interface ConditionSource {
  text: string;
  field: string;
  side: number;
  species: string;
  exact?: Expr;
  /** The coordinate of the side. */
  position: number;
}

function fromExact(keyword: Keyword, { field, side, species, exact }: ConditionSource): Condition {
  if (keyword === "periodic") return { ...LEVEL, kind: keyword };
  if (keyword === "no-flux") return { ...LEVEL, closes: ZERO };
  if (keyword === "free") return FREE;
  if (!exact) {
    const example = { dirichlet: "", neumann: "_n", robin: ` + ${species}_n` }[keyword];
    const cure = `Give one, or type the condition, as in "${species}${example} = 0".`;
    throw new ScenarioError(
      field,
      `"${keyword}" takes its data from the exact solution, and ${species} has none. ${cure}`,
    );
  }
  if (keyword === "dirichlet") return { ...LEVEL, kind: keyword, g: exact };
  const k = keyword === "robin" ? ONE : ZERO;
  const slope =
    side === EDGE
      ? differentiateAlong(exact, (variable) => EDGE_NORMAL[COORDINATES.indexOf(variable)])
      : mul(outward(side), differentiate(exact, COORDINATES[axisOfSide(side)]));
  return { ...LEVEL, k, g: add(mul(k, exact), slope) };
}

/** Whether the arguments in u(0, y, t) name the side itself: its coordinate, and otherwise only variables. */
function isOnSide(point: Expr[], { side, position }: ConditionSource, { parameters }: Declarations): boolean {
  return point.every((argument, k) => {
    const { op, value } = withValues(lower(argument, []), parameters);
    const isAcross = side !== EDGE && (point.length === 1 || k === axisOfSide(side));
    return (
      op === "variable" || (op === "number" && isAcross && Math.abs(value - position) <= 1e-9 * Math.abs(position))
    );
  });
}

/** Left side minus right side. */
function readResidual(source: ConditionSource, declarations: Declarations): Expr {
  const { text, field, side, species, position } = source;
  const axis = axisOfSide(side);
  const checkPoint = (point: Expr[], span: Span): void => {
    if (isOnSide(point, source, declarations)) return;
    const place =
      side === EDGE ? "the edge" : `the ${SIDE_NAMES[side]} side, where ${declarations.names[axis]} = ${position}`;
    const cure = `Write ${species} alone for its value there, or put a * before the bracket for a product.`;
    throw new ScenarioError(field, `"${text.slice(span.start, span.end)}" is not a value on ${place}. ${cure}`, span);
  };
  const scope = scopeOf(declarations, "boundary", field);
  const [left, right] = inField(field, () => parseCondition(text, scope, checkPoint));
  const typed = expanded(sub(left, right), declarations.definitions, "boundary", field);
  checkDeltas(typed, declarations, field);
  const decided = side === EDGE ? typed : withComparisonsAt(typed, COORDINATES[axis], position);
  return lower(decided, declarations.axes, declarations.metric);
}

/** Whether a condition says that the second derivative across its side is zero. */
function isStraight(residual: Expr, { side, species }: ConditionSource): boolean {
  const across = (F: Expr): Expr => node("derivative", [F], "", axisOfSide(side));
  const curvature = across(across(speciesLeaf(species)));
  return residual === curvature || residual === neg(curvature);
}

function withEdgeNormals(residual: Expr, { field, species }: ConditionSource): Expr {
  return substitute(residual, ({ op, args }) => {
    if (op !== "derivative") return op === "normal" ? normalOf(args[0].name) : undefined;
    throw new ScenarioError(
      field,
      `On the edge only the normal derivative, ${species}_n, can be used. For no flux at all, write no-flux.`,
    );
  });
}

/** Writes every derivative through uₙ. */
function withNormals(residual: Expr, { field, side, species }: ConditionSource, { names, metric }: Declarations): Expr {
  const axis = axisOfSide(side);
  const slopeOf = ({ name }: Expr): Expr => mul(outward(side), normalOf(name));
  const x = names[axis];
  return substitute(residual, (expr) => {
    if (expr.op === "normal") return div(normalOf(expr.args[0].name), metric[axis].scale);
    if (expr.op !== "derivative") return undefined;
    if (contains(expr.args[0], (part) => part.op === "derivative" || part.op === "normal"))
      throw new ScenarioError(
        field,
        `A boundary condition cannot hold a second derivative, other than ${species}_${x}${x} = 0, which is the same as "free".`,
      );
    if (expr.value === axis) return bySlopes(expr.args[0], axis, slopeOf);
    throw new ScenarioError(
      field,
      `On the ${SIDE_NAMES[side]} side only the normal derivative, ${species}_n or ${species}_${x}, can be used. For no flux at all, write no-flux.`,
    );
  });
}

export function readCondition(source: ConditionSource, declarations: Declarations): Condition {
  const keyword = keywordOf(source.text);
  if (keyword) return fromExact(keyword, source);
  const { field, species, text } = source;
  if (!text.includes("=")) {
    throw new ScenarioError(field, `Expected an equation such as "${species} = 0", or one of ${KEYWORDS.join(", ")}.`);
  }
  const [u, normal] = [speciesLeaf(species), normalOf(species)];
  const typed = readResidual(source, declarations);
  if (isStraight(typed, source)) return FREE;
  const residual = source.side === EDGE ? withEdgeNormals(typed, source) : withNormals(typed, source, declarations);
  const [a, b] = [differentiate(residual, u), differentiate(residual, normal)];
  const vanishes = (factor: Expr): boolean => withValues(factor, declarations.parameters) === ZERO;
  if (
    !nodesOf([residual])
      .filter(isNormal)
      .every((one) => isLinearIn(residual, one))
  )
    throw new ScenarioError(field, `The condition must be linear in ${species}_n.`);
  const c = neg(replace(replace(residual, u, 0), normal, 0));
  const isPlain = isLinearIn(residual, u) && !((a.uses | b.uses | c.uses) & Uses.state);
  if (!vanishes(b))
    return isPlain ? { ...LEVEL, k: div(a, b), g: div(c, b) } : withSlope(div(neg(replace(residual, normal, 0)), b));
  if (isPlain && !vanishes(a)) return { ...LEVEL, kind: "dirichlet", g: div(c, a) };
  if (vanishes(a) && isLinearIn(residual, u))
    throw new ScenarioError(field, `The condition says nothing about ${species} or ${species}_n.`);
  throw new ScenarioError(
    field,
    `A condition on the value of ${species} must be linear in it and name no other species. One with ${species}_n may.`,
  );
}

/** The condition uₙ = `slope`. Its terms without a species are data, which the boundary correction can move. */
export function withSlope(slope: Expr): Condition {
  const isGiven = (term: Expr): boolean => !(term.uses & Uses.state);
  const [g, extra] = [true, false].map((given) =>
    mapTerms(
      slope,
      (part) => !isGiven(part),
      (term) => (isGiven(term) === given ? term : ZERO),
    ),
  );
  return { ...LEVEL, g, extra };
}
