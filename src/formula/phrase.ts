import { hasSpike } from "./derivative.ts";
import { FormulaError, type Span } from "./error.ts";
import { type Expr, node, type Op, TIME_AXIS, Uses } from "./expression.ts";
import type { Scope } from "./names.ts";

export const MAX_ORDER = 4;
export const ORDER_TOO_HIGH = "Derivatives of order above four are not supported.";

/** A part of a formula, with what its rules need. They run while parsing, so that a refusal points at its place in the text. */
export interface Phrase extends Span {
  expr: Expr;
  /** Of its derivatives in space. */
  order: number;
  isVector: boolean;
}

const holdsSpecies = ({ role }: Scope): boolean => ["equation", "boundary", "definition"].includes(role);

export function atom(expr: Expr, { start, end }: Span, scope: Scope): Phrase {
  if (expr.op === "species" && !holdsSpecies(scope))
    throw new FormulaError(`"${expr.name}" cannot be used here: this formula may hold no species.`, { start, end });
  return { expr, start, end, order: 0, isVector: expr.op === "definition" && !!scope.vectors?.includes(expr.name) };
}

function checkVectors(op: Op, parts: Phrase[], span: Span): boolean {
  const vectors = parts.filter((part) => part.isVector).length;
  const allowed =
    vectors === 0 ||
    (["add", "sub", "neg"].includes(op) && vectors === parts.length) ||
    (vectors === 1 && (op === "mul" || (op === "div" && parts[0].isVector)));
  if (!allowed) throw new FormulaError("grad(…) is a vector. Use it as in div(d grad(u)).", span);
  return vectors > 0;
}

/** Arithmetic or a call on `parts`. */
export function combine(op: Op, parts: Phrase[], { start, end }: Span, name = ""): Phrase {
  const span = { start, end };
  return {
    ...span,
    expr: node(
      op,
      parts.map((part) => part.expr),
      name,
    ),
    order: Math.max(...parts.map((part) => part.order)),
    isVector: checkVectors(op, parts, span),
  };
}

/** ∂ along one axis or in time, the normal derivative, or one of lap, grad and div. */
export function derive(op: Op, operand: Phrase, { start, end }: Span, axis = 0): Phrase {
  const span = { start, end };
  if (operand.isVector !== (op === "divergence"))
    throw new FormulaError("div(…) takes a multiple of grad(…), as in div(d grad(u)); nothing else does.", span);
  const order = operand.order + (op === "lap" ? 2 : Number(axis !== TIME_AXIS));
  if (order > MAX_ORDER) throw new FormulaError(ORDER_TOO_HIGH, span);
  return { ...span, expr: node(op, [operand.expr], "", axis), order, isVector: op === "grad" };
}

/** The derivatives that a suffix such as `xx` or `n` names. */
export function deriveBySuffix(operand: Phrase, suffix: string, span: Span, scope: Scope): Phrase {
  if (!new RegExp(`^[xyztn${scope.axes.join("")}]+$`).test(suffix))
    throw new FormulaError(`"_${suffix}" is not a derivative. Write _x or _xx.`, span);
  return [...suffix].reduce((phrase, letter) => {
    if (letter === "t") {
      if (!holdsSpecies(scope))
        throw new FormulaError("A time derivative belongs in an equation or a condition only.", span);
      if (hasSpike(phrase.expr, Uses.time, 1)) throw new FormulaError("A step in time has no time derivative.", span);
      return derive("derivative", phrase, span, TIME_AXIS);
    }
    if (letter === "n") {
      if (scope.role === "boundary" && phrase.expr.op === "species") return derive("normal", phrase, span);
      throw new FormulaError("The normal derivative _n applies to a species in its boundary condition only.", span);
    }
    const axis = scope.axes.indexOf(letter);
    if (axis < 0) throw new FormulaError(`The domain has no ${letter} axis to differentiate along.`, span);
    return derive("derivative", phrase, span, axis);
  }, operand);
}
