import { type Axis, type Expr, leaf, Uses } from "../formula/expression.ts";

/**
 * An array in the workspace, as the expression that loads from it at the current node.
 * Node (i, j, k) is at `value + i·sx + j·sy + k·sz`, counted in doubles. A zero stride makes the
 * array constant along that axis, so one type covers fields, faces, tables and scalars.
 */
export type View = Expr;

/** `kind` says what changes the array: Uses.state for kernels, Uses.time or Uses.parameter for JavaScript. */
export function view(address: number, strides: readonly number[], kind: number): View {
  const shape = strides.reduce((bits, stride, axis) => (stride ? bits | (1 << axis) : bits), 0);
  return leaf("load", strides.join("_"), shape | (kind & ~Uses.space), address);
}

const MAX_SHAPES = 256;
const shapes = new Map<string, readonly number[]>();

export function stridesOf({ name }: View): readonly number[] {
  const known = shapes.get(name);
  if (known) return known;
  if (shapes.size >= MAX_SHAPES) shapes.clear();
  const strides = name.split("_").map(Number);
  shapes.set(name, strides);
  return strides;
}

/** The bits of the axes along which an expression varies. */
export const shapeOf = (expr: Expr): number => expr.uses & Uses.space;

export function shift(array: View, axis: Axis, nodes: number): View {
  return leaf("load", array.name, array.uses, array.value + nodes * stridesOf(array)[axis]);
}

/** The layer `index` along `axis`, wherever the current node is. */
export function pin(array: View, axis: Axis, index: number): View {
  return view(shift(array, axis, index).value, stridesOf(array).with(axis, 0), array.uses);
}

/** All right-hand sides of a kernel are computed before any of its targets is written. */
export type Assignment = readonly [target: View, value: Expr];
