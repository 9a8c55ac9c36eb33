import { hasSpike } from "./derivative.ts";
import { FormulaError, type Span } from "./error.ts";
import { type Expr, node, type Op, Uses } from "./expression.ts";
import type { Scope } from "./names.ts";

/**
 * A part of a formula, with what decides whether its derivatives can be split by axis.
 * The rules run while parsing, so that a refusal points at its place in the text.
 */
export interface Phrase extends Span {
  expr: Expr;
  /** Bits of the axes along which species are differentiated. */
  axes: number;
  order: number;
  /** The highest derivative of a species other than the owner; -1 if none is mentioned. */
  foreignOrder: number;
  isVector: boolean;
}

const severalBits = (bits: number): boolean => (bits & (bits - 1)) !== 0;

export function atom(expr: Expr, { start, end }: Span, scope: Scope): Phrase {
  const foreign = expr.op === "species" && expr.name !== scope.owner;
  if (expr.op === "species" && scope.role !== "equation" && (foreign || scope.role !== "boundary")) {
    const allowed = scope.role === "boundary" ? `${scope.owner} and its normal derivative` : "no species";
    throw new FormulaError(`"${expr.name}" cannot be used here: this formula may hold ${allowed}.`, { start, end });
  }
  return { expr, start, end, axes: 0, order: 0, foreignOrder: foreign ? 0 : -1, isVector: false };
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
  const axes = parts.reduce((all, part) => all | part.axes, 0);
  const differentiated = parts.filter((part) => part.axes).length;
  const distributes =
    ["add", "sub", "neg"].includes(op) || (differentiated === 1 && (op === "mul" || (op === "div" && !parts[1].axes)));
  if (severalBits(axes) && !distributes) {
    const cause = op === "mul" ? "is a product of" : "combines";
    throw new FormulaError(`This term ${cause} derivatives along two axes, so it cannot be split by axis.`, span);
  }
  return {
    ...span,
    expr: node(
      op,
      parts.map((part) => part.expr),
      name,
    ),
    axes,
    order: Math.max(...parts.map((part) => part.order)),
    foreignOrder: Math.max(...parts.map((part) => part.foreignOrder)),
    isVector: checkVectors(op, parts, span),
  };
}

/** ∂ along one axis, the normal derivative, or one of lap, grad and div. */
export function derive(op: Op, operand: Phrase, { start, end }: Span, scope: Scope, axis = 0): Phrase {
  const span = { start, end };
  const refuse = (cause: string): FormulaError => new FormulaError(cause, span);
  if (operand.isVector !== (op === "divergence")) {
    throw refuse("div(…) takes a multiple of grad(…), as in div(d grad(u)); nothing else does.");
  }
  const rise = op === "lap" ? 2 : 1;
  const along = op === "derivative" ? 1 << axis : (1 << scope.dimensions) - 1;
  if (operand.order + rise > 2) throw refuse("Derivatives of order above two are not supported.");
  if (operand.axes && severalBits(operand.axes | along)) {
    throw refuse("A mixed derivative cannot be split by axis, so it is not supported.");
  }
  const foreignOrder = operand.foreignOrder < 0 ? -1 : operand.foreignOrder + rise;
  if (foreignOrder > 1) {
    throw refuse(
      `Another species' second derivative (cross-diffusion) cannot appear in the equation of ${scope.owner}.`,
    );
  }
  // The derivative of a step is a difference too, so it belongs to its axis as that of a species does.
  const isDifferenced =
    operand.expr.uses & Uses.state ||
    (scope.role === "equation" && hasSpike(operand.expr, along, operand.order + rise));
  const counts = isDifferenced && op !== "grad" && op !== "normal";
  return {
    ...span,
    expr: node(op, [operand.expr], "", axis),
    axes: operand.axes | (counts ? along : 0),
    order: operand.order + rise,
    foreignOrder,
    isVector: op === "grad",
  };
}

/** The derivatives that a suffix such as `xx` or `n` names. */
export function deriveBySuffix(operand: Phrase, suffix: string, span: Span, scope: Scope): Phrase {
  if (!/^[xyztn]+$/.test(suffix)) throw new FormulaError(`"_${suffix}" is not a derivative. Write _x or _xx.`, span);
  return [...suffix].reduce((phrase, letter) => {
    if (letter === "t") throw new FormulaError("A time derivative belongs on the left of an equation only.", span);
    if (letter === "n") {
      if (scope.role === "boundary" && phrase.expr.op === "species") return derive("normal", phrase, span, scope);
      throw new FormulaError("The normal derivative _n applies to a species in its boundary condition only.", span);
    }
    const axis = "xyz".indexOf(letter);
    if (axis >= scope.dimensions)
      throw new FormulaError(`The domain has no ${letter} axis to differentiate along.`, span);
    return derive("derivative", phrase, span, scope, axis);
  }, operand);
}
