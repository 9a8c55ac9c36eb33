import { evaluator, schedule } from "../../formula/evaluate.ts";
import { type Expr, leaf, node, Uses } from "../../formula/expression.ts";
import { FUNCTIONS } from "../../formula/functions.ts";

/** An operand is a whole field, or one number that stands for all of it. */
type Pass = (result: Float64Array, a: Float64Array, b: Float64Array, c: Float64Array) => void;

/** Turns every index into 0 for an operand that is one number. */
const maskOf = ({ length }: Float64Array): number => (length > 1 ? -1 : 0);

// A loop of its own for each common operation, since one loop that calls them all is ten times slower.
const PASSES: Partial<Record<Expr["op"], Pass>> = {
  add(result, a, b) {
    for (let k = 0, i = maskOf(a), j = maskOf(b); k < result.length; k++) result[k] = a[k & i] + b[k & j];
  },
  sub(result, a, b) {
    for (let k = 0, i = maskOf(a), j = maskOf(b); k < result.length; k++) result[k] = a[k & i] - b[k & j];
  },
  mul(result, a, b) {
    for (let k = 0, i = maskOf(a), j = maskOf(b); k < result.length; k++) result[k] = a[k & i] * b[k & j];
  },
  div(result, a, b) {
    for (let k = 0, i = maskOf(a), j = maskOf(b); k < result.length; k++) result[k] = a[k & i] / b[k & j];
  },
  neg(result, a) {
    for (let k = 0; k < result.length; k++) result[k] = -a[k];
  },
  pow(result, a, b) {
    for (let k = 0, i = maskOf(a), j = maskOf(b); k < result.length; k++)
      result[k] = b[k & j] === 2 ? a[k & i] * a[k & i] : a[k & i] ** b[k & j];
  },
  select(result, test, a, b) {
    for (let k = 0, t = maskOf(test), i = maskOf(a), j = maskOf(b); k < result.length; k++)
      result[k] = test[k & t] > 0 ? a[k & i] : test[k & t] <= 0 ? b[k & j] : Number.NaN;
  },
};

function passFor(expr: Expr): Pass {
  const known = PASSES[expr.op];
  if (known) return known;
  if (expr.op === "call") {
    const apply = FUNCTIONS[expr.name];
    return (result, a, b) => {
      for (let k = 0, i = maskOf(a), j = maskOf(b); k < result.length; k++)
        result[k] = Number.isNaN(a[k & i]) ? Number.NaN : apply(a[k & i], b[k & j]);
    };
  }
  const slots = expr.args.map((arg, slot) => (arg.op === "table" ? arg : leaf("load", "", Uses.state, slot)));
  const apply = evaluator(node(expr.op, slots, expr.name, expr.value));
  return (result, ...operands) => {
    let k = 0;
    const operand = ({ value }: Expr): number => operands[value][k & maskOf(operands[value])];
    for (; k < result.length; k++) result[k] = apply(operand);
  };
}

/** Gives a leaf's values: as an array of its own, or in one that it takes from `spare`. */
export type Loader = (leaf: Expr, spare: () => Float64Array) => Float64Array;

/** Evaluates `root` at `size` nodes into a new array, without the workspace that kernels need. */
export function arrayEvaluator(root: Expr, size: number): (load: Loader) => Float64Array {
  const { order, operands } = schedule([root]);
  const passes = order.map((expr) => (expr.args.length ? passFor(expr) : undefined));
  const lastUse = order.map((): number => order.length - 1);
  for (const [index, { args }] of order.entries())
    for (const slot of args.keys()) lastUse[operands[index][slot]] = index;
  const free: Float64Array[] = [];
  return (load) => {
    const values: Float64Array[] = [];
    const lent = new Map<number, Float64Array>();
    for (const [index, expr] of order.entries()) {
      const spare = (): Float64Array => {
        const array = free.pop() ?? new Float64Array(size);
        lent.set(index, array);
        return array;
      };
      const pass = passes[index];
      if (pass) {
        const [a, b = a, c = a] = expr.args.map((_, slot) => values[operands[index][slot]]);
        values[index] = a.length + b.length + c.length > 3 ? spare() : new Float64Array(1);
        pass(values[index], a, b, c);
      } else values[index] = expr.uses ? load(expr, spare) : Float64Array.of(expr.value);
      for (const [holder, array] of lent) if (lastUse[holder] === index && lent.delete(holder)) free.push(array);
    }
    const result = values[order.length - 1];
    return result.length > 1 ? result.slice() : new Float64Array(size).fill(result[0]);
  };
}
