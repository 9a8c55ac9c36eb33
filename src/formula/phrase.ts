import { withSteps } from "./cases.ts";
import { hasSpike } from "./derivative.ts";
import { FormulaError, type Span } from "./error.ts";
import { type Expr, node, type Op, TIME_AXIS, Uses } from "./expression.ts";
import type { Scope } from "./names.ts";

export const MAX_ORDER = 4;
export const ORDER_TOO_HIGH = "Derivatives of order above four are not supported.";
const STRAY_VECTOR =
  "This is a vector, and a number is needed. Use it as in div(d grad(u)), [a, b]·grad(u) or |grad(u)|.";

/** With one coordinate a vector has one component, so [a] and a·grad(u) can be `either`. */
export type Shape = "scalar" | "vector" | "either";

/** A part of a formula, with what its rules need. They run while parsing, so that a refusal points at its place in the text. */
export interface Phrase extends Span {
  expr: Expr;
  /** Of its derivatives in space. */
  order: number;
  shape: Shape;
}

export const between = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });

const holdsSpecies = ({ role }: Scope): boolean => ["equation", "boundary", "definition"].includes(role);

export function atom(expr: Expr, { start, end }: Span, scope: Scope): Phrase {
  if (expr.op === "species" && !holdsSpecies(scope))
    throw new FormulaError(`"${expr.name}" cannot be used here: this formula may hold no species.`, { start, end });
  const isVector = expr.op === "definition" && scope.vectors?.includes(expr.name);
  return { expr, start, end, order: 0, shape: isVector ? (scope.axes.length > 1 ? "vector" : "either") : "scalar" };
}

export function joined(op: Op, parts: Phrase[], { start, end }: Span, shape: Shape, name = ""): Phrase {
  const args = parts.map((part) => part.expr);
  return { start, end, expr: node(op, args, name), order: Math.max(...parts.map((part) => part.order)), shape };
}

export function scalar(phrase: Phrase): Phrase {
  if (phrase.shape === "vector") throw new FormulaError(STRAY_VECTOR, phrase);
  return phrase;
}

/** Of the terms of a sum, or the branches of an if. */
export function commonShape(parts: Phrase[], span: Span): Shape {
  const shapes = new Set(parts.map(({ shape }) => shape).filter((shape) => shape !== "either"));
  if (shapes.size > 1) throw new FormulaError("A vector and a number cannot be added, or stand for each other.", span);
  return [...shapes][0] ?? "either";
}

/** Arithmetic or a call on `parts`. A product of two vectors is their dot product, and so is a vector's square. */
export function combine(op: Op, parts: Phrase[], span: Span, name = ""): Phrase {
  const [a, b] = parts;
  if (op === "add" || op === "sub" || op === "neg") return joined(op, parts, span, commonShape(parts, span));
  if (op === "div") return joined(op, [a, scalar(b)], span, a.shape);
  if (op === "mul") {
    if (a.shape === "vector" && b.shape === "vector") return joined("dot", parts, span, "scalar");
    return joined(op, parts, span, a.shape === "scalar" ? b.shape : b.shape === "scalar" ? a.shape : "either");
  }
  if (a.shape === "vector" && name === "abs") return joined("norm", parts, span, "scalar");
  if (a.shape === "vector" && op === "pow" && b.expr.op === "number" && b.expr.value === 2)
    return joined(op, [joined("norm", [a], a, "scalar"), b], span, "scalar");
  return joined(op, parts.map(scalar), span, "scalar", name);
}

/** What square brackets hold: a vector, or one formula that they only group. */
export function listed(parts: Phrase[], span: Span, { axes }: Scope): Phrase {
  const [first] = parts;
  if (parts.length === 1)
    return { ...first, ...span, shape: axes.length === 1 && first.shape === "scalar" ? "either" : first.shape };
  if (parts.length === axes.length) return joined("vector", parts.map(scalar), span, "vector");
  const message = axes.length
    ? `A vector has one component for each coordinate (${axes.join(", ")}), and this has ${parts.length}.`
    : "A vector cannot be used here: this formula must be a constant.";
  throw new FormulaError(message, span);
}

/** ∂ along one axis or in time, the normal derivative, or one of lap, grad and div. */
export function derive(op: Op, operand: Phrase, { start, end }: Span, axis = 0): Phrase {
  const span = { start, end };
  if (op === "divergence" && operand.shape === "scalar")
    throw new FormulaError(
      "div(…) takes a vector: a multiple of grad(…), or components in square brackets, as in div([a, b] u) or div([a] u).",
      span,
    );
  if (op !== "divergence" && operand.shape === "vector")
    throw new FormulaError("This is a derivative of a vector. Only div(…) takes one.", span);
  const order = operand.order + (op === "lap" ? 2 : Number(axis !== TIME_AXIS));
  if (order > MAX_ORDER) throw new FormulaError(ORDER_TOO_HIGH, span);
  return { ...span, expr: node(op, [operand.expr], "", axis), order, shape: op === "grad" ? "vector" : "scalar" };
}

/** The derivatives by coordinates, by t or by the normal n, in turn. */
export function deriveBy(operand: Phrase, variables: readonly string[], span: Span, scope: Scope): Phrase {
  if (variables.length > 2 * MAX_ORDER) throw new FormulaError(ORDER_TOO_HIGH, span);
  return variables.reduce((phrase, name) => {
    if (name === "t") {
      if (!holdsSpecies(scope))
        throw new FormulaError("A time derivative belongs in an equation or a condition only.", span);
      if (hasSpike(withSteps(phrase.expr), Uses.time, 1))
        throw new FormulaError("A step in time has no time derivative.", span);
      return derive("derivative", phrase, span, TIME_AXIS);
    }
    if (name === "n") {
      if (scope.role === "boundary" && phrase.expr.op === "species") return derive("normal", phrase, span);
      throw new FormulaError("The normal derivative _n applies to a species in its boundary condition only.", span);
    }
    const axis = scope.axes.indexOf(name);
    if (axis >= 0) return derive("derivative", phrase, span, axis);
    const others = scope.axes.length ? `, only ${scope.axes.join(", ")}` : "";
    throw new FormulaError(`The domain has no ${name} axis to differentiate along${others}.`, span, name);
  }, operand);
}
