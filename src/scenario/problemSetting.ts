import { rebuild } from "../formula/algebra.ts";
import { orderOf } from "../formula/derivative.ts";
import { COORDINATES, type Expr, fold, TIME } from "../formula/expression.ts";
import { withGates } from "../formula/gates.ts";
import { hull, type Interval } from "../formula/interval.ts";
import { lower } from "../formula/lower.ts";
import type { Scope } from "../formula/names.ts";
import { MAX_ORDER, ORDER_TOO_HIGH } from "../formula/phrase.ts";
import { type Clock, clockFor, timeAt } from "./clock.ts";
import { checkRanges } from "./coordinates.ts";
import { type Declarations, readConstant, readDeclarations, withValues } from "./declarations.ts";
import { expanded } from "./definitions.ts";
import { checkDeltas } from "./delta.ts";
import { ScenarioError } from "./error.ts";
import type { ProblemSpec } from "./types.ts";

/** What is known of a problem before its formulas are read. */
export interface Setting extends Required<Declarations>, Clock {
  domain: Interval[];
}

function readDomain(spec: ProblemSpec, declarations: Declarations): Interval[] {
  return declarations.names.map((name) => {
    const field = `problem.domain.${name}`;
    const [low, high] = spec.domain[name].map((end, k) => readConstant(end, `${field}[${k}]`, declarations));
    if (low < high && Number.isFinite(high - low)) return [low, high];
    throw new ScenarioError(field, `The low end, ${low}, must be below the high end, ${high}.`);
  });
}

function readClock(spec: ProblemSpec, declarations: Declarations): Clock {
  const start = readConstant(spec.start ?? 0, "problem.start", declarations);
  const stop = readConstant(spec.end, "problem.end", declarations);
  if (spec.start === undefined && stop <= 0)
    throw new ScenarioError(
      "problem.end",
      `Time starts at 0, so the end must be above 0; it is ${stop}. To run backward, give a start.`,
    );
  if (stop === start || !Number.isFinite(stop - start))
    throw new ScenarioError("problem.end", `The run from ${start} to ${stop} has no length that can be stepped.`);
  return clockFor(start, stop);
}

export function readSetting(spec: ProblemSpec): Setting {
  const declarations = readDeclarations(spec);
  const domain = readDomain(spec, declarations);
  checkRanges(spec, domain);
  return { ...declarations, domain, ...readClock(spec, declarations) };
}

/** A run may go on past its end, and a species may take any value that is far from overflow. */
const [LENGTHS_PAST_END, LARGE] = [1000, 1e15];

export function gatedIn(setting: Setting, formula: Expr): Expr {
  const { domain, start, end, parameters } = setting;
  return withGates(formula, (leaf) => {
    if (leaf.op === "parameter") return hull(parameters.get(leaf.name) ?? 0);
    return leaf === TIME
      ? hull(start, timeAt(setting, LENGTHS_PAST_END * end))
      : (domain[COORDINATES.indexOf(leaf)] ?? [-LARGE, LARGE]);
  });
}

/**
 * A formula as it was typed, in the form that the solver takes: without definitions, and with derivatives along axes.
 * Exponents take their values here, since the derivative of xⁿ has another form when n is 0 or 1.
 */
export function lowered(typed: Expr, setting: Setting, role: Scope["role"], field: string): Expr {
  const whole = expanded(typed, setting.definitions, role, field);
  checkDeltas(whole, setting, field, role !== "data");
  const withExponents = fold<Expr>(whole, (expr, args) =>
    rebuild(expr, expr.op === "pow" ? args.with(1, withValues(args[1], setting.parameters)) : args),
  );
  const formula = lower(withExponents, setting.axes, setting.metric);
  if (orderOf(formula) > MAX_ORDER) throw new ScenarioError(field, ORDER_TOO_HIGH);
  return gatedIn(setting, formula);
}
