import { type Expr, nodesOf } from "./expression.ts";
import { CONSTANTS, FUNCTIONS, gated } from "./functions.ts";
import { interpolate, tableOf } from "./table.ts";

/** Takes its operands from `results` and leaves its value there, since passing numbers would allocate each of them. */
function apply(expr: Expr, from: readonly number[], results: Float64Array, to: number): void {
  const { op } = expr;
  const a = results[from[0]];
  const b = results[from[1]];
  if (op === "mul") results[to] = a * b;
  else if (op === "add") results[to] = a + b;
  else if (op === "sub") results[to] = a - b;
  else if (op === "div") results[to] = a / b;
  else if (op === "neg") results[to] = -a;
  else if (op === "pow") results[to] = b === 2 ? a * a : a ** b;
  else if (op === "select") results[to] = a > 0 ? b : results[from[2]];
  else if (op === "gate") results[to] = gated(a, b);
  else if (op === "call") results[to] = FUNCTIONS[expr.name](a, b);
  else if (op === "lookup") results[to] = interpolate(tableOf(expr.args[0]), b, results[from[2]]);
  else throw new Error(`A ${op} has no value of its own.`);
}

/** Nodes in the order of evaluation, each with the positions of its operands. */
export function schedule(roots: readonly Expr[]): { order: Expr[]; operands: number[][] } {
  const order = nodesOf(roots);
  const position = new Map(order.map((expr, index) => [expr, index]));
  return { order, operands: order.map((expr) => [0, 1, 2].map((k) => position.get(expr.args[k]) ?? 0)) };
}

export type LeafValues = (leaf: Expr) => number;

const isFree = ({ op, args }: Expr): boolean =>
  args.length === 0 && op !== "number" && op !== "constant" && op !== "table";

/** A function that evaluates `root` at single points. Whole grids go through kernels instead. */
export function evaluator(root: Expr): (values: LeafValues) => number {
  const { order, operands } = schedule([root]);
  const results = new Float64Array(order.map(({ op, name, value }) => (op === "constant" ? CONSTANTS[name] : value)));
  const [free, operations]: number[][] = [[], []];
  order.forEach((expr, index) => {
    if (expr.args.length) operations.push(index);
    else if (isFree(expr)) free.push(index);
  });
  return (values) => {
    for (let k = 0; k < free.length; k++) results[free[k]] = values(order[free[k]]);
    for (let k = 0; k < operations.length; k++)
      apply(order[operations[k]], operands[operations[k]], results, operations[k]);
    return results[order.length - 1];
  };
}

export function evaluate(root: Expr, values: LeafValues = () => Number.NaN): number {
  return evaluator(root)(values);
}
