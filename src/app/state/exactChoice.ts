import { isSolvedByExact as fits } from "../../analysis/trust/exactness.ts";
import { applyDerivatives, differentiate } from "../../formula/derivative.ts";
import { contains, type Expr, rateName, TIME } from "../../formula/expression.ts";
import { holdsDerivative } from "../../formula/kinds.ts";
import { lower } from "../../formula/lower.ts";
import { parseFormula } from "../../formula/parse.ts";
import { toText } from "../../formula/print.ts";
import { axisOfSide, EDGE, keywordOf, outward } from "../../scenario/condition.ts";
import { axisNamesOf } from "../../scenario/coordinates.ts";
import { scopeOf } from "../../scenario/declarations.ts";
import { expanded } from "../../scenario/definitions.ts";
import { attempt, inField } from "../../scenario/error.ts";
import { readProblem } from "../../scenario/problem.ts";
import { contentKey } from "../../scenario/tableKeys.ts";
import type { ProblemSpec, Scenario } from "../../scenario/types.ts";
import { equationTexts } from "./definitionEdits.ts";
import { draftDeclarations, speciesNames, timeOrderOf } from "./drafts.ts";
import { conditionOf, eachSide, sidesOf, without } from "./problemEdits.ts";
import { slopeAcrossEdge } from "./regionEdits.ts";
import type { ViewState } from "./viewState.ts";

// An exact solution belongs to the problem that it solves. When that is edited, the solution is set aside, unless the
// user has chosen to keep it: a manufactured source would force it on any equation, and nothing typed would show.

export type ExactChoice = ViewState["exactChoice"];

export interface Draft {
  scenario: Scenario;
  exactChoice: ExactChoice;
}

const KEPT: ExactChoice = { kept: true, exact: {}, timeErrorOnly: false };
const FROM_EXACT = ["dirichlet", "neumann", "robin"];

const same = (a: unknown, b: unknown): boolean => contentKey(a) === contentKey(b);
const hasExact = ({ exact = {} }: ProblemSpec): boolean => Object.keys(exact).length > 0;
const hasEveryExact = (problem: ProblemSpec): boolean =>
  speciesNames(problem).every((name) => name !== undefined && Object.hasOwn(problem.exact ?? {}, name));

/** "Time error only" adds a source of its own. */
export const addsSource = ({ problem, solver }: Scenario): boolean => !!(problem.manufactured || solver.timeErrorOnly);

function isSolvedByExact(spec: ProblemSpec): boolean {
  const { value: problem } = attempt(() => readProblem(spec));
  return problem !== undefined && fits(problem);
}

function lowered(problem: ProblemSpec, typed: Expr): Expr {
  const { definitions, axes, metric } = draftDeclarations(problem);
  return lower(expanded(typed, definitions, "data", ""), axes, metric);
}

/** An exact solution with its definitions put in, unless it or one of them has a mistake. */
function readExact(problem: ProblemSpec, text: string): Expr | undefined {
  const declarations = draftDeclarations(problem);
  const { value: read } = attempt(() =>
    inField("", () => lowered(problem, parseFormula(text, scopeOf(declarations, "data")))),
  );
  return read && !contains(read, ({ op }) => op === "definition") ? read : undefined;
}

/** A condition can hold no derivative but the normal one, so any in the exact solution are worked out. */
function withoutDerivatives(problem: ProblemSpec, text: string): string {
  const read = readExact(problem, text);
  return read && holdsDerivative(read) ? toText(applyDerivatives(read), axisNamesOf(problem)) : text;
}

/** A flux condition on the edge spells out the normal. It stays as it is while a formula has a mistake. */
function writtenOnEdge(problem: ProblemSpec, text: string, species: string, exact: string): string {
  const read = readExact(problem, exact);
  const { value: slope } = attempt(() =>
    inField("", () => read && slopeAcrossEdge(problem, read, (typed) => lowered(problem, typed))),
  );
  if (!slope) return text;
  const data = toText(slope, axisNamesOf(problem));
  return keywordOf(text) === "robin" ? `${species} + ${species}_n = ${exact} + (${data})` : `${species}_n = ${data}`;
}

/** A condition that takes its data from the exact solution, as a formula that needs none. */
function writtenOut(problem: ProblemSpec, text: string, species: string, exact: string, side: number): string {
  if (side === EDGE && ["neumann", "robin"].includes(keywordOf(text) ?? ""))
    return writtenOnEdge(problem, text, species, exact);
  const axis = axisNamesOf(problem)[axisOfSide(side)];
  const sign = outward(side) > 0 ? "+" : "-";
  switch (keywordOf(text)) {
    case "dirichlet":
      return `${species} = ${exact}`;
    case "neumann":
      return `${species}_${axis} = (${exact})_${axis}`;
    case "robin":
      return `${species} + ${species}_n = ${exact} ${sign} (${exact})_${axis}`;
    default:
      return text;
  }
}

function withSides(problem: ProblemSpec, species: string, change: (text: string, side: number) => string): ProblemSpec {
  const sides = eachSide(problem, (side) => change(conditionOf(problem, species, side), side));
  return { ...problem, boundary: { ...problem.boundary, [species]: sides } };
}

const withoutTimeErrorOnly = ({ solver: { timeErrorOnly: _, ...solver }, ...rest }: Scenario): Scenario => ({
  ...rest,
  solver,
});

/** The initial u_t that an exact solution gives, as a formula that needs none. */
export function velocityOf(problem: ProblemSpec, exact: string): string | undefined {
  const read = readExact(problem, exact);
  return read && toText(differentiate(applyDerivatives(read), TIME), axisNamesOf(problem));
}

/** The problem as it is typed: no exact solution and no source, but the same initial and boundary values. */
export function setAside(draft: Draft): Draft {
  const { scenario } = draft;
  if (!hasExact(scenario.problem)) return draft;
  const { exact = {}, manufactured: _, ...rest } = scenario.problem;
  const velocities = Object.entries(exact).flatMap(([name, formula]) => {
    const velocity = timeOrderOf(rest, name) === 2 && velocityOf(rest, formula);
    return velocity ? [[rateName(name), velocity]] : [];
  });
  const problem = Object.entries(exact).reduce<ProblemSpec>(
    (old, [name, formula]) =>
      withSides(old, name, (text, side) =>
        writtenOut(scenario.problem, text, name, withoutDerivatives(old, formula), side),
      ),
    { ...rest, initial: { ...exact, ...Object.fromEntries(velocities), ...rest.initial } },
  );
  return {
    scenario: withoutTimeErrorOnly({ ...scenario, problem }),
    exactChoice: { kept: false, exact, timeErrorOnly: !!scenario.solver.timeErrorOnly },
  };
}

/** Undoes the writing out, wherever it still stands. */
function takingFromExact(problem: ProblemSpec, name: string, formula: string): ProblemSpec {
  const data = withoutDerivatives(problem, formula);
  const written = Object.entries({ [name]: formula, [rateName(name)]: velocityOf(problem, formula) });
  const initial = written.reduce(
    (old, [key, text]) => (old?.[key] === text ? without(old, key) : old),
    problem.initial,
  );
  const keywordFor = (text: string, side: number): string =>
    FROM_EXACT.find((keyword) => writtenOut(problem, keyword, name, data, side) === text) ?? text;
  return withSides({ ...problem, initial }, name, keywordFor);
}

/** Brings the exact solution back, with a source if it needs one. Values that were typed since stay. */
export function keepExact(draft: Draft): Draft {
  const { scenario, exactChoice } = draft;
  if (!exactChoice || exactChoice.kept) return draft;
  const names = speciesNames(scenario.problem);
  const entries = Object.entries(exactChoice.exact).filter(([name]) => names.includes(name));
  let restored: ProblemSpec = { ...scenario.problem, exact: Object.fromEntries(entries) };
  for (const [name, formula] of entries) restored = takingFromExact(restored, name, formula);
  const isComplete = hasEveryExact(restored);
  const problem = isComplete && isSolvedByExact(restored) ? restored : { ...restored, manufactured: true };
  const solver =
    exactChoice.timeErrorOnly && isComplete ? { ...scenario.solver, timeErrorOnly: true } : scenario.solver;
  return { scenario: { ...scenario, problem, solver }, exactChoice: KEPT };
}

/** Whether an initial value or a side was given data of its own, which need not fit the exact solution. */
function hasNewData(before: ProblemSpec, after: ProblemSpec): boolean {
  const sides = sidesOf(after).filter((side) => sidesOf(before).includes(side));
  const isNewSide = (name: string, side: number): boolean => {
    const text = conditionOf(after, name, side);
    return text !== conditionOf(before, name, side) && (text.includes("=") || keywordOf(text) === "periodic");
  };
  return (
    Object.entries(after.initial ?? {}).some(([name, text]) => text !== before.initial?.[name]) ||
    Object.keys(after.boundary).some((name) => sides.some((side) => isNewSide(name, side)))
  );
}

/** A species that is renamed takes the solution that was set aside for it along. */
function renamedIn(exact: Record<string, string>, before: ProblemSpec, after: ProblemSpec): Record<string, string> {
  const [from, to] = [speciesNames(before), speciesNames(after)];
  if (from.length !== to.length) return exact;
  return Object.fromEntries(Object.entries(exact).map(([name, text]) => [to[from.indexOf(name)] ?? name, text]));
}

/** What becomes of the exact solution when `draft` is edited into `edited`. */
export function afterEdit({ scenario: before, exactChoice }: Draft, edited: Scenario): Draft {
  const [was, now] = [before.problem, edited.problem];
  const asksForSource = !!now.manufactured && !was.manufactured;
  if (exactChoice && !exactChoice.kept && !hasExact(now)) {
    const exact = renamedIn(exactChoice.exact, was, now);
    const draft = { scenario: edited, exactChoice: { ...exactChoice, exact } };
    return asksForSource ? keepExact(draft) : draft;
  }
  const isKept = asksForSource || (!!exactChoice?.kept && (!!now.manufactured || !was.manufactured) && hasExact(now));
  const isNewEquation = !same(equationTexts(was), equationTexts(now));
  const isOutdated = addsSource(before)
    ? !isKept && (isNewEquation || hasNewData(was, now))
    : isNewEquation && hasExact(was) && isSolvedByExact(was);
  if (isOutdated && hasExact(now)) return setAside({ scenario: edited, exactChoice });
  const losesExact = hasEveryExact(was) && !hasEveryExact(now);
  return { scenario: losesExact ? withoutTimeErrorOnly(edited) : edited, exactChoice: isKept ? KEPT : null };
}
