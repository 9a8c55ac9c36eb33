import { add, mul, sub, substitute } from "../formula/algebra.ts";
import { orderOf } from "../formula/derivative.ts";
import { contains, type Expr, speciesLeaf, ZERO } from "../formula/expression.ts";
import { type Condition, EDGE, isNormal, LEVEL, readCondition } from "./condition.ts";
import { checkKnown, type Equation, namesOf } from "./equations.ts";
import { ScenarioError } from "./error.ts";
import { own } from "./own.ts";
import { gatedIn, type Setting } from "./problemSetting.ts";
import { REGION_FIELD } from "./region.ts";
import { closed, differentiated, type Written, withSlopesApart } from "./sides.ts";
import type { ProblemSpec } from "./types.ts";

function readWritten(spec: ProblemSpec, setting: Setting, equation: Equation, exact?: Expr): Written {
  const { species } = equation;
  const given = own(spec.boundary, species) ?? {};
  const key = given.edge === undefined ? "all" : "edge";
  const [text, field] = [given[key], `problem.boundary.${species}.${key}`];
  const cure = `Give "edge" a condition such as "${species} = 0" or no-flux.`;
  if (text === undefined)
    throw new ScenarioError(
      `problem.boundary.${species}.edge`,
      `The edge of the region has no condition for ${species}. ${cure}`,
    );
  const condition = readCondition({ text, field, side: EDGE, species, exact, position: Number.NaN }, setting);
  if (condition.kind !== "periodic" && !condition.isFree) return { equation, field, condition };
  const kind = condition.isFree ? "free" : "periodic";
  throw new ScenarioError(`problem.boundary.${species}.edge`, `The edge of a region cannot be ${kind}. ${cure}`);
}

/** `no-flux` stops the flux along every axis. */
function closedEdge(one: Written, written: readonly Written[], setting: Setting): Condition {
  const walls = setting.axes.map((axis) => closed(one, { setting, side: 2 * axis, isEdge: true, written }, false));
  return { ...LEVEL, closes: ZERO, hasFreeSlope: walls.some(({ hasFreeSlope }) => hasFreeSlope) };
}

/** Puts the other species' conditions in the place of their slopes. */
function withSlopesKnown({ field, condition }: Written, written: readonly Written[]): Condition {
  const extra = substitute(condition.extra, (part) => {
    if (!isNormal(part)) return undefined;
    const other = written.find(({ equation }) => equation.species === part.name)?.condition;
    if (other?.kind === "flux" && !other.hasFreeSlope && !contains(other.extra, isNormal))
      return add(sub(other.g, mul(other.k, speciesLeaf(part.name))), other.extra);
    throw new ScenarioError(field, `On the edge, ${part.name}_n can be used only where a condition gives it.`);
  });
  return { ...condition, extra };
}

/** For each species that the solver holds, its condition on the edge of the region. */
export function readEdge(
  spec: ProblemSpec,
  setting: Setting,
  equations: Equation[],
  exacts: (Expr | undefined)[],
): Condition[] {
  if (equations.some(({ rate }) => orderOf(rate) > 2))
    throw new ScenarioError(
      REGION_FIELD,
      "A derivative of order 3 or 4 is not supported in a region. Use the whole box.",
    );
  const names = namesOf(equations);
  const typed = withSlopesApart(equations.map((equation, s) => readWritten(spec, setting, equation, exacts[s])));
  for (const { condition, field } of typed) checkKnown(condition.extra, names, field);
  const shut = typed.map((one) =>
    one.condition.closes ? { ...one, condition: closedEdge(one, typed, setting) } : one,
  );
  const written = shut.map((one) => ({ ...one, condition: withSlopesKnown(one, shut) }));
  const velocities = written.flatMap((one) =>
    one.equation.order === 2 ? [differentiated(one, undefined, names)] : [],
  );
  return [...written.map(({ condition }) => condition), ...velocities].map(({ k, g, extra, ...condition }) => ({
    ...condition,
    k: gatedIn(setting, k),
    g: gatedIn(setting, g),
    extra: gatedIn(setting, extra),
  }));
}
