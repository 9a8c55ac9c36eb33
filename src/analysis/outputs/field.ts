import { call, pow, sum } from "../../formula/algebra.ts";
import { COORDINATES, type Expr, nodesOf, TIME } from "../../formula/expression.ts";
import { nodeCoordinate } from "../../lattice/nodes.ts";
import { timeAt } from "../../scenario/clock.ts";
import type { Problem } from "../../scenario/problem.ts";
import { type Mesh, meshSize } from "../../simulation/fields.ts";
import type { Frame } from "../../simulation/frames.ts";
import { arrayEvaluator } from "./arrays.ts";
import { singularSides, takeLimits } from "./centre.ts";
import { differenceAlong } from "./differences.ts";
import type { Output } from "./formula.ts";
import { layersOf } from "./layers.ts";
import { inPartials, isPartial, orderAlong } from "./partials.ts";

export type Moment = Pick<Frame, "time" | "values">;

/** A formula's value at every node. Where it has none, that is NaN. */
export type FieldOf = (moment: Moment) => Float64Array;

/** What stands for an output where one number is wanted: a vector's length, or on a line its one component. */
export const scalarOf = ({ components }: Output): Expr =>
  components.length === 1 ? components[0] : call("sqrt", sum(components.map((part) => pow(part, 2))));

function fillCoordinate(mesh: Mesh, axis: number, result: Float64Array): Float64Array {
  const [count, stride] = [mesh.cells[axis] + 1, meshSize({ cells: mesh.cells.slice(0, axis) })];
  for (let index = 0; index < count; index++) {
    const x = index < count - 1 ? nodeCoordinate(mesh, axis, index) : mesh.domain[axis][1];
    result.fill(x, index * stride, (index + 1) * stride);
  }
  for (let done = count * stride; done < result.length; done *= 2) result.copyWithin(done, 0, done);
  return result;
}

/** `formula` is a component of an output. */
export function fieldEvaluator(formula: Expr, problem: Problem, mesh: Mesh): FieldOf {
  const indexOf = (leaf: Expr): number => problem.species.findIndex(({ name }) => name === leaf.name);
  if (formula.op === "species") return ({ values }) => values[indexOf(formula)];
  const [root, size] = [inPartials(formula), meshSize(mesh)];
  const partials = nodesOf([root]).filter(isPartial);
  const materials = partials.some(({ value }) => value) ? layersOf(problem) : undefined;
  const layers = materials && fieldEvaluator(materials, problem, mesh)({ time: 0, values: [] });
  const differences = new Map(
    partials.map((leaf) => [
      leaf,
      problem.axes
        .filter((axis) => orderAlong(leaf, axis))
        .map((axis) =>
          differenceAlong({ mesh, axis, isPeriodic: problem.periodic[axis], layers }, orderAlong(leaf, axis)),
        ),
    ]),
  );
  const evaluate = arrayEvaluator(root, size);
  const sides = singularSides(root, mesh);
  return ({ time, values }) => {
    const field = evaluate((leaf, spare) => {
      if (leaf === TIME) return Float64Array.of(timeAt(problem, time));
      const steps = differences.get(leaf);
      if (!steps) return fillCoordinate(mesh, COORDINATES.indexOf(leaf), spare());
      return steps.reduce((source, difference, k) => {
        const result = k === steps.length - 1 ? spare() : new Float64Array(size);
        difference(source, result);
        return result;
      }, values[indexOf(leaf)]);
    });
    for (let k = 0; k < size; k++) if (!Number.isFinite(field[k])) field[k] = Number.NaN;
    // The radius comes last, since its limit needs the values on a sphere's axis.
    for (const side of sides.toReversed()) takeLimits(mesh, field, side);
    return field;
  };
}
