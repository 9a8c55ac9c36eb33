import { rebuild } from "../formula/algebra.ts";
import { lower, orderOf } from "../formula/derivative.ts";
import { COORDINATES, type Expr, fold, TIME } from "../formula/expression.ts";
import { withGates } from "../formula/gates.ts";
import { hull, type Interval } from "../formula/interval.ts";
import type { Scope } from "../formula/names.ts";
import { MAX_ORDER, ORDER_TOO_HIGH } from "../formula/phrase.ts";
import { type Declarations, withValues } from "./declarations.ts";
import { expanded } from "./definitions.ts";
import { ScenarioError } from "./error.ts";

/** What is known of a problem before its formulas are read. */
export interface Setting extends Declarations {
  domain: Interval[];
  end: number;
}

/** A run may go on past its end, and a species may take any value that is far from overflow. */
const [LENGTHS_PAST_END, LARGE] = [1000, 1e15];

export function gatedIn({ domain, end, parameters }: Setting, formula: Expr): Expr {
  return withGates(formula, (leaf) => {
    if (leaf.op === "parameter") return hull(parameters.get(leaf.name) ?? 0);
    return leaf === TIME ? [0, LENGTHS_PAST_END * end] : (domain[COORDINATES.indexOf(leaf)] ?? [-LARGE, LARGE]);
  });
}

/**
 * A formula as it was typed, in the form that the solver takes: without definitions, and with derivatives along axes.
 * Exponents take their values here, since the derivative of xⁿ has another form when n is 0 or 1.
 */
export function lowered(typed: Expr, setting: Setting, role: Scope["role"], field: string): Expr {
  const withExponents = fold<Expr>(expanded(typed, setting.definitions, role, field), (expr, args) =>
    rebuild(expr, expr.op === "pow" ? args.with(1, withValues(args[1], setting.parameters)) : args),
  );
  const formula = lower(withExponents, setting.axes);
  if (orderOf(formula) > MAX_ORDER) throw new ScenarioError(field, ORDER_TOO_HIGH);
  return gatedIn(setting, formula);
}
